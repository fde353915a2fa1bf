/* blas.c: the library's one piece of process-wide state.
 *
 * OpenBLAS has a single thread count for the whole process. Its threads would compete with ours,
 * and the way they split a product changes the rounding. So the first of our calls to need it sets
 * the count to 1, and the last to finish puts back what the host had.
 */
#include "potts/gaussian/blas.h"

#include <cblas.h>
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int users, host_threads;

static void enter(void)
{
    pthread_mutex_lock(&lock);
    if (users++ == 0) {
        host_threads = openblas_get_num_threads();
        openblas_set_num_threads(1);
    }
    pthread_mutex_unlock(&lock);
}

static void leave(void)
{
    pthread_mutex_lock(&lock);
    if (--users == 0)
        openblas_set_num_threads(host_threads);
    pthread_mutex_unlock(&lock);
}

coevo_status cv_parallel_blas(coevo_context *ctx, const struct cv_tasks *tasks)
{
    enter();
    coevo_status status = cv_parallel(ctx, tasks);
    leave();
    return status;
}
