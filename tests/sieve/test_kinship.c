/* test_kinship.c: a genome's prediction from its relatives, against the equations of kriging. */
#include "core/random.h"
#include "sieve/kinship.h"
#include "support/support.h"

#include <math.h>

enum { GENOMES = 40, SITES = 500, RELATIVES = 12 };

START_TEST(test_prediction_solves_the_kriging_equations_on_the_nearest)
{
    static uint8_t states[GENOMES][SITES];
    static uint16_t apart[GENOMES][GENOMES];
    struct cv_random random = cv_random_stream((uint64_t)_i, 0);
    int32_t candidates[GENOMES - 1];
    for (int genome = 1; genome < GENOMES; genome++) {
        memcpy(states[genome], states[cv_random_below(&random, genome)], SITES);
        for (int64_t changes = cv_random_below(&random, 80); changes > 0; changes--)
            states[genome][cv_random_below(&random, SITES)] = (uint8_t)genome;
        candidates[genome - 1] = genome;
    }
    for (int a = 0; a < GENOMES; a++)
        for (int b = 0; b < GENOMES; b++) {
            apart[a][b] = 0;
            for (int site = 0; site < SITES; site++)
                apart[a][b] += states[a][site] != states[b][site];
        }
    struct cv_kinship kinship = {.count = GENOMES, .differences = *apart, .mean = 100};
    struct cv_blend blend;
    double variance = cv_predict_genome(&kinship, 0, candidates, GENOMES - 1, RELATIVES, &blend);

    ck_assert_int_eq(blend.count, RELATIVES);
    int nearer = 0;
    for (int genome = 1; genome < GENOMES; genome++)
        nearer += apart[0][genome] < apart[0][blend.genomes[RELATIVES - 1]];
    ck_assert_int_lt(nearer, RELATIVES);

    /* The weights sum to 1, and C w is the error's variance in every row. */
    double sum = 0;
    for (int i = 0; i < RELATIVES; i++) {
        double row = 0;
        for (int j = 0, a = blend.genomes[i]; j < RELATIVES; j++) {
            int b = blend.genomes[j];
            row +=
                ((apart[0][a] + apart[0][b] - apart[a][b]) / kinship.mean + 0.6 * (1 + (i == j))) *
                blend.weights[j];
        }
        ck_assert_double_eq_tol(row, variance, 1e-5);
        sum += blend.weights[i];
    }
    ck_assert_double_eq_tol(sum, 1, 1e-5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_prediction_solves_the_kriging_equations_on_the_nearest, 0, 5);
}
