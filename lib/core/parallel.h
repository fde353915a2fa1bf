/* parallel.h: independent tasks, spread over the context's threads. */
#ifndef CV_PARALLEL_H
#define CV_PARALLEL_H

#include "core/context.h"

/* `worker` is a silent child context with its part of the threads and of the memory limit; a long
 * task calls cv_poll on it. No two running tasks have the same `slot`, so it can pick scratch. */
typedef coevo_status (*cv_task_fn)(coevo_context *worker, void *shared, int64_t index, int slot);

struct cv_tasks {
    const char *stage; /* a literal, for progress; NULL reports none */
    int64_t count;
    cv_task_fn run;
    void *shared;
    const double *costs; /* each task's weight in the progress; NULL for equal ones */
    int max_slots;       /* the most tasks at once; 0 for no limit but the thread count */
};

/* How many slots cv_parallel will use: at least 1. */
int cv_parallel_slots(const coevo_context *ctx, const struct cv_tasks *tasks);

/* How many tasks of `each` bytes fit in `bytes`, as a value for max_slots: at least 1. */
static inline int cv_slots_within(double bytes, double each)
{
    return bytes < each ? 1 : bytes >= 4096 * each ? 4096 : (int)(bytes / each);
}

/* Starts the tasks in index order and waits for them. A failure stops all later tasks. */
coevo_status cv_parallel(coevo_context *ctx, const struct cv_tasks *tasks);

#endif
