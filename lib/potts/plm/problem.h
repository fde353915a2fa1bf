/* problem.h: a training set recoded for the kernels.
 *
 * Sites are the columns, sorted by how many states they show so that a block's lanes need equally
 * many classes. A site numbers its states by falling count. Rows follow the tour.
 */
#ifndef CV_PROBLEM_H
#define CV_PROBLEM_H

#include "potts/kernels/kernels.h"
#include "potts/training.h"

struct cv_site {
    int32_t column;
    int32_t seen;                  /* how many states occur */
    uint8_t code_of[COEVO_STATES]; /* by state */
};

struct cv_problem {
    const struct cv_kernels *kernels;
    int64_t rows, site_count, stride, block_count, features;
    struct cv_site *sites;
    int32_t *first_feature;
    const uint8_t *allowed;
    bool wide;
    double coupling_penalty, field_penalty;
    /* Set by cv_problem_encode: */
    uint8_t *codes;
    int32_t *source_row; /* in the training set */
    float *row_scales;
    float *gram; /* NULL unless the problem is wide */
};

/* Whether a fit without a mask goes through the rows' Gram matrix. */
bool cv_problem_is_wide(const coevo_context *ctx, int64_t rows, int64_t columns);

/* The cheap half, after which the sizes are known. */
coevo_status cv_problem_plan(coevo_context *ctx, const struct cv_training *training,
                             const uint8_t *allowed, struct cv_problem *problem);
coevo_status cv_problem_encode(coevo_context *ctx, const struct cv_training *training,
                               struct cv_problem *problem);
void cv_problem_free(struct cv_problem *problem);

/* Block number `index`, without its arrays. */
struct cv_block cv_problem_block(const struct cv_problem *problem, int64_t index);

#endif
