/* gaussian.h: Gaussian DCA, whose couplings are the negated inverse of the covariance. */
#ifndef CV_GAUSSIAN_H
#define CV_GAUSSIAN_H

#include "potts/training.h"

/* Where to put the results; any pointer may be NULL. L is the number of columns. */
struct cv_gaussian_request {
    float *norms;     /* L x L, before any correction: the score that `gaussian-score` names */
    float *fields;    /* L x 21: the mean-field ones, in the zero-sum gauge */
    float *couplings; /* 21 x 21 for each i < j, i slowest, in the zero-sum gauge */
};

/* Checks its own need against the memory limit. */
coevo_status cv_gaussian_fit(coevo_context *ctx, const struct cv_training *training,
                             const struct cv_gaussian_request *request);

/* A fit that asks for the norms alone. */
coevo_status cv_gaussian_norms(coevo_context *ctx, const struct cv_training *training,
                               float *norms);

/* The most bytes that a fit in single precision takes: when every column shows every state. */
double cv_gaussian_memory(int64_t rows, int64_t columns);

#endif
