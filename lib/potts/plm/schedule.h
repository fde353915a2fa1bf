/* schedule.h: the batches in which every stripe visits the rows. */
#ifndef CV_SCHEDULE_H
#define CV_SCHEDULE_H

#include "potts/plm/problem.h"

enum { CV_MAX_ROUNDS = 48 };

/* A stripe goes through the rounds in turn, again and again, and through each round's batches in a
 * new order. */
struct cv_schedule {
    int round_count;
    struct cv_round {
        int64_t visits, count;
        struct cv_batch *batches;
    } rounds[CV_MAX_ROUNDS]; /* the first has every row once, with its features listed */
};

/* Free it after a failure too. */
coevo_status cv_schedule_make(coevo_context *ctx, const struct cv_problem *problem,
                              struct cv_schedule *schedule);
void cv_schedule_free(struct cv_schedule *schedule);

/* A larger batch sweeps the couplings less often, but its Gram matrix costs more for each row. */
int64_t cv_batch_rows(int64_t columns);

/* The most bytes that a schedule takes. */
double cv_schedule_bytes(int64_t rows, int64_t columns);

#endif
