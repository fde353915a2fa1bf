/* problem.h: a training set recoded for the kernels.
 *
 * Sites are the columns, sorted by how many states they show so that a stripe's lanes need equally
 * many classes. A site numbers its states by falling count. Rows follow the tour.
 */
#ifndef CV_PROBLEM_H
#define CV_PROBLEM_H

#include "potts/kernels/kernels.h"
#include "potts/training.h"

struct cv_site {
    int32_t column;
    int32_t seen;                   /* how many states occur */
    uint8_t code_of[COEVO_STATES];  /* by state */
    uint8_t state_of[COEVO_STATES]; /* by code */
};

struct cv_problem {
    const struct cv_kernels *kernels;
    int64_t rows, site_count, stride, stripe_count, features;
    struct cv_site *sites;
    int32_t *first_feature;
    const uint8_t *allowed;
    bool shallow; /* whether the logits come from the duals, and not from couplings */
    double coupling_penalty, field_penalty;
    /* Set by cv_problem_encode: */
    uint8_t *codes;
    int32_t *source_row; /* in the training set */
    float *row_scales;
    uint16_t *matches; /* as in a stripe; NULL unless the problem is shallow */
};

bool cv_needs_momentum(int64_t rows, int64_t columns, double coupling_penalty);
bool cv_is_shallow(int64_t rows, int64_t columns, double coupling_penalty);

/* The cheap half, after which the sizes are known. */
coevo_status cv_problem_plan(coevo_context *ctx, const struct cv_training *training,
                             const uint8_t *allowed, struct cv_problem *problem);
coevo_status cv_problem_encode(coevo_context *ctx, const struct cv_training *training,
                               struct cv_problem *problem);
void cv_problem_free(struct cv_problem *problem);

/* Stripe number `index`, without its arrays. */
struct cv_stripe cv_problem_stripe(const struct cv_problem *problem, int64_t index);

/* How many of its lanes have a site. */
static inline int64_t cv_stripe_width(const struct cv_stripe *stripe)
{
    int64_t left = stripe->sites - stripe->first_site;
    return left < CV_STRIPE_SITES ? left : CV_STRIPE_SITES;
}

#endif
