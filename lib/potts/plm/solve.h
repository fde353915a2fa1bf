/* solve.h: fits one stripe of sites to its tolerance. */
#ifndef CV_SOLVE_H
#define CV_SOLVE_H

#include "potts/plm/request.h"
#include "potts/plm/schedule.h"

/* `stripe` brings its couplings, fields and duals, which need not be zeroed. `previous` is room for
 * a copy of all three, or of just the duals if the stripe has `matches`; NULL goes without
 * momentum.
 */
coevo_status cv_solve_stripe(coevo_context *ctx, const struct cv_problem *problem,
                             const struct cv_schedule *schedule, struct cv_stripe stripe,
                             float *previous, struct cv_plm_outcome *outcome);

/* The most bytes that cv_solve_stripe allocates. */
double cv_solve_bytes(int64_t rows, int64_t columns, bool shallow);

#endif
