/* test_random.c: the generator and the hash, on which seeds and stored files depend. */
#include "core/random.h"
#include "support/support.h"

#include <math.h>

enum { DRAWS = 60000 };

START_TEST(test_generator_gives_the_published_splitmix64_sequence)
{
    struct cv_random random = {0};
    ck_assert_uint_eq(cv_random_bits(&random), 0xE220A8397B1DCDAFU);
    ck_assert_uint_eq(cv_random_bits(&random), 0x6E789E6AA1B965F4U);
}
END_TEST

START_TEST(test_streams_are_standard_normal_and_uncorrelated)
{
    struct cv_random first = cv_random_stream(1, 0), second = cv_random_stream(1, 1);
    double sum = 0, squares = 0, products = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        double a = cv_random_normal(&first), b = cv_random_normal(&second);
        sum += a;
        squares += a * a;
        products += a * b;
    }
    ck_assert_double_eq_tol(sum / DRAWS, 0, 4 / sqrt(DRAWS));
    ck_assert_double_eq_tol(squares / DRAWS, 1, 4 * sqrt(2.0 / DRAWS));
    ck_assert_double_eq_tol(products / DRAWS, 0, 4 / sqrt(DRAWS));
}
END_TEST

START_TEST(test_shuffle_gives_each_order_equally_often)
{
    struct cv_random random = cv_random_stream(2, 0);
    int counts[3][3] = {{0}};
    for (int draw = 0; draw < DRAWS; draw++) {
        int items[] = {0, 1, 2};
        cv_random_shuffle(&random, items, 3, sizeof *items);
        counts[items[0]][items[1]]++;
    }
    for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
            ck_assert_double_eq_tol(counts[a][b], a == b ? 0 : DRAWS / 6.0, 4 * sqrt(DRAWS / 6.0));
}
END_TEST

/* The value comes from a separate implementation of the same formula. */
START_TEST(test_hash_never_changes)
{
    ck_assert_uint_eq(cv_hash(7, "ACDEFGHIKLM", 11), 0xFC622CCC1DCBCF87U);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_generator_gives_the_published_splitmix64_sequence);
    tcase_add_test(tests, test_streams_are_standard_normal_and_uncorrelated);
    tcase_add_test(tests, test_shuffle_gives_each_order_equally_often);
    tcase_add_test(tests, test_hash_never_changes);
}
