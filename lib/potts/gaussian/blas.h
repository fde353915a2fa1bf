/* blas.h: keeps OpenBLAS on the calling thread while our own threads use it. */
#ifndef CV_BLAS_H
#define CV_BLAS_H

#include "core/parallel.h"

/* cv_parallel for tasks that call BLAS or LAPACK; every such call is made from one. */
coevo_status cv_parallel_blas(coevo_context *ctx, const struct cv_tasks *tasks);

#endif
