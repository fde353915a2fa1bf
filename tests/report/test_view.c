/* test_view.c: the report's arithmetic, orders and labels. */
#include "core/random.h"
#include "report/figures/plot.h"
#include "report/view.h"
#include "support/support.h"

#include <math.h>

START_TEST(test_z_score_matches_published_normal_quantiles)
{
    static const double table[][2] = {{0.5, 0},          {0.05, 1.644854}, {0.025, 1.959964},
                                      {0.001, 3.090232}, {1e-9, 5.997807}, {0.975, -1.959964}};
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        ck_assert_double_eq_tol(cv_z_score_of(table[i][0]), table[i][1], 1e-6);
}
END_TEST

START_TEST(test_z_score_inverts_the_normal_tail_and_stays_finite)
{
    struct cv_random random = cv_random_stream(1, 0);
    for (int i = 0; i < 1000; i++) {
        double z = -5 + 41 * cv_random_uniform(&random);
        ck_assert_double_eq_tol(cv_z_score_of(erfc(z / M_SQRT2) / 2), z, 1e-6);
    }
    ck_assert(cv_z_score_of(0) > 36 && cv_z_score_of(0) < 40);
    ck_assert(cv_z_score_of(1) < -8 && cv_z_score_of(1) > -9);
    ck_assert_double_nan(cv_z_score_of(NAN));
}
END_TEST

START_TEST(test_names_sort_as_people_read_them)
{
    static const char *const sorted[] = {"",    "0",    "00",   "7",   "RL",   "RL02", "RL2",
                                         "rl2", "RL2a", "RL10", "RLa", "rpoB", "RS1",  "é"};
    int count = sizeof sorted / sizeof *sorted;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++) {
            int order = cv_compare_names(sorted[i], sorted[j]);
            ck_assert_msg((order > 0) - (order < 0) == (i > j) - (i < j), "%s, %s", sorted[i],
                          sorted[j]);
        }
}
END_TEST

START_TEST(test_counts_get_commas)
{
    static const struct {
        int64_t count;
        const char *text;
    } cases[] = {{0, "0"},
                 {999, "999"},
                 {499500, "499,500"},
                 {-100, "-100"},
                 {INT64_MIN, "-9,223,372,036,854,775,808"}};
    struct cv_count_text found = cv_count_text(cases[_i].count);
    ck_assert_str_eq(found.text, cases[_i].text);
}
END_TEST

START_TEST(test_long_names_keep_both_ends_and_whole_characters)
{
    coevo_output *out;
    assert_ok(coevo_output_open_memory(ctx, &out));
    cv_svg_name(out, (struct cv_place){0, 0, "start", 10, 0}, "αβγδεζηθ<1", 5);
    ck_assert_ptr_nonnull(
        strstr(coevo_output_data(out), "<title>αβγδεζηθ&#60;1</title>αβ…&#60;1<"));
    coevo_output_free(out);
}
END_TEST

START_TEST(test_axes_place_values_and_hold_strays_at_their_ends)
{
    struct cv_axis linear = {0, 4, CV_SCALE_LINEAR, NULL, 300, 100};
    struct cv_axis logarithmic = {1, 1000, CV_SCALE_LOG, NULL, 0, 300};
    ck_assert_double_eq_tol(cv_axis_place(&linear, 1), 250, 1e-9);
    ck_assert_double_eq_tol(cv_axis_place(&linear, INFINITY), 100, 1e-9);
    ck_assert_double_eq_tol(cv_axis_place(&logarithmic, 100), 200, 1e-9);
    ck_assert_double_eq_tol(cv_axis_place(&logarithmic, 0), 0, 1e-9);
    ck_assert_double_eq_tol(cv_round_step(0.021), 0.05, 1e-12);
    ck_assert_double_eq_tol(cv_round_step(200), 200, 1e-9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_z_score_matches_published_normal_quantiles);
    tcase_add_test(tests, test_z_score_inverts_the_normal_tail_and_stays_finite);
    tcase_add_test(tests, test_names_sort_as_people_read_them);
    tcase_add_loop_test(tests, test_counts_get_commas, 0, 5);
    tcase_add_test(tests, test_long_names_keep_both_ends_and_whole_characters);
    tcase_add_test(tests, test_axes_place_values_and_hold_strays_at_their_ends);
}
