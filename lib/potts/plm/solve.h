/* solve.h: fits one block of sites until its duality gap is small. */
#ifndef CV_SOLVE_H
#define CV_SOLVE_H

#include "potts/plm/plm.h"
#include "potts/plm/problem.h"

/* `block` brings its couplings, fields and duals, which need not be zeroed. */
coevo_status cv_solve_block(coevo_context *ctx, const struct cv_problem *problem,
                            struct cv_block block, struct cv_plm_outcome *outcome);

#endif
