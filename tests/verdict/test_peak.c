/* test_peak.c: the peak against its equations written out plainly, and the shape of its law. */
#include "core/random.h"
#include "support/support.h"
#include "verdict/null.h"

#include <math.h>

enum { A = 17, B = 23, L = A + B, CELLS = A * B };

static float measures[L * L / 2 * CV_MEASURES], profile[L * COEVO_STATES];
static const struct cv_fit_summary summary = {
    .columns = L, .measures = measures, .profile = profile};
static double map[A][B];

#define EACH_CELL                                                                                  \
    for (int i = 0; i < A; i++)                                                                    \
        for (int j = 0; j < B; j++)

/* Column c has 2 + c % 5 states, equally common. */
static void make_summary(uint64_t seed)
{
    struct cv_random random = cv_random_stream(seed, 0);
    for (int i = 0; i < L; i++) {
        for (int state = 0; state < 2 + i % 5; state++)
            profile[i * COEVO_STATES + state] = 1 / (float)(2 + i % 5);
        for (int j = i + 1; j < L; j++) {
            cv_measures_of(&summary, i, j)[CV_NORM] = (float)(1 + cv_random_uniform(&random));
            cv_measures_of(&summary, i, j)[CV_CHARGE] = (float)cv_random_normal(&random) / 5;
        }
    }
    cv_measures_of(&summary, 3, A + 8)[CV_NORM] = cv_measures_of(&summary, 6, A + 9)[CV_NORM] = 4;
}

static void standardise(void)
{
    double mean = 0, variance = INFINITY;
    EACH_CELL mean += map[i][j] / CELLS;
    for (int round = 0; round < 4; round++) {
        double most = 16 * variance;
        variance = 0;
        EACH_CELL variance += fmin(pow(map[i][j] - mean, 2), most) / CELLS;
    }
    EACH_CELL map[i][j] = (map[i][j] - mean) / sqrt(variance);
}

static void make_plain_map(void)
{
    double sums[L] = {0}, total = 0, squares[L] = {0};
    for (int i = 0; i < L; i++)
        for (int j = 0; j < L; j++) {
            double norm = i == j ? 0 : cv_measures_of(&summary, i, j)[CV_NORM];
            sums[i] += norm;
            total += norm;
        }
    EACH_CELL map[i][j] = cv_measures_of(&summary, i, A + j)[CV_NORM] -
                          sums[i] * sums[A + j] / total * L / (L - 1) -
                          0.4 * cv_measures_of(&summary, i, A + j)[CV_CHARGE];
    standardise();
    EACH_CELL map[i][j] *= sqrt(fmin(1, log(2 + fmax(i % 5, (A + j) % 5)) / 1.6));
    standardise();
    EACH_CELL squares[i] += fmin(map[i][j] * map[i][j], 9);
    EACH_CELL squares[A + j] += fmin(map[i][j] * map[i][j], 9);
    EACH_CELL map[i][j] /=
        pow((squares[i] + 10) / (B + 10) * (squares[A + j] + 10) / (A + 10), 0.25);
    standardise();
}

static double support_of(int row, int column)
{
    double odds = 0;
    EACH_CELL odds += abs(i - row) <= 4 && abs(j - column) <= 4 && (i != row || j != column)
                          ? exp(fmin(map[i][j], 5))
                          : 0;
    return 3 * log(1 + odds / 80 / 3);
}

START_TEST(test_peak_follows_its_equations)
{
    make_summary((uint64_t)_i);
    make_plain_map();
    double sum = 0, tail = 0;
    EACH_CELL sum += exp(2 * (map[i][j] + support_of(i, j))) / CELLS;
    EACH_CELL tail += pow(fmin(fmax(map[i][j], 0), 3), 4) / CELLS;
    struct cv_peak peak;
    assert_ok(cv_measure_peak(ctx, &summary, (struct cv_stretch[]){{0, A}, {A, L}},
                              &(struct cv_artefacts){0}, &peak));
    ck_assert_int_eq(peak.noise_cells, CELLS);
    ck_assert_double_eq_tol(peak.height, log(sum) / 2, 1e-3);
    ck_assert_double_eq_tol(peak.tail, tail, 1e-3);
}
END_TEST

START_TEST(test_p_falls_from_1_through_a_half_and_stays_above_0)
{
    ck_assert_double_eq_tol(cv_null_p_value(_i, 0), 0.5, 1e-12);
    double before = 1;
    for (int evidence = -3; evidence < 1000; evidence++) {
        double p = cv_null_p_value(_i, evidence);
        ck_assert(p > 0 && p < before);
        before = p;
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_peak_follows_its_equations, 0, 4);
    tcase_add_loop_test(tests, test_p_falls_from_1_through_a_half_and_stays_above_0, 0, CV_RECIPES);
}
