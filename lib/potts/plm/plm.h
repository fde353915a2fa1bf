/* plm.h: the pseudolikelihood fit. */
#ifndef CV_PLM_H
#define CV_PLM_H

#include "potts/plm/request.h"
#include "potts/training.h"

/* Warns through `ctx` if it does not converge, and still gives its result. */
coevo_status cv_plm_fit(coevo_context *ctx, const struct cv_training *training,
                        const struct cv_plm_request *request, struct cv_plm_outcome *outcome);

/* The most bytes that a fit of this size takes on one thread, beyond the request's arrays. */
double cv_plm_memory(const coevo_context *ctx, int64_t rows, int64_t columns);

#endif
