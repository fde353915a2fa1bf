/* symmetric.h: a symmetric matrix in either precision, and its inverse. */
#ifndef CV_SYMMETRIC_H
#define CV_SYMMETRIC_H

#include "core/context.h"

/* Row-major. Only the entries on and below the diagonal mean anything. */
struct cv_symmetric {
    int64_t order, stride;
    bool wide; /* doubles, not floats */
    void *values;
};

/* The bytes that a matrix and its inversion take. */
double cv_symmetric_memory(int64_t order, bool wide);

/* The entries are left unset. Release `values` with free(). */
coevo_status cv_symmetric_init(coevo_context *ctx, int64_t order, bool wide,
                               struct cv_symmetric *matrix);

/* Sets the entries of a row up to its diagonal. */
void cv_symmetric_set_row(struct cv_symmetric *matrix, int64_t row, const double *values);

/* Copies the first `count` entries of a row, which end at its diagonal or before. */
void cv_symmetric_get_row(const struct cv_symmetric *matrix, int64_t row, int64_t count,
                          double *values);

/* Replaces a positive definite matrix by its negated inverse; COEVO_ERR_DATA for any other.
 * `stage` is as in cv_progress, or NULL. */
coevo_status cv_symmetric_sweep(coevo_context *ctx, struct cv_symmetric *matrix, const char *stage);

#endif
