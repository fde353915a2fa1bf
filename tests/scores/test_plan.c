/* test_plan.c: what the plan of a fit counts, and which way its estimates go. */
#include "potts/rows.h"
#include "scores/cost.h"
#include "support/support.h"

#include <math.h>

START_TEST(test_variety_counts_states_and_changes)
{
    static const char text[] = "AAC\nAAD\nACE\nA-E\n";
    coevo_alignment *alignment;
    assert_ok(coevo_alignment_read_memory(ctx, "f", text, sizeof text - 1, &alignment));
    struct cv_variety variety = cv_variety_of(alignment);
    ck_assert_double_eq(variety.states, 1 + 3 + 3);
    ck_assert_double_eq(variety.changes, 0 + 0.5 + 0.5);
    coevo_alignment_free(alignment);
}
END_TEST

static double seconds_of(int64_t rows, double columns)
{
    return cv_scores_seconds(ctx, rows, (struct cv_variety){columns, 10 * columns, 0.4 * columns});
}

START_TEST(test_time_grows_with_rows_columns_and_exactness)
{
    for (int64_t rows = 1; rows < CV_MAX_ROWS; rows *= 2)
        for (int columns = 2; columns < CV_MAX_COLUMNS; columns *= 2) {
            double seconds = seconds_of(rows, columns);
            ck_assert(seconds > 0 && isfinite(seconds));
            ck_assert_double_gt(seconds_of(2 * rows, columns), seconds);
            ck_assert_double_gt(seconds_of(rows, 2 * columns), 2 * seconds);
        }
    double normal = seconds_of(1000, 500);
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    ck_assert_double_gt(seconds_of(1000, 500), normal);
}
END_TEST

START_TEST(test_the_planned_memory_is_what_the_fit_asks_for)
{
    uint8_t *states = related_rows(1, 300, 100);
    coevo_alignment *alignment;
    coevo_table *plan;
    coevo_scores *scores;
    assert_ok(coevo_alignment_new(ctx, "f", NULL, states, 300, 100, &alignment));
    free(states);
    assert_ok(coevo_scores_plan(ctx, alignment, &plan));
    double bytes = coevo_table_numbers(plan, "memory_bytes")[0];
    ck_assert_double_gt(coevo_table_numbers(plan, "core_seconds")[0], 0);
    ck_assert_double_ge(coevo_table_numbers(plan, "model_bytes")[0], 4950 * 441 * 8);
    coevo_table_free(plan);
    assert_ok(coevo_context_set_number(ctx, "max-memory", bytes - 1));
    assert_fails(coevo_scores_compute(ctx, alignment, &scores), COEVO_ERR_LIMIT, "");
    assert_ok(coevo_scores_plan(ctx, alignment, &plan));
    ck_assert_ptr_nonnull(strstr(logged(), "would refuse"));
    coevo_table_free(plan);
    assert_ok(coevo_context_set_number(ctx, "max-memory", bytes));
    assert_ok(coevo_scores_compute(ctx, alignment, &scores));
    coevo_scores_free(scores);
    assert_fails(coevo_scores_plan(ctx, NULL, &plan), COEVO_ERR_ARGUMENT, "alignment");
    coevo_alignment_free(alignment);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_variety_counts_states_and_changes);
    tcase_add_test(tests, test_time_grows_with_rows_columns_and_exactness);
    tcase_add_test(tests, test_the_planned_memory_is_what_the_fit_asks_for);
}
