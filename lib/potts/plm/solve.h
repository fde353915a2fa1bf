/* solve.h: fits one block of sites to its tolerance. */
#ifndef CV_SOLVE_H
#define CV_SOLVE_H

#include "potts/plm/plm.h"
#include "potts/plm/schedule.h"

bool cv_solve_uses_momentum(int64_t rows, int64_t columns, double coupling_penalty);

/* `block` brings its couplings, fields and duals, which need not be zeroed. `previous` is room for
 * a copy of all three, less the couplings if the block has `matches`; NULL goes without momentum.
 */
coevo_status cv_solve_block(coevo_context *ctx, const struct cv_problem *problem,
                            const struct cv_schedule *schedule, struct cv_block block,
                            float *previous, struct cv_plm_outcome *outcome);

/* The most bytes that cv_solve_block allocates. */
double cv_solve_bytes(int64_t rows, int64_t columns);

#endif
