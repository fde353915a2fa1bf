/* fit.c: a model from an alignment, by either engine. */
#include "potts/model/model.h"

#include "core/memory.h"
#include "potts/gaussian/gaussian.h"
#include "potts/plm/plm.h"
#include "potts/recipe.h"

static coevo_status run_engine(coevo_context *ctx, const uint8_t *allowed, float *fields,
                               float *couplings, struct cv_fit_record *fit)
{
    fit->published = cv_recipe_is_published(&ctx->options);
    if (ctx->options.method == CV_METHOD_GAUSSIAN) {
        fit->converged = true;
        fit->pseudocount = ctx->options.pseudocount;
        struct cv_gaussian_request request = {.fields = fields, .couplings = couplings};
        return cv_gaussian_fit(ctx, &fit->training, &request);
    }
    fit->state_squares = cv_alloc(ctx, fit->training.columns * COEVO_STATES, sizeof(float));
    if (!fit->state_squares)
        return COEVO_ERR_MEMORY;
    struct cv_plm_request request = {.allowed = allowed,
                                     .fields = fields,
                                     .couplings = couplings,
                                     .state_squares = fit->state_squares};
    struct cv_plm_outcome outcome;
    CV_TRY(cv_plm_fit(ctx, &fit->training, &request, &outcome));
    fit->converged = outcome.converged;
    fit->max_passes = ctx->options.max_passes;
    fit->field_penalty = outcome.field_penalty;
    fit->coupling_penalty = outcome.coupling_penalty;
    return COEVO_OK;
}

static void keep_values(const uint8_t *allowed, const float *fields, const float *couplings,
                        coevo_potts *potts)
{
    int64_t columns = potts->layout.columns, kept = 0;
    for (int64_t index = 0; index < columns * COEVO_STATES; index++)
        potts->fields[index] = fields[index];
    for (int32_t i = 0; i < columns; i++)
        for (int32_t j = i + 1; j < columns; j++, couplings += CV_BLOCK) {
            if (allowed && !allowed[i * columns + j])
                continue;
            for (int index = 0; index < CV_BLOCK; index++)
                potts->blocks[kept * CV_BLOCK + index] = couplings[index];
            potts->pairs[kept++] = (struct cv_column_pair){i, j};
        }
}

static coevo_status fit_into(coevo_context *ctx, const coevo_alignment *alignment,
                             const uint8_t *allowed, int64_t pair_count, coevo_potts *potts)
{
    int64_t columns = alignment->columns;
    CV_TRY(cv_require_memory(ctx, cv_model_memory(columns, pair_count), "the model"));
    CV_TRY(cv_layout_copy(ctx, &alignment->layout, &potts->layout));
    potts->fit.input_rows = alignment->rows;
    CV_TRY(cv_training_prepare(ctx, alignment->states, alignment->rows, columns,
                               &potts->fit.training));
    float *fields = cv_alloc(ctx, columns * COEVO_STATES, sizeof *fields);
    float *couplings = cv_alloc(ctx, cv_pairs_of(columns) * CV_BLOCK, sizeof *couplings);
    coevo_status status = fields && couplings
                              ? run_engine(ctx, allowed, fields, couplings, &potts->fit)
                              : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        status = cv_potts_allocate(ctx, potts, pair_count);
    if (status == COEVO_OK)
        keep_values(allowed, fields, couplings, potts);
    free(fields);
    free(couplings);
    return status;
}

static coevo_status fit(coevo_context *ctx, const coevo_alignment *alignment,
                        const uint8_t *allowed, int64_t pair_count, coevo_potts **potts)
{
    if (alignment->columns < 2)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the alignment has a single column; couplings need at least two");
    coevo_potts *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    return cv_potts_finish(fit_into(ctx, alignment, allowed, pair_count, made), made, potts);
}

coevo_status coevo_potts_fit(coevo_context *ctx, const coevo_alignment *alignment,
                             coevo_potts **potts)
{
    CV_CLEAR(potts);
    CV_REQUIRE(ctx, alignment && potts);
    return fit(ctx, alignment, NULL, cv_pairs_of(alignment->columns), potts);
}

coevo_status coevo_potts_fit_masked(coevo_context *ctx, const coevo_alignment *alignment,
                                    const uint8_t *allowed, int64_t count, coevo_potts **potts)
{
    CV_CLEAR(potts);
    CV_REQUIRE(ctx, alignment && allowed && potts);
    int64_t columns = alignment->columns, pair_count = 0;
    CV_REQUIRE_COUNT(ctx, count, columns * columns);
    if (ctx->options.method != CV_METHOD_PLM)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "the gaussian method cannot hold couplings at zero; set `method` to plm");
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++) {
            if (!allowed[i * columns + j] != !allowed[j * columns + i])
                return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                               "the mask is not symmetric at indices %lld and %lld; set both cells",
                               (long long)i, (long long)j);
            pair_count += allowed[i * columns + j] != 0;
        }
    return fit(ctx, alignment, allowed, pair_count, potts);
}
