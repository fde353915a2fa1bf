/* batch.h: lists the features of a batch's rows, in the form that the kernels sweep. */
#ifndef CV_BATCH_H
#define CV_BATCH_H

#include "potts/plm/problem.h"

/* Fills in the lists of a batch whose rows and positions are set.
 * They are one allocation, which starts at `panels`. */
coevo_status cv_batch_list_features(coevo_context *ctx, const struct cv_problem *problem,
                                    struct cv_batch *batch);

/* The most bytes that a batch and its lists take. */
double cv_batch_bytes(int64_t rows, int64_t columns);

#endif
