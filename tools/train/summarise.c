/* summarise.c: gives the training the library's own summary of a fit, which is not public. */
#include "scores/summary.h"

#include <stdio.h>
#include <string.h>

/* `options` holds names and values in turn, and ends with NULL. Fills `measures` and `profile` as
 * struct cv_fit_summary has them, and returns the effective rows, or -1 after printing an error. */
double summarise(const char *const *options, const uint8_t *states, int64_t rows, int64_t columns,
                 float *measures, float *profile);

double summarise(const char *const *options, const uint8_t *states, int64_t rows, int64_t columns,
                 float *measures, float *profile)
{
    coevo_context *ctx;
    coevo_status status = coevo_context_new(&ctx);
    for (; status == COEVO_OK && *options; options += 2)
        status = coevo_context_set(ctx, options[0], options[1]);
    struct cv_training training = {0};
    struct cv_fit_summary summary = {0};
    if (status == COEVO_OK)
        status = cv_training_prepare(ctx, states, rows, columns, &training);
    if (status == COEVO_OK)
        status = cv_summarise_fit(ctx, &training, &summary);
    double effective_rows = status == COEVO_OK ? summary.effective_rows : -1;
    if (status == COEVO_OK) {
        memcpy(measures, summary.measures, cv_pairs_of(columns) * CV_MEASURES * sizeof *measures);
        memcpy(profile, summary.profile, columns * COEVO_STATES * sizeof *profile);
    } else {
        fprintf(stderr, "%s\n", ctx ? ctx->error : "out of memory");
    }
    cv_fit_summary_free(&summary);
    cv_training_free(&training);
    coevo_context_free(ctx);
    return effective_rows;
}
