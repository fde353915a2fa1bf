/* assignment.h: the best one-to-one matching of a table's rows and columns. */
#ifndef CV_ASSIGNMENT_H
#define CV_ASSIGNMENT_H

#include "core/context.h"

/* Makes min(rows, columns) pairs with the largest total gain; gains must be finite. Sets each row's
 * column in `chosen`, or -1. */
coevo_status cv_assign(coevo_context *ctx, const float *gains, int64_t rows, int64_t columns,
                       int64_t *chosen);

#endif
