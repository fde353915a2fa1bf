/* assemble.h: joins the two estimates of each pair's couplings. */
#ifndef CV_ASSEMBLE_H
#define CV_ASSEMBLE_H

#include "potts/plm/request.h"
#include "potts/plm/schedule.h"

/* Hands each pair's couplings to the request. The fitted stripes hold their couplings or, if
 * `all_rows` gives the batches to rebuild them by, just their duals. */
coevo_status cv_assemble(coevo_context *ctx, const struct cv_problem *problem,
                         const struct cv_stripe *stripes, const struct cv_round *all_rows,
                         int max_slots, const struct cv_plm_request *request);

/* The floats of scratch that each slot takes when it works from duals. */
int64_t cv_assemble_scratch(const struct cv_problem *problem);

#endif
