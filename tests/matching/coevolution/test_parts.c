/* The numerical parts of matching by co-evolution, each against a plain version. */
#include "support/support.h"

#include "core/memory.h"
#include "core/random.h"
#include "matching/coevolution/assignment.h"
#include "matching/coevolution/probabilities.h"
#include "matching/coevolution/similarity.h"

#include <math.h>

enum { MOST = 6 };

/* Tries every way to give each row its own column, or none if there are too few. */
static double best_total(const float *gains, int rows, int columns)
{
    double best = -INFINITY;
    for (int code = 0, codes = (int)pow(columns + 1, rows); code < codes; code++) {
        double total = 0;
        int taken = 0, pairs = 0;
        for (int row = 0, rest = code; row < rows; row++, rest /= columns + 1) {
            int column = rest % (columns + 1);
            if (column == columns || taken >> column & 1)
                continue;
            taken |= 1 << column;
            total += gains[row * columns + column];
            pairs++;
        }
        if (pairs == cv_min(rows, columns))
            best = fmax(best, total);
    }
    return best;
}

START_TEST(test_assignment_equals_brute_force)
{
    for (int trial = 0; trial < 200; trial++) {
        struct cv_random random = cv_random_stream(1, trial);
        int rows = 1 + trial % 5, columns = 1 + trial / 5 % MOST;
        float gains[MOST * MOST] = {0};
        for (int cell = 0; cell < rows * columns; cell++) /* odd trials are full of ties */
            gains[cell] = (float)(cv_random_below(&random, trial % 2 ? 3 : 1000) - 2);
        int64_t chosen[MOST], taken = 0, pairs = 0;
        assert_ok(cv_assign(ctx, gains, rows, columns, chosen));
        double total = 0;
        for (int row = 0; row < rows; row++) {
            if (chosen[row] < 0)
                continue;
            ck_assert(!(taken >> chosen[row] & 1));
            taken |= 1 << chosen[row];
            total += gains[row * columns + chosen[row]];
            pairs++;
        }
        ck_assert_int_eq(pairs, cv_min(rows, columns));
        ck_assert_double_eq(total, best_total(gains, rows, columns));
    }
}
END_TEST

START_TEST(test_probabilities_fill_the_smaller_side_and_never_exceed_one)
{
    for (int trial = 0; trial < 3 * MOST * MOST; trial++) {
        struct cv_random random = cv_random_stream(2, trial);
        float similarity[MOST * MOST], contacts[MOST * MOST] = {0}, probabilities[MOST * MOST];
        int rows = 1 + trial % MOST, columns = 1 + trial / MOST % MOST;
        struct cv_group group = {.counts = {rows, columns},
                                 .absence = 1e-12,
                                 .similarity = similarity,
                                 .contacts = contacts,
                                 .probabilities = probabilities};
        for (int cell = 0; cell < rows * columns; cell++)
            similarity[cell] = (float)cv_random_normal(&random);
        bool extreme = trial >= 2 * MOST * MOST;
        double separation = extreme ? 70 : 1, totals[2][MOST] = {{0}};
        assert_ok(cv_update_probabilities(ctx, cv_group_set_of(&group, 1), &separation));
        ck_assert(isfinite(separation));
        for (int cell = 0; cell < rows * columns; cell++) {
            totals[0][cell / columns] += probabilities[cell];
            totals[1][cell % columns] += probabilities[cell];
        }
        for (int side = 0; side < 2; side++)
            for (int k = 0; k < group.counts[side]; k++) {
                bool smaller = group.counts[side] <= group.counts[1 - side];
                ck_assert_double_le(totals[side][k], 1 + 1e-6);
                ck_assert_double_ge(totals[side][k], smaller && !extreme ? 0.97 : 0);
            }
    }
}
END_TEST

START_TEST(test_a_lone_row_leans_to_its_most_similar_candidate)
{
    float similarity[] = {1, 0, -1}, contacts[3] = {0}, probabilities[3];
    struct cv_group group = {.counts = {1 + 2 * _i, 3 - 2 * _i},
                             .absence = 1e-12,
                             .similarity = similarity,
                             .contacts = contacts,
                             .probabilities = probabilities};
    double separation = 0.01;
    assert_ok(cv_update_probabilities(ctx, cv_group_set_of(&group, 1), &separation));
    ck_assert_double_eq_tol(probabilities[0], 1.0 / 3, 0.01);
    separation = 2;
    assert_ok(cv_update_probabilities(ctx, cv_group_set_of(&group, 1), &separation));
    ck_assert(probabilities[0] > 0.7 && probabilities[1] > probabilities[2]);
}
END_TEST

enum { ROWS = 300, COLUMNS = 130 };

static void random_states(uint8_t *states, int64_t count, uint64_t seed)
{
    struct cv_random random = cv_random_stream(seed, 0);
    for (int64_t k = 0; k < count; k++)
        states[k] = (uint8_t)(k >= COLUMNS && cv_random_below(&random, 4)
                                  ? states[k - COLUMNS]
                                  : cv_random_below(&random, COEVO_STATES));
}

/* Leaving a row out by the inverse must be the same as predicting it from a regression without it.
 */
START_TEST(test_leaving_a_row_out_equals_regressing_without_it)
{
    static uint8_t states[ROWS * COLUMNS];
    random_states(states, ROWS * COLUMNS, 3);
    struct cv_regression with, without;
    struct cv_coefficients coefficients;
    assert_ok(cv_regression_init(ctx, states, ROWS, COLUMNS, &with));
    assert_ok(cv_regression_downweight(ctx, &with, 1.5));
    assert_ok(cv_regression_downweight(ctx, &with, 0));
    assert_ok(cv_regression_init(ctx, states + COLUMNS, ROWS - 1, COLUMNS, &without));
    assert_ok(cv_regression_predict(ctx, &without, states, 1, &coefficients));
    ck_assert_double_gt(coefficients.values[0] * coefficients.scales[0],
                        0.5); /* its nearest relative */
    for (int row = 1; row < ROWS; row++)
        ck_assert_double_eq_tol(with.own.values[row] * with.own.scales[0],
                                coefficients.values[row - 1] * coefficients.scales[0], 1e-3);
    cv_coefficients_free(&coefficients);
    cv_regression_free(&with);
    cv_regression_free(&without);
}
END_TEST

static double plain_similarity(struct cv_group_set set, const struct cv_coefficients *coefficients,
                               int64_t a, int64_t b)
{
    double sum = 0;
    for (const struct cv_group *group = set.groups; group < set.groups + set.count; group++)
        for (int64_t cell = 0; cell < cv_group_cells(group); cell++)
            sum += (double)group->probabilities[cell] *
                   coefficients[0].values[a * ROWS + group->first[0] + cell / group->counts[1]] *
                   coefficients[1].values[b * ROWS + group->first[1] + cell % group->counts[1]];
    return sum * coefficients[0].scales[a] * coefficients[1].scales[b];
}

START_TEST(test_similarity_equals_the_plain_sum_across_strips)
{
    static float weights[2][ROWS * ROWS], scales[2][ROWS], similarity[3][600],
        probabilities[3][600];
    struct cv_group groups[3] = {{.counts = {7, 5}}, {.counts = {2, 270}}, {.counts = {9, 1}}};
    struct cv_random random = cv_random_stream(4, 0);
    struct cv_coefficients coefficients[2] = {{weights[0], ROWS, scales[0]},
                                              {weights[1], ROWS, scales[1]}};
    for (int side = 0; side < 2; side++)
        for (int k = 0; k < ROWS * ROWS; k++)
            scales[side][k % ROWS] = weights[side][k] = (float)cv_random_uniform(&random) - 0.5F;
    for (int k = 0; k < 3; k++) {
        groups[k].similarity = similarity[k];
        groups[k].probabilities = probabilities[k];
        for (int cell = 0; cell < 600; cell++)
            probabilities[k][cell] = (float)cv_random_uniform(&random);
    }
    struct cv_group_set set = cv_group_set_of(groups, 3);
    assert_ok(cv_find_similarity(ctx, set, set, coefficients, false));
    for (const struct cv_group *group = groups; group < groups + 3; group++)
        for (int64_t cell = 0; cell < cv_group_cells(group); cell++)
            ck_assert_double_eq_tol(group->similarity[cell],
                                    plain_similarity(set, coefficients,
                                                     group->first[0] + cell / group->counts[1],
                                                     group->first[1] + cell % group->counts[1]),
                                    1e-5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_assignment_equals_brute_force);
    tcase_add_test(tests, test_probabilities_fill_the_smaller_side_and_never_exceed_one);
    tcase_add_loop_test(tests, test_a_lone_row_leans_to_its_most_similar_candidate, 0, 2);
    tcase_add_test(tests, test_leaving_a_row_out_equals_regressing_without_it);
    tcase_add_test(tests, test_similarity_equals_the_plain_sum_across_strips);
}
