/* test_noise.c: a block's noise and strengths, on made-up scores whose law is known. */
#include "core/memory.h"
#include "core/random.h"
#include "scores/noise.h"
#include "support/support.h"

#include <math.h>

enum { A = 90, B = 70, L = A + B };

static void set(float *matrix, int i, int j, double value)
{
    matrix[i * L + j] = matrix[j * L + i] = (float)value;
}

/* Normal noise of mean 0.3 and deviation 0.02, but for `silent` columns that hold nothing. */
static coevo_scores *normal_noise(int silent)
{
    coevo_scores *scores = cv_alloc(ctx, 1, sizeof *scores);
    assert_ok(cv_layout_new(ctx, L, 2, &scores->layout));
    scores->layout.families[0].columns = scores->layout.families[1].first_column = A;
    scores->layout.families[1].columns = B;
    scores->norms = cv_alloc(ctx, L * L, sizeof(float));
    scores->values = cv_alloc(ctx, L * L, sizeof(float));
    struct cv_random random = cv_random_stream(1, 0);
    for (int i = silent; i < L; i++)
        for (int j = i + 1; j < L; j++) {
            set(scores->norms, i, j, 1);
            set(scores->values, i, j, 0.3 + 0.02 * cv_random_normal(&random));
        }
    return scores;
}

START_TEST(the_noise_is_measured_past_contacts_and_silent_columns)
{
    int silent = _i == 1 ? 50 : 0;
    coevo_scores *scores = normal_noise(silent);
    for (int n = 0; _i == 2 && n < 30; n++)
        set(scores->values, 3 * n, A + 2 * n, 5);
    assert_ok(cv_measure_noise(ctx, scores, false));
    struct cv_noise noise = scores->noise[1];
    ck_assert_int_eq(noise.cells, (A - silent) * B);
    ck_assert_double_eq_tol(noise.centre, 0.3, 0.002);
    ck_assert_double_eq_tol(noise.spread, 0.02, 0.0012);
    ck_assert_double_eq_tol(noise.tail, 2.326, 0.2);
    double excess = cv_noise_excess(noise.peak, noise.tail, (double)noise.cells);
    ck_assert_msg(_i == 2 ? excess > 3 : excess < 0, "the excess is %g", excess);
    coevo_scores_free(scores);
}
END_TEST

START_TEST(strengths_follow_their_formula)
{
    coevo_scores *scores = normal_noise(0);
    set(scores->values, 40, A + 30, 0.5);
    set(scores->values, 43, A + 31, 0.38);
    static float before[L * L];
    memcpy(before, scores->values, sizeof before);
    assert_ok(cv_measure_noise(ctx, scores, true));
    struct cv_noise noise = scores->noise[1];
    double sum = 0, worst = 0, all = 0;
    for (int at = 0; at < A * B; at++)
        all += exp(fmin((before[at / B * L + A + at % B] - noise.centre) / noise.spread, 10));
    for (int i = 0; i < A; i++)
        for (int j = A; j < L; j++) {
            double odds = 0;
            for (int m = i - 4; m <= i + 4; m++)
                for (int n = j - 4; n <= j + 4; n++)
                    if (m >= 0 && m < A && n >= A && n < L && (m != i || n != j))
                        odds += exp(fmin((before[m * L + n] - noise.centre) / noise.spread, 5));
            double z = (before[i * L + j] - noise.centre) / noise.spread;
            double strength =
                z + 2 * log(1 + odds / 240) + log((all - exp(fmin(z, 10))) / (2.5 * A * B));
            worst = fmax(worst, fabs(scores->values[i * L + j] - strength));
            worst = fmax(worst, fabs(scores->values[j * L + i] - strength));
            sum += exp(2 * strength);
        }
    ck_assert_double_lt(worst, 1e-4);
    ck_assert_double_eq_tol(noise.peak, log(sum / (A * B)) / 2, 1e-4);
    coevo_scores_free(scores);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_noise_is_measured_past_contacts_and_silent_columns, 0, 3);
    tcase_add_test(tests, strengths_follow_their_formula);
}
