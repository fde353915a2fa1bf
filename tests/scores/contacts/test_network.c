/* test_network.c: the model of contacts against PyTorch's own output, on a made-up fit. */
#include "core/memory.h"
#include "scores/contacts/contacts.h"
#include "support/allocation.h"

#include <math.h>
#include <stdio.h>

enum { MOST_COLUMNS = 300, CELLS = MOST_COLUMNS * MOST_COLUMNS };

static float measures[CELLS / 2 * CV_MEASURES], profile[MOST_COLUMNS * COEVO_STATES];
static float values[CELLS], confidences[CELLS];

static double uniform(int64_t *state)
{
    *state = *state * 48271 % 2147483647;
    return (double)*state / 2147483647;
}

/* As tools/train/weights.py makes it: noise, and strips of strong couplings. */
static struct cv_fit_summary made_up_summary(int64_t columns)
{
    struct cv_fit_summary summary = {.columns = columns, .measures = measures, .profile = profile};
    int64_t state = 1;
    for (int64_t i = 0; i < columns; i++) {
        double shares[COEVO_STATES], total = 0;
        for (int a = 0; a < COEVO_STATES; a++)
            total += shares[a] = pow(uniform(&state), 8);
        for (int a = 0; a < COEVO_STATES; a++)
            profile[i * COEVO_STATES + a] = (float)(shares[a] / total);
    }
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++)
            for (int measure = 0; measure < CV_MEASURES; measure++) {
                double value = uniform(&state) - 0.5;
                if (measure <= CV_PROPERTY_NORM)
                    value += (i + j) % 61 == 0 && i % 3 > 0 ? 5 : 2;
                cv_measures_of(&summary, i, j)[measure] =
                    (float)(value * (i % 29 == 7 || j % 29 == 7 ? 0.005 : 0.1));
            }
    return summary;
}

/* Fills `values` and `confidences` for two families, the first of `boundary` columns. */
static coevo_status predict(const struct cv_fit_summary *summary, int64_t boundary, double depth)
{
    static uint8_t row[MOST_COLUMNS];
    struct cv_family families[] = {
        {.first_column = 0, .columns = boundary},
        {.first_column = boundary, .columns = summary->columns - boundary}};
    struct cv_layout layout = {
        .columns = summary->columns, .family_count = 2, .families = families};
    struct cv_training training = {.rows = 1,
                                   .columns = summary->columns,
                                   .states = row,
                                   .weights = &depth,
                                   .effective_rows = depth};
    return cv_predict_contacts(ctx, &layout, &training, summary, values, confidences);
}

static const char *const kernels[] = {"auto", "portable"};

START_TEST(it_gives_what_pytorch_gives)
{
    enum { COLUMNS = 190 };
    assert_ok(coevo_context_set(ctx, "kernel", kernels[_i]));
    struct cv_fit_summary summary = made_up_summary(COLUMNS);
    assert_ok(predict(&summary, 150, 900));
    FILE *file = fopen(TEST_SOURCE_DIR "/scores/contacts/network_output.tsv", "r");
    ck_assert_ptr_nonnull(file);
    char line[100];
    int count = 0;
    ck_assert_ptr_nonnull(fgets(line, sizeof line, file));
    for (char *at = line; fgets(line, sizeof line, file); at = line, count++) {
        long i = strtol(at, &at, 10), j = strtol(at, &at, 10);
        double log_odds = strtod(at, &at), confidence = strtod(at, &at);
        ck_assert_double_eq_tol(values[i * COLUMNS + j] + CV_PRIOR_LOG_ODDS, log_odds, 0.005);
        ck_assert_double_eq_tol(confidences[i * COLUMNS + j], confidence, 0.002);
        ck_assert(values[j * COLUMNS + i] == values[i * COLUMNS + j]);
        ck_assert(confidences[j * COLUMNS + i] == confidences[i * COLUMNS + j]);
    }
    fclose(file);
    ck_assert_int_gt(count, 200);
}
END_TEST

START_TEST(the_threads_change_no_bit)
{
    static unsigned char alone[sizeof values];
    struct cv_fit_summary summary = made_up_summary(MOST_COLUMNS);
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    assert_ok(predict(&summary, 140, 900));
    memcpy(alone, values, sizeof alone);
    assert_ok(coevo_context_set(ctx, "threads", "3"));
    assert_ok(predict(&summary, 140, 900));
    ck_assert_mem_eq(alone, (const unsigned char *)values, sizeof alone);
}
END_TEST

/* The tiles then fall elsewhere too. */
START_TEST(the_order_of_the_families_does_not_matter)
{
    enum { A = 135, L = 170 };
    static float before[L * L], moved[L * L / 2 * CV_MEASURES], moved_profile[L * COEVO_STATES];
    struct cv_fit_summary summary = made_up_summary(L), swapped = summary;
    assert_ok(predict(&summary, A, 900));
    memcpy(before, values, sizeof before);
    swapped.measures = moved;
    swapped.profile = moved_profile;
    for (int64_t i = 0; i < L; i++) {
        memcpy(moved_profile + i * COEVO_STATES, profile + (i + A) % L * COEVO_STATES,
               COEVO_STATES * sizeof(float));
        for (int64_t j = i + 1; j < L; j++)
            memcpy(cv_measures_of(&swapped, i, j),
                   cv_measures_of(&summary, (i + A) % L, (j + A) % L), CV_MEASURES * sizeof(float));
    }
    assert_ok(predict(&swapped, L - A, 900));
    float largest = 0;
    for (int64_t i = 0; i < L; i++)
        for (int64_t j = 0; j < L; j++)
            largest =
                fmaxf(largest, fabsf(values[i * L + j] - before[(i + A) % L * L + (j + A) % L]));
    ck_assert_double_lt(largest, 0.002);
}
END_TEST

START_TEST(too_little_data_gets_scores_but_no_confidence)
{
    static const struct {
        int64_t boundary;
        double depth;
        bool enough;
    } cases[] = {{20, 60, true}, {20, 40, false}, {1, 900, false}};
    struct cv_fit_summary summary = made_up_summary(40);
    assert_ok(predict(&summary, cases[_i].boundary, cases[_i].depth));
    ck_assert(isfinite(values[39]) && values[39] != 0);
    ck_assert_int_eq(!isnan(confidences[39]), cases[_i].enough);
    ck_assert(values[0] == 0 && isnan(confidences[0]));
}
END_TEST

static coevo_status predict_small(const void *summary)
{
    return predict(summary, 12, 900);
}

START_TEST(any_allocation_may_fail)
{
    struct cv_fit_summary summary = made_up_summary(20);
    ck_assert_int_gt(fail_each_allocation(predict_small, &summary, SHORTAGE_ONCE), 20);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_gives_what_pytorch_gives, 0, 2);
    tcase_add_test(tests, the_threads_change_no_bit);
    tcase_add_test(tests, the_order_of_the_families_does_not_matter);
    tcase_add_loop_test(tests, too_little_data_gets_scores_but_no_confidence, 0, 3);
    tcase_add_test(tests, any_allocation_may_fail);
}
