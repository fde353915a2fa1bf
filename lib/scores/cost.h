/* cost.h: the memory and the time that scoring an alignment takes. No result depends on them. */
#ifndef CV_SCORES_COST_H
#define CV_SCORES_COST_H

#include "alignment/alignment.h"

/* The most bytes that coevo_scores_compute takes with the context's options, on one thread. */
double cv_scores_memory(const coevo_context *ctx, int64_t rows, int64_t columns);

/* Likewise once the couplings are there. */
double cv_scoring_memory(int64_t columns);

/* How diverse an alignment is, from a sample of its rows. Each part adds up over families. */
struct cv_variety {
    double columns;
    double states;  /* that occur, summed over the columns */
    double changes; /* in a row, from each column's commonest state */
};

struct cv_variety cv_variety_of(const coevo_alignment *alignment);

static inline struct cv_variety cv_joined_variety(struct cv_variety a, struct cv_variety b)
{
    return (struct cv_variety){a.columns + b.columns, a.states + b.states, a.changes + b.changes};
}

/* Seconds of one core of the processor that the constants were fitted on. */
double cv_scores_seconds(const coevo_context *ctx, int64_t rows, struct cv_variety variety);

/* How many times as long this processor takes, with the context's kernel, by timing a small fit.
 * That is not worth it for a fit of very few `seconds`, which gets 1. */
coevo_status cv_measure_slowness(coevo_context *ctx, double seconds, double *slowness);

#endif
