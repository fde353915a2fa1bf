/* check_kernel.c: checks one kernel against the plain versions. It needs no library but libm, so
 * that it can be cross-compiled and run under an emulator. */
#include "potts/plm/kept_norms.h"
#include "potts/plm/reference.h"
#include "potts/rows.h"

#include <stdio.h>

enum { COLUMNS = 9 };

static bool agrees(coevo_context *ctx, int64_t rows, double error)
{
    uint8_t *states = related_rows(1, rows, COLUMNS);
    float norms[COLUMNS * COLUMNS];
    struct cv_training training;
    struct cv_plm_outcome outcome;
    coevo_status status = cv_training_prepare(ctx, states, rows, COLUMNS, &training);
    free(states);
    struct cv_plm_request request = {.visit = keep_norm,
                                     .user = &(struct kept_norms){COLUMNS, norms}};
    if (status || cv_plm_fit(ctx, &training, &request, &outcome)) {
        puts(coevo_context_error(ctx));
        return false;
    }
    int wrong = 0;
    for (int64_t row = 0; row < training.rows; row++)
        wrong +=
            training.weights[row] != plain_weight(training.states, training.rows, COLUMNS, 4, row);
    double *sites = fit_all_sites(
        (struct site_problem){&training, NULL, 0, outcome.coupling_penalty, outcome.field_penalty});
    for (int64_t i = 0, size = COLUMNS * QQ + Q; i < COLUMNS; i++)
        for (int64_t j = 0; j < i; j++) {
            double block[QQ];
            average_block(sites + i * size, sites + j * size, i, j, block);
            wrong += !(fabs(norms[i * COLUMNS + j] - norm_without_gap(block)) < error);
        }
    printf("%lld rows: %d wrong weights or norms\n", (long long)rows, wrong);
    free(sites);
    cv_training_free(&training);
    return wrong == 0;
}

int main(int argc, char **argv)
{
    coevo_context *ctx;
    if (argc != 2 || coevo_context_new(&ctx) != COEVO_OK)
        return EXIT_FAILURE;
    const char *const options[][2] = {{"kernel", argv[1]},
                                      {"theta", "0.5"},
                                      {"tolerance", "tight"},
                                      {"coupling-penalty", "0.05"},
                                      {"field-penalty", "0.1"}};
    bool passed = true;
    for (size_t at = 0; at < sizeof options / sizeof *options; at++)
        passed &= coevo_context_set(ctx, options[at][0], options[at][1]) == COEVO_OK;
    passed = passed && agrees(ctx, 20, 2e-4) && agrees(ctx, 160, 2e-4);
    passed = passed && agrees(ctx, COLUMNS, 2e-4); /* shallow */
    coevo_context_free(ctx);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
