/* schedule.h: which rows a block visits in each round, and in which order. */
#ifndef CV_SCHEDULE_H
#define CV_SCHEDULE_H

#include "core/random.h"
#include "potts/kernels/kernels.h"

enum { CV_SCHEDULE_BYTES_A_ROW = 28 };

struct cv_schedule {
    struct cv_random random;
    float run_scale; /* the mean sum of row scales in a run */
    float lowest_rate;
    float *rates, *phases; /* by row: its visits a round, and how near its next one is */
    float *shares;         /* by row: its scale over its rate, which makes a sample's sum fair */
    int32_t *sample, *visits;
    struct cv_run {
        int32_t begin, end;
    } * runs;
};

coevo_status cv_schedule_start(coevo_context *ctx, const struct cv_block *block,
                               struct cv_schedule *schedule);

/* Fills `visits` for the next round, and gives their number, which is 1 at least. */
int64_t cv_schedule_round(struct cv_schedule *schedule, const struct cv_block *block);

void cv_schedule_free(struct cv_schedule *schedule);

#endif
