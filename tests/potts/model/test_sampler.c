/* test_sampler.c: samples against exact enumeration, and their independence. */
#include "potts/model/models.h"
#include "potts/model/sampler.h"

enum { SEQUENCES = Q * Q * Q };

static struct arrays arrays;

static coevo_alignment *sample(int64_t rows)
{
    coevo_potts *potts = model_of(&arrays);
    coevo_alignment *alignment;
    assert_ok(coevo_potts_sample(ctx, potts, rows, &alignment));
    coevo_potts_free(potts);
    return alignment;
}

/* Pearson's statistic over all 9,261 sequences, in standard deviations from its mean. */
static double misfit(const uint8_t *states, int64_t rows)
{
    static double expected[SEQUENCES], observed[SEQUENCES];
    double total = 0, statistic = 0, variance = 0;
    for (int index = 0; index < SEQUENCES; index++) {
        uint8_t row[MOST_COLUMNS] = {(uint8_t)(index / BLOCK), (uint8_t)(index / Q % Q),
                                     (uint8_t)(index % Q)};
        expected[index] = exp(-plain_energy(&arrays, row, false));
        total += expected[index];
        observed[index] = 0;
    }
    for (const uint8_t *row = states; row < states + 3 * rows; row += 3)
        observed[row[0] * BLOCK + row[1] * Q + row[2]]++;
    for (int index = 0; index < SEQUENCES; index++) {
        double mean = (double)rows * expected[index] / total;
        statistic += (observed[index] - mean) * (observed[index] - mean) / mean;
        variance += 2 + 1 / mean;
    }
    return (statistic - (SEQUENCES - 1)) / sqrt(variance);
}

START_TEST(test_samples_follow_the_enumerated_distribution)
{
    enum { ROWS = 200000 };
    draw_arrays(&arrays, 3, 7);
    coevo_alignment *rows = sample(ROWS);
    ck_assert_double_lt(fabs(misfit(coevo_alignment_states(rows), ROWS)), 4);
    /* The test is sharp enough to see couplings that are a tenth off. */
    for (int index = 0; index < arrays.coupling_count; index++)
        arrays.couplings[index] *= 1.1;
    ck_assert_double_gt(misfit(coevo_alignment_states(rows), ROWS), 10);
    coevo_alignment_free(rows);
}
END_TEST

/* Every column wants the state of every other, so a chain keeps its state for many sweeps. */
static void make_sticky(double strength)
{
    arrays = (struct arrays){.columns = 4, .coupling_count = 6 * BLOCK};
    for (int pair = 0; pair < 6; pair++)
        for (int state = 0; state < Q; state++)
            arrays.couplings[pair * BLOCK + state * Q + state] = strength;
}

/* Of the first column's state, between successive rows of a chain. */
static double autocorrelation(int64_t count)
{
    coevo_alignment *rows = sample(count);
    const uint8_t *states = coevo_alignment_states(rows);
    double same = 0, pairs = 0;
    for (int64_t row = 0; row < count; row++)
        if (row % CV_ROWS_PER_CHAIN) {
            same += states[4 * row] == states[4 * (row - 1)];
            pairs++;
        }
    coevo_alignment_free(rows);
    return (same / pairs - 1.0 / Q) / (1 - 1.0 / Q);
}

START_TEST(test_the_measured_spacing_makes_rows_independent)
{
    make_sticky(1.5);
    ck_assert_double_lt(fabs(autocorrelation(8000)), 0.03);
    ck_assert_ptr_nonnull(strstr(logged(), "sweeps apart"));
    assert_ok(coevo_context_set(ctx, "sweeps", "1"));
    ck_assert_double_gt(autocorrelation(8000), 0.2);
}
END_TEST

START_TEST(test_a_frozen_model_gets_a_warning)
{
    make_sticky(50);
    ck_assert_double_gt(autocorrelation(16), 0.99);
    ck_assert_ptr_nonnull(strstr(logged(), "not independent"));
}
END_TEST

START_TEST(test_one_slow_pair_in_a_long_model_is_waited_for)
{
    enum { COLUMNS = 200, ROWS = 160 };
    static double fields[COLUMNS * Q], block[BLOCK];
    static uint8_t states[ROWS * COLUMNS];
    for (int state = 0; state < Q; state++)
        block[state * Q + state] = 6.5;
    struct cv_graph graph = {COLUMNS, 1, 1, fields, block, &(struct cv_column_pair){0, 1}, NULL};
    struct cv_sampler sampler;
    assert_ok(cv_sampler_init(ctx, &graph, &sampler));
    assert_ok(cv_sample_rows(ctx, &sampler, ROWS, states));
    int repeats = 0;
    for (int row = 1; row < ROWS; row++)
        repeats += states[row * COLUMNS] == states[(row - 1) * COLUMNS];
    /* At the 4 sweeps that the other columns need, four rows in five would repeat. */
    ck_assert_int_lt(repeats, ROWS / 3);
    cv_sampler_free(&sampler);
}
END_TEST

START_TEST(test_extreme_fields_pick_their_state)
{
    arrays = (struct arrays){.columns = 3, .coupling_count = 3 * BLOCK};
    arrays.fields[Q - 1] = arrays.fields[Q] = 1e20;
    for (int state = 0; state < Q; state++)
        arrays.fields[2 * Q + state] = state == 9 ? -1e19 : -1e20;
    coevo_alignment *rows = sample(50);
    for (int row = 0; row < 50; row++)
        ck_assert_mem_eq(coevo_alignment_states(rows) + 3 * row, ((uint8_t[]){Q - 1, 0, 9}), 3);
    coevo_alignment_free(rows);
}
END_TEST

START_TEST(test_only_the_seed_changes_the_rows)
{
    draw_arrays(&arrays, 6, 8);
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    coevo_alignment *one = sample(601);
    assert_ok(coevo_context_set(ctx, "threads", "5"));
    coevo_alignment *five = sample(1000);
    assert_ok(coevo_context_set(ctx, "seed", "2"));
    coevo_alignment *other = sample(601);
    ck_assert_mem_eq(coevo_alignment_states(one), coevo_alignment_states(five), 601 * 6);
    ck_assert_mem_ne(coevo_alignment_states(one), coevo_alignment_states(other), 601 * 6);
    coevo_alignment_free(one);
    coevo_alignment_free(five);
    coevo_alignment_free(other);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_samples_follow_the_enumerated_distribution);
    tcase_add_test(tests, test_the_measured_spacing_makes_rows_independent);
    tcase_add_test(tests, test_a_frozen_model_gets_a_warning);
    tcase_add_test(tests, test_one_slow_pair_in_a_long_model_is_waited_for);
    tcase_add_test(tests, test_extreme_fields_pick_their_state);
    tcase_add_test(tests, test_only_the_seed_changes_the_rows);
}
