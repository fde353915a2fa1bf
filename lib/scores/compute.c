/* compute.c: from an alignment to its scores: fit, take the norms, correct them. */
#include "core/memory.h"
#include "potts/gaussian/gaussian.h"
#include "potts/plm/plm.h"
#include "potts/recipe.h"
#include "scores/noise.h"

#include <math.h>

/* Measured on one core with AVX-512, on families of thousands of rows. */
static const double PLM_SECONDS_A_CELL = 4.5e-9, GAUSSIAN_SECONDS_A_CUBE = 4e-8;
static const double SECONDS_A_FIT = 1e-4;

static const double CHARGE_SHARE = 0.4;

static double matrix_bytes(int64_t columns)
{
    /* Norms, scores and confidences, and three of scratch for the noise. */
    return 6 * sizeof(float) * (double)columns * (double)columns;
}

double cv_scores_memory(const coevo_context *ctx, int64_t rows, int64_t columns)
{
    bool gaussian = ctx->options.method == CV_METHOD_GAUSSIAN;
    return matrix_bytes(columns) +
           (gaussian ? cv_gaussian_memory(rows, columns) : cv_plm_memory(ctx, rows, columns));
}

double cv_scores_seconds(const coevo_context *ctx, int64_t rows, int64_t columns)
{
    double pairs = (double)columns * (double)columns;
    if (ctx->options.method == CV_METHOD_GAUSSIAN)
        return SECONDS_A_FIT + GAUSSIAN_SECONDS_A_CUBE * pairs * (double)columns;
    /* Fewer rows need more passes, as if there were a few hundred more. */
    return SECONDS_A_FIT +
           PLM_SECONDS_A_CELL * pairs * ((double)rows + fmin(300, 3.0 * (double)rows));
}

/* Takes from each norm what its two columns' mean norms predict. `values` comes with the charge
 * terms, or with zeros. */
static coevo_status correct_average_product(coevo_context *ctx, coevo_scores *scores)
{
    int64_t columns = scores->layout.columns;
    double *sums = cv_scores_norm_sums(ctx, scores), total = 0;
    if (!sums)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < columns; i++)
        total += sums[i];
    double scale = total > 0 ? 1 / (total * (1 - 1 / (double)columns)) : 0;
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = 0; j < columns; j++)
            scores->values[i * columns + j] =
                i == j ? 0
                       : (float)(scores->norms[i * columns + j] - sums[i] * sums[j] * scale +
                                 CHARGE_SHARE * scores->values[i * columns + j]);
    free(sums);
    return COEVO_OK;
}

static coevo_status fit_norms(coevo_context *ctx, const struct cv_training *training,
                              coevo_scores *scores)
{
    scores->rows = training->rows;
    scores->theta = training->theta;
    scores->effective_rows = training->effective_rows;
    scores->converged = true;
    if (ctx->options.method == CV_METHOD_GAUSSIAN)
        return cv_gaussian_norms(ctx, training, scores->norms);
    struct cv_plm_outcome outcome;
    struct cv_plm_request request = {.norms = scores->norms};
    if (!cv_recipe_is_published(&ctx->options)) {
        request.balanced = true;
        request.charges = scores->values;
    }
    CV_TRY(cv_plm_fit(ctx, training, &request, &outcome));
    scores->converged = outcome.converged;
    return COEVO_OK;
}

static coevo_status fill(coevo_context *ctx, const coevo_alignment *alignment, coevo_scores *scores)
{
    int64_t columns = alignment->columns;
    CV_TRY(cv_layout_copy(ctx, &alignment->layout, &scores->layout));
    scores->norms = cv_alloc(ctx, columns * columns, sizeof *scores->norms);
    scores->values = cv_alloc(ctx, columns * columns, sizeof *scores->values);
    if (!scores->norms || !scores->values)
        return COEVO_ERR_MEMORY;
    struct cv_training training;
    CV_TRY(cv_training_prepare(ctx, alignment->states, alignment->rows, columns, &training));
    coevo_status status = fit_norms(ctx, &training, scores);
    cv_training_free(&training);
    CV_TRY(status);
    CV_TRY(correct_average_product(ctx, scores));
    return cv_measure_noise(ctx, scores, !cv_recipe_is_published(&ctx->options));
}

coevo_status coevo_scores_compute(coevo_context *ctx, const coevo_alignment *alignment,
                                  coevo_scores **scores)
{
    CV_CLEAR(scores);
    CV_REQUIRE(ctx, alignment && scores);
    if (alignment->columns < 2)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s has one column, so there is no pair to score; check the alignment",
                       alignment->name);
    CV_TRY(cv_require_memory(ctx, cv_scores_memory(ctx, alignment->rows, alignment->columns),
                             "the fit"));
    coevo_scores *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    coevo_status status = fill(ctx, alignment, made);
    if (status == COEVO_OK)
        *scores = made;
    else
        coevo_scores_free(made);
    return status;
}
