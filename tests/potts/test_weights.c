/* test_weights.c: row filters, theta, weights and the tour, against brute force. */
#include "potts/each_kernel.h"
#include "potts/plm/tour.h"
#include "potts/rows.h"

#include <math.h>

START_TEST(every_kernel_counts_neighbours_exactly)
{
    /* Rows, columns and distance, around the tiles' heights and the counters' widths. */
    static const int64_t cases[][3] = {{1, 1, 1},      {5, 3, 3},    {129, 15, 4},
                                       {513, 16, 5},   {600, 37, 1}, {1100, 64, 30},
                                       {90, 300, 120}, {40, 8, 0},   {40, 8, 9}};
    int64_t rows = cases[_i][0], columns = cases[_i][1], limit = cases[_i][2];
    uint8_t *states = related_rows((uint64_t)_i, rows, columns);
    double wanted[1100] = {0}, found[1100] = {0};
    for (int64_t row = 0; row < rows; row++)
        wanted[row] = plain_weight(states, rows, columns, limit, row);
    assert_ok(coevo_context_set(ctx, "threads", "2"));
    for (int choice = 0; choice < KERNEL_CHOICES; choice++)
        if (use_kernel(choice)) {
            assert_ok(cv_row_weights(ctx, states, rows, columns, limit, found));
            ck_assert_mem_eq(found, wanted, (size_t)rows * sizeof *found);
        }
    free(states);
}
END_TEST

START_TEST(gappy_and_repeated_rows_are_left_out)
{
    uint8_t states[5][10] = {{0}, {0}, {0}, {0}, {1}};
    memset(states[1], CV_GAP, 10);
    memset(states[2], CV_GAP, 9); /* exactly 90% stays */
    struct cv_training training;
    assert_ok(coevo_context_set(ctx, "preset", "paper"));
    assert_ok(cv_training_prepare(ctx, (uint8_t *)states, 5, 10, &training));
    ck_assert_int_eq(training.rows, 3);
    ck_assert_mem_eq(training.source_row, ((int64_t[]){0, 2, 4}), 3 * sizeof(int64_t));
    ck_assert_double_eq_tol(training.theta, 0.1216 / ((0.1 + 0.9 + 0.1) / 3), 1e-12);
    ck_assert_double_eq_tol(training.effective_rows, 2, 1e-12);
    ck_assert_ptr_nonnull(strstr(logged(), "1 repeated"));
    cv_training_free(&training);
    assert_fails(cv_training_prepare(ctx, states[1], 1, 10, &training), COEVO_ERR_DATA, "gaps");
}
END_TEST

START_TEST(the_tour_goes_to_the_nearest_row_left)
{
    enum { ROWS = 600, COLUMNS = 35 };
    uint8_t *states = related_rows(1, ROWS, COLUMNS);
    int32_t wanted[ROWS] = {0}, found[ROWS];
    bool seen[ROWS] = {true};
    for (int step = 1; step < ROWS; step++) {
        int64_t least = COLUMNS + 1;
        for (int32_t row = 0; row < ROWS; row++) {
            int64_t apart = seen[row] ? least : distance(states, COLUMNS, wanted[step - 1], row);
            wanted[step] = apart < least ? row : wanted[step];
            least = apart < least ? apart : least;
        }
        seen[wanted[step]] = true;
    }
    for (int choice = 0; choice < KERNEL_CHOICES; choice++)
        if (use_kernel(choice)) {
            assert_ok(cv_tour(ctx, states, ROWS, COLUMNS, found));
            ck_assert_mem_eq(found, wanted, sizeof found);
        }
    free(states);
}
END_TEST

START_TEST(a_tour_in_parts_has_every_row_once)
{
    enum { ROWS = 5300 };
    static int32_t order[ROWS], visits[ROWS];
    uint8_t *states = related_rows(2, ROWS, 10);
    assert_ok(cv_tour(ctx, states, ROWS, 10, order));
    memset(visits, 0, sizeof visits);
    for (int step = 0; step < ROWS; step++)
        ck_assert_int_eq(visits[order[step]]++, 0);
    free(states);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kernel_counts_neighbours_exactly, 0, 9);
    tcase_add_test(tests, gappy_and_repeated_rows_are_left_out);
    tcase_add_test(tests, the_tour_goes_to_the_nearest_row_left);
    tcase_add_test(tests, a_tour_in_parts_has_every_row_once);
}
