/* monitor.h: decides when a stripe is close enough to its optimum. */
#ifndef CV_MONITOR_H
#define CV_MONITOR_H

#include "potts/plm/problem.h"

enum { CV_CHECKPOINTS = 3 };

struct cv_monitor {
    double wanted_error;
    int64_t count, next_round;
    float *norms; /* the last checkpoints' norms, [CV_CHECKPOINTS][sites][lanes] */
    double distances[CV_CHECKPOINTS], movements[CV_CHECKPOINTS];
};

coevo_status cv_monitor_start(coevo_context *ctx, const struct cv_problem *problem, int classes,
                              struct cv_monitor *monitor);

/* `gap` is the largest duality gap of a lane after this round, in the kernels' units. */
bool cv_monitor_is_due(const struct cv_monitor *monitor, const struct cv_stripe *stripe,
                       int64_t round, double gap);

/* Call it when it is due, with the stripe's couplings up to date. */
bool cv_monitor_converged(struct cv_monitor *monitor, const struct cv_problem *problem,
                          const struct cv_stripe *stripe, int64_t round, double gap);

#endif
