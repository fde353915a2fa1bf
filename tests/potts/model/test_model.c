/* test_model.c: arrays, gauges, energies and fits. */
#include "potts/model/models.h"

static struct arrays given, found;

START_TEST(test_arrays_come_back_exactly)
{
    draw_arrays(&given, 6, 1);
    coevo_potts *potts = model_of(&given);
    read_arrays(potts, &found);
    assert_same_arrays(&given, &found);
    ck_assert_int_eq(coevo_potts_family_count(potts), 2);
    ck_assert_str_eq(coevo_potts_family_name(potts, 1), "2");
    double block[BLOCK];
    const double *stored =
        given.couplings + 6 * BLOCK; /* after five pairs of column 0, and (1, 2) */
    assert_ok(coevo_potts_pair_couplings(ctx, potts, 1, 3, block, BLOCK));
    ck_assert_double_eq(block[2 * Q + 7], stored[2 * Q + 7]);
    assert_ok(coevo_potts_pair_couplings(ctx, potts, 3, 1, block, BLOCK));
    ck_assert_double_eq(block[7 * Q + 2], stored[2 * Q + 7]);
    assert_ok(coevo_potts_pair_couplings(ctx, potts, 1, 0, block, BLOCK));
    ck_assert_double_eq(block[5], 0);
    coevo_potts_free(potts);
}
END_TEST

START_TEST(test_energies_are_the_plain_sums_and_a_gauge_only_shifts_them)
{
    enum { ROWS = 700 };
    draw_arrays(&given, 5, 2);
    coevo_potts *potts = model_of(&given);
    coevo_alignment *rows;
    assert_ok(coevo_potts_sample(ctx, potts, ROWS, &rows));
    const uint8_t *states = coevo_alignment_states(rows);
    double whole[ROWS], between[ROWS], shifted[ROWS];
    assert_ok(coevo_potts_energies(ctx, potts, rows, whole, ROWS));
    assert_ok(coevo_potts_energies_between(ctx, potts, rows, 1, 0, between, ROWS));
    assert_ok(coevo_potts_set_gauge(ctx, potts, _i ? "zero-sum" : "lattice-gas"));
    assert_ok(coevo_potts_energies(ctx, potts, rows, shifted, ROWS));
    for (int row = 0; row < ROWS; row++) {
        ck_assert_double_eq_tol(whole[row], plain_energy(&given, states + 5 * row, false), 1e-12);
        ck_assert_double_eq_tol(between[row], plain_energy(&given, states + 5 * row, true), 1e-12);
        ck_assert_double_eq_tol(shifted[row] - whole[row], shifted[0] - whole[0], 1e-12);
    }
    coevo_alignment_free(rows);
    coevo_potts_free(potts);
}
END_TEST

/* The largest size of a sum over the states `first` to `last`, along any line of the model. */
static double largest_sum(const struct arrays *arrays, int first, int last)
{
    double largest = 0;
    for (int line = 0; line < arrays->coupling_count / Q; line++) {
        const double *block = arrays->couplings + line / Q * BLOCK;
        double fields = 0, across = 0, down = 0;
        for (int state = first; state <= last; state++) {
            fields += arrays->fields[line % arrays->columns * Q + state];
            across += block[line % Q * Q + state];
            down += block[state * Q + line % Q];
        }
        largest = fmax(fmax(largest, fabs(fields)), fmax(fabs(across), fabs(down)));
    }
    return largest;
}

START_TEST(test_each_gauge_zeroes_what_it_says)
{
    draw_arrays(&given, 5, 3);
    coevo_potts *potts = model_of(&given);
    assert_ok(coevo_potts_set_gauge(ctx, potts, "zero-sum"));
    read_arrays(potts, &found);
    ck_assert_double_lt(largest_sum(&found, 0, Q - 1), 1e-12);
    ck_assert_double_gt(largest_sum(&found, Q - 1, Q - 1), 0.1);
    assert_ok(coevo_potts_set_gauge(ctx, potts, "lattice-gas"));
    read_arrays(potts, &found);
    ck_assert_double_eq(largest_sum(&found, Q - 1, Q - 1), 0);
    coevo_potts_free(potts);
}
END_TEST

START_TEST(test_query_gauge_gives_the_query_no_energy)
{
    coevo_alignment *rows = alignment_of(">q\nWKLE\n>b\nWELK\n>c\nFKIE\n");
    coevo_potts *potts;
    double energies[3];
    assert_ok(coevo_potts_fit(ctx, rows, &potts));
    assert_ok(coevo_potts_set_gauge(ctx, potts, "query"));
    assert_ok(coevo_potts_energies(ctx, potts, rows, energies, 3));
    ck_assert_double_eq(energies[0], 0);
    ck_assert_double_gt(fabs(energies[1]), 0.01);
    coevo_alignment_free(rows);
    coevo_potts_free(potts);
}
END_TEST

static double correlation(const double *a, const double *b, int64_t count)
{
    double ab = 0, aa = 0, bb = 0;
    for (int64_t index = 0; index < count; index++) {
        ab += a[index] * b[index];
        aa += a[index] * a[index];
        bb += b[index] * b[index];
    }
    return ab / sqrt(aa * bb);
}

static coevo_alignment *sample_to_fit(void)
{
    draw_arrays(&given, 4, 4);
    coevo_potts *truth = model_of(&given);
    coevo_alignment *rows;
    assert_ok(coevo_potts_sample(ctx, truth, 20000, &rows));
    assert_ok(coevo_potts_set_gauge(ctx, truth, "zero-sum"));
    read_arrays(truth, &given);
    coevo_potts_free(truth);
    assert_ok(coevo_context_set(ctx, "theta", "0"));
    assert_ok(coevo_context_set(ctx, "duplicates", "keep"));
    assert_ok(coevo_context_set(ctx, "coupling-penalty", "1e-4"));
    assert_ok(coevo_context_set(ctx, "field-penalty", "1e-4"));
    assert_ok(coevo_context_set(ctx, "pseudocount", "0.2"));
    return rows;
}

START_TEST(test_a_fit_recovers_the_model_that_was_sampled)
{
    coevo_alignment *rows = sample_to_fit();
    coevo_potts *fitted;
    assert_ok(coevo_context_set(ctx, "method", _i ? "gaussian" : "plm"));
    assert_ok(coevo_potts_fit(ctx, rows, &fitted));
    read_arrays(fitted, &found);
    ck_assert_double_gt(correlation(given.couplings, found.couplings, given.coupling_count),
                        _i ? 0.7 : 0.9);
    ck_assert_double_gt(correlation(given.fields, found.fields, 4 * Q), _i ? 0.7 : 0.9);
    ck_assert_double_lt(largest_sum(&found, 0, Q - 1), 1e-4);
    ck_assert_int_eq(coevo_potts_family_count(fitted), 2);
    coevo_alignment_free(rows);
    coevo_potts_free(fitted);
}
END_TEST

START_TEST(test_a_mask_holds_couplings_at_zero)
{
    coevo_alignment *rows = sample_to_fit();
    coevo_potts *fitted;
    uint8_t allowed[16] = {[1 * 4 + 3] = 1};
    assert_fails(coevo_potts_fit_masked(ctx, rows, allowed, 16, &fitted), COEVO_ERR_ARGUMENT,
                 "symmetric");
    allowed[3 * 4 + 1] = 255;
    assert_ok(coevo_potts_fit_masked(ctx, rows, allowed, 16, &fitted));
    read_arrays(fitted, &found);
    for (int index = 0; index < found.coupling_count; index++)
        ck_assert(index / BLOCK == 4 || found.couplings[index] == 0);
    ck_assert_double_gt(
        correlation(given.couplings + 4 * BLOCK, found.couplings + 4 * BLOCK, BLOCK), 0.8);
    coevo_potts_free(fitted);
    assert_ok(coevo_context_set(ctx, "method", "gaussian"));
    assert_fails(coevo_potts_fit_masked(ctx, rows, allowed, 16, &fitted), COEVO_ERR_ARGUMENT,
                 "plm");
    assert_ok(coevo_context_set(ctx, "max-memory", "10K"));
    assert_fails(coevo_potts_fit(ctx, rows, &fitted), COEVO_ERR_LIMIT, "the model");
    coevo_alignment_free(rows);
}
END_TEST

#define assert_refused(call) assert_fails(call, COEVO_ERR_ARGUMENT, "")

START_TEST(test_bad_arrays_are_refused)
{
    draw_arrays(&given, 3, 5);
    coevo_potts *potts;
    const double *h = given.fields, *j = given.couplings;
    assert_refused(coevo_potts_new(ctx, NULL, 1, h, 3 * Q, j, 3 * BLOCK, &potts));
    assert_refused(coevo_potts_new(ctx, (int64_t[]){3, 0}, 2, h, 3 * Q, j, 3 * BLOCK, &potts));
    assert_refused(
        coevo_potts_new(ctx, (int64_t[]){3, INT64_MAX}, 2, h, 3 * Q, j, 3 * BLOCK, &potts));
    assert_refused(coevo_potts_new(ctx, (int64_t[]){3}, 1, NULL, 3 * Q, j, 3 * BLOCK, &potts));
    assert_refused(coevo_potts_new(ctx, (int64_t[]){3}, 1, h, 3 * Q, j, 3 * BLOCK, NULL));
    assert_fails(coevo_potts_new(ctx, (int64_t[]){3}, 1, h, 3 * Q, j, BLOCK, &potts),
                 COEVO_ERR_ARGUMENT, "needs 1323");
    given.couplings[17] = NAN;
    assert_fails(coevo_potts_new(ctx, (int64_t[]){3}, 1, h, 3 * Q, j, 3 * BLOCK, &potts),
                 COEVO_ERR_ARGUMENT, "value 17");
    ck_assert_ptr_null(potts);
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    draw_arrays(&given, 3, 5);
    coevo_potts *potts = model_of(&given), *other;
    coevo_alignment *rows = alignment_of(">a\nW\n"), *sample;
    double values[BLOCK];
    assert_fails(coevo_potts_fit(ctx, rows, &other), COEVO_ERR_DATA, "single column");
    assert_fails(coevo_potts_energies(ctx, potts, rows, values, 1), COEVO_ERR_DATA, "model has 3");
    assert_refused(coevo_potts_fit(ctx, NULL, &other));
    assert_refused(coevo_potts_fit_masked(ctx, rows, NULL, 1, &other));
    assert_refused(coevo_potts_fit_masked(ctx, rows, (uint8_t[]){1, 1}, 2, &other));
    assert_refused(coevo_potts_fields(ctx, potts, values, Q));
    assert_refused(coevo_potts_couplings(ctx, NULL, values, BLOCK));
    assert_refused(coevo_potts_pair_couplings(ctx, potts, 1, 1, values, BLOCK));
    assert_refused(coevo_potts_pair_couplings(ctx, potts, 3, 1, values, BLOCK));
    assert_refused(coevo_potts_pair_couplings(ctx, potts, 0, -1, values, BLOCK));
    assert_refused(coevo_potts_set_gauge(ctx, potts, "Ising"));
    assert_refused(coevo_potts_set_gauge(ctx, potts, NULL));
    assert_refused(coevo_potts_energies(ctx, potts, rows, values, 2));
    assert_refused(coevo_potts_energies_between(ctx, potts, rows, 0, 2, values, 1));
    assert_refused(coevo_potts_energies_between(ctx, potts, rows, 1, 1, values, 1));
    assert_refused(coevo_potts_sample(ctx, potts, 0, &sample));
    assert_refused(coevo_potts_sample(ctx, potts, INT64_MAX, &sample));
    assert_refused(coevo_potts_write(ctx, potts, "coevo", NULL));
    assert_refused(coevo_potts_read(ctx, NULL, &other));
    assert_refused(coevo_potts_read_memory(ctx, "", -1, &other));
    ck_assert_int_eq(coevo_potts_fit(NULL, rows, &other), COEVO_ERR_ARGUMENT);
    ck_assert_int_eq(coevo_potts_column_count(NULL), -1);
    ck_assert_int_eq(coevo_potts_family_count(NULL), -1);
    ck_assert_ptr_null(coevo_potts_family_name(potts, 2));
    coevo_alignment_free(rows);
    coevo_potts_free(potts);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_arrays_come_back_exactly);
    tcase_add_loop_test(tests, test_energies_are_the_plain_sums_and_a_gauge_only_shifts_them, 0, 2);
    tcase_add_test(tests, test_each_gauge_zeroes_what_it_says);
    tcase_add_test(tests, test_query_gauge_gives_the_query_no_energy);
    tcase_add_loop_test(tests, test_a_fit_recovers_the_model_that_was_sampled, 0, 2);
    tcase_add_test(tests, test_a_mask_holds_couplings_at_zero);
    tcase_add_test(tests, test_bad_arrays_are_refused);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
