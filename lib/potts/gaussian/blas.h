/* blas.h: using OpenBLAS from our own threads, without disturbing the host's use of it. */
#ifndef CV_BLAS_H
#define CV_BLAS_H

#include "core/parallel.h"

/* cv_parallel for tasks that call BLAS or LAPACK; every such call is made from one, and runs on the
 * task's own thread. Calls may overlap and nest. Under a limit on address space it may use fewer
 * slots than cv_parallel_slots says, or give COEVO_ERR_MEMORY. */
coevo_status cv_parallel_blas(coevo_context *ctx, const struct cv_tasks *tasks);

#endif
