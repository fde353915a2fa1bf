/* compute.c: from an alignment to its scores: fit, summarise the couplings, score the pairs. */
#include "core/memory.h"
#include "potts/recipe.h"
#include "scores/contacts/contacts.h"
#include "scores/cost.h"
#include "scores/scores.h"

#include <math.h>
#include <string.h>

enum { FEWEST_ROWS_WITHOUT_WARNING = 10 };

/* The published recipes' score: each norm, less what its two columns' mean norms predict (Dunn,
 * Wahl and Gloor, Bioinformatics 24:333, 2008). */
static coevo_status correct_average_product(coevo_context *ctx, coevo_scores *scores)
{
    int64_t columns = scores->layout.columns;
    double *sums = cv_summary_norm_sums(ctx, &scores->summary), total = 0;
    if (!sums)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < columns; i++)
        total += sums[i];
    double scale = total > 0 ? 1 / (total * (1 - 1 / (double)columns)) : 0;
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = 0; j < columns; j++)
            scores->values[i * columns + j] =
                i == j ? 0 : (float)(scores->norms[i * columns + j] - sums[i] * sums[j] * scale);
    free(sums);
    return COEVO_OK;
}

static coevo_status record_rows(coevo_context *ctx, const struct cv_training *training,
                                int64_t input_rows, coevo_scores *scores)
{
    scores->input_rows = input_rows;
    scores->rows = training->rows;
    scores->theta = training->rows > 0 ? training->theta : NAN;
    scores->effective_rows = training->effective_rows;
    scores->row_weights = cv_alloc(ctx, input_rows, sizeof *scores->row_weights);
    if (!scores->row_weights)
        return COEVO_ERR_MEMORY;
    for (int64_t row = 0; row < training->rows; row++)
        scores->row_weights[training->source_row[row]] = training->weights[row];
    if (training->rows > 0 && training->rows < FEWEST_ROWS_WITHOUT_WARNING)
        cv_warn(ctx, "the fit has only %d distinct row%s: too few for the scores to mean anything",
                (int)training->rows, training->rows > 1 ? "s" : "");
    return COEVO_OK;
}

coevo_status cv_scores_complete(coevo_context *ctx, coevo_scores *scores)
{
    const struct cv_fit_summary *summary = &scores->summary;
    int64_t columns = summary->columns;
    scores->recipe = summary->recipe;
    scores->converged = summary->converged;
    scores->norms = cv_alloc(ctx, columns * columns, sizeof *scores->norms);
    scores->values = cv_alloc(ctx, columns * columns, sizeof *scores->values);
    scores->confidences = cv_alloc(ctx, columns * columns, sizeof *scores->confidences);
    if (!scores->norms || !scores->values || !scores->confidences)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++)
            scores->norms[i * columns + j] = scores->norms[j * columns + i] =
                cv_measures_of(summary, i, j)[CV_NORM];
    CV_TRY(cv_find_artefacts(ctx, scores));
    bool published = summary->recipe != CV_RECIPE_DEFAULT;
    if (published)
        CV_TRY(correct_average_product(ctx, scores));
    CV_TRY(cv_predict_contacts(ctx, &scores->layout, &scores->training, summary,
                               published ? NULL : scores->values, scores->confidences));
    cv_mask_artefacts(scores);
    return COEVO_OK;
}

/* Completes `made`, which has its rows and its summary if `status` is COEVO_OK, or frees it. */
static coevo_status finish(coevo_context *ctx, coevo_status status, const struct cv_layout *layout,
                           int64_t input_rows, coevo_scores *made, coevo_scores **scores)
{
    if (status == COEVO_OK)
        status = cv_layout_copy(ctx, layout, &made->layout);
    if (status == COEVO_OK)
        status = record_rows(ctx, &made->training, input_rows, made);
    if (status == COEVO_OK)
        status = cv_scores_complete(ctx, made);
    if (status == COEVO_OK)
        *scores = made;
    else
        coevo_scores_free(made);
    return status;
}

coevo_status coevo_scores_compute(coevo_context *ctx, const coevo_alignment *alignment,
                                  coevo_scores **scores)
{
    CV_CLEAR(scores);
    CV_REQUIRE(ctx, alignment && scores);
    int64_t rows = alignment->rows, columns = alignment->columns;
    if (columns < 2)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s has one column, so there is no pair to score; check the alignment",
                       alignment->name);
    CV_TRY(cv_require_memory(ctx, cv_scores_memory(ctx, rows, columns), "the fit"));
    coevo_scores *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    coevo_status status =
        cv_training_prepare(ctx, alignment->states, rows, columns, &made->training);
    if (status == COEVO_OK)
        status = cv_summarise_fit(ctx, &made->training, &made->summary);
    return finish(ctx, status, &alignment->layout, rows, made, scores);
}

static void *copy_of(coevo_context *ctx, const void *items, int64_t count, size_t size)
{
    void *copy = cv_alloc(ctx, count, size);
    return copy && items ? memcpy(copy, items, (size_t)count * size) : copy;
}

static coevo_status copy_training(coevo_context *ctx, const struct cv_training *from,
                                  struct cv_training *copy)
{
    *copy = *from;
    copy->states = copy_of(ctx, from->states, from->rows, (size_t)from->columns);
    copy->source_row = copy_of(ctx, from->source_row, from->rows, sizeof *from->source_row);
    copy->weights = copy_of(ctx, from->weights, from->rows, sizeof *from->weights);
    copy->counts = copy_of(ctx, from->counts, from->columns, COEVO_STATES * sizeof *from->counts);
    bool allocated = copy->states && copy->source_row && copy->weights && copy->counts;
    return allocated ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status coevo_scores_from_potts(coevo_context *ctx, const coevo_potts *potts,
                                     coevo_scores **scores)
{
    CV_CLEAR(scores);
    CV_REQUIRE(ctx, potts && scores);
    if (potts->layout.columns < 2)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the model has one column, so there is no pair to score");
    CV_TRY(cv_require_memory(ctx, cv_scoring_memory(potts->layout.columns), "scoring the model"));
    coevo_scores *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    coevo_status status = copy_training(ctx, &potts->fit.training, &made->training);
    if (status == COEVO_OK)
        status = cv_summarise_model(ctx, potts, &made->summary);
    return finish(ctx, status, &potts->layout, potts->fit.input_rows, made, scores);
}
