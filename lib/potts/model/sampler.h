/* sampler.h: Gibbs sampling of a sparse Potts model. */
#ifndef CV_SAMPLER_H
#define CV_SAMPLER_H

#include "core/random.h"
#include "potts/model/model.h"

/* A model in which pairs may share a block, as the copies of a simulated protein do. */
struct cv_graph {
    int64_t columns, pair_count, block_count;
    const double *fields, *blocks;
    const struct cv_column_pair *pairs;
    const int32_t *block_of_pair; /* NULL if pair k has block k */
};

/* Laid out for drawing one column given the rest. It does not refer to its graph. */
struct cv_sampler {
    int64_t columns;
    float *fields, *blocks;
    int64_t *first_link; /* columns + 1 */
    struct cv_link *links;
};

/* Free the sampler after a failure too. */
coevo_status cv_sampler_init(coevo_context *ctx, const struct cv_graph *graph,
                             struct cv_sampler *sampler);
void cv_sampler_free(struct cv_sampler *sampler);

/* Draws one column of `row` anew, given its other columns. */
void cv_sampler_redraw(const struct cv_sampler *sampler, uint8_t *row, int64_t column,
                       struct cv_random *random);

/* Fills rows x columns states, following the options `seed` and `sweeps`. Runs of
 * CV_ROWS_PER_CHAIN rows come from one chain, and fewer rows are the first of more. */
enum { CV_ROWS_PER_CHAIN = 16 };
coevo_status cv_sample_rows(coevo_context *ctx, const struct cv_sampler *sampler, int64_t rows,
                            uint8_t *states);

#endif
