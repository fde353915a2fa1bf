/* assemble.h: joins the two estimates of each pair's couplings. */
#ifndef CV_ASSEMBLE_H
#define CV_ASSEMBLE_H

#include "potts/plm/plm.h"
#include "potts/plm/problem.h"

/* How many sites have their couplings rebuilt at once, on each side. */
enum { CV_PANEL_SITES = 128 };

/* Fills the request's norms and couplings from the fitted blocks. They hold their couplings or,
 * if `from_duals`, just their duals. `balance` is NULL for plain norms. */
coevo_status cv_assemble(coevo_context *ctx, const struct cv_problem *problem,
                         const struct cv_block *blocks, const float *balance, bool from_duals,
                         int max_slots, const struct cv_plm_request *request);

/* The floats of scratch that each slot takes when it works from duals. */
int64_t cv_assemble_scratch(const struct cv_problem *problem);

#endif
