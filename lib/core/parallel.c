/* parallel.c: threads that live for one call, while the caller's thread runs the callbacks. */
#include "core/parallel.h"

#include "core/memory.h"

#include <errno.h>
#include <pthread.h>
#include <time.h>

enum { WAKE_NANOSECONDS = 50000000, STACK_BYTES = 8 << 20 };

struct crew {
    const struct cv_tasks *tasks;
    pthread_mutex_t lock; /* guards the rest, and each worker's index */
    struct worker *workers;
    int started;
    int64_t end; /* no task from here on may run */
    pthread_cond_t finished;
    int64_t next;
    double done;
    int running;
    struct worker *failed;
};

struct worker {
    coevo_context ctx;
    struct crew *crew;
    pthread_t thread;
    int slot;
    int64_t index;
    atomic_bool stop;
    coevo_status status;
};

/* Earlier tasks go on, so that the error reported is that of a run on one thread. */
static void stop_from(struct crew *crew, int64_t index)
{
    crew->end = index;
    for (int slot = 0; slot < crew->started; slot++)
        if (crew->workers[slot].index >= index)
            atomic_store(&crew->workers[slot].stop, true);
}

static double cost_of(const struct cv_tasks *tasks, int64_t index)
{
    return tasks->costs ? tasks->costs[index] : 1;
}

static double total_cost(const struct cv_tasks *tasks)
{
    double total = 0;
    for (int64_t index = 0; index < tasks->count; index++)
        total += cost_of(tasks, index);
    return total > 0 ? total : 1;
}

static coevo_status report(coevo_context *ctx, const struct cv_tasks *tasks, double fraction)
{
    return tasks->stage ? cv_progress(ctx, tasks->stage, fraction) : cv_poll(ctx);
}

static coevo_status run_here(coevo_context *ctx, const struct cv_tasks *tasks)
{
    coevo_context child;
    cv_child_init(&child, ctx);
    double total = total_cost(tasks), done = 0;
    for (int64_t index = 0; index < tasks->count; index++) {
        CV_TRY(report(ctx, tasks, done / total));
        CV_TRY(cv_child_result(ctx, &child, tasks->run(&child, tasks->shared, index, 0)));
        done += cost_of(tasks, index);
    }
    return report(ctx, tasks, 1);
}

static void *work(void *argument)
{
    struct worker *worker = argument;
    struct crew *crew = worker->crew;
    const struct cv_tasks *tasks = crew->tasks;
    pthread_mutex_lock(&crew->lock);
    while (crew->next < crew->end) {
        int64_t index = worker->index = crew->next++;
        pthread_mutex_unlock(&crew->lock);
        worker->status = tasks->run(&worker->ctx, tasks->shared, index, worker->slot);
        pthread_mutex_lock(&crew->lock);
        crew->done += cost_of(tasks, index);
        if (worker->status != COEVO_OK && index < crew->end) {
            crew->failed = worker;
            stop_from(crew, index);
        }
    }
    if (--crew->running == 0)
        pthread_cond_signal(&crew->finished);
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

/* Returns how many started; the work gets done with fewer than asked for. */
static int start_workers(coevo_context *ctx, struct crew *crew, int slots)
{
    int threads = cv_thread_count(ctx);
    int64_t memory = cv_max(1, (int64_t)(cv_memory_limit(ctx) / slots));
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_mutex_lock(&crew->lock);
    for (; crew->running < slots; crew->running++) {
        struct worker *worker = &crew->workers[crew->running];
        cv_child_init(&worker->ctx, ctx);
        worker->ctx.parent = NULL;
        worker->ctx.stop = &worker->stop;
        worker->ctx.options.threads = threads / slots;
        worker->ctx.options.max_memory = memory;
        worker->crew = crew;
        worker->slot = crew->running;
        if (pthread_create(&worker->thread, &attributes, work, worker) != 0)
            break;
    }
    int started = crew->started = crew->running;
    pthread_mutex_unlock(&crew->lock);
    pthread_attr_destroy(&attributes);
    return started;
}

static coevo_status supervise(coevo_context *ctx, struct crew *crew)
{
    double total = total_cost(crew->tasks);
    coevo_status status = COEVO_OK;
    pthread_mutex_lock(&crew->lock);
    while (crew->running > 0) {
        struct timespec wake;
        clock_gettime(CLOCK_REALTIME, &wake);
        wake.tv_nsec += WAKE_NANOSECONDS;
        wake.tv_sec += wake.tv_nsec / 1000000000;
        wake.tv_nsec %= 1000000000;
        if (pthread_cond_timedwait(&crew->finished, &crew->lock, &wake) != ETIMEDOUT || status)
            continue;
        double fraction = crew->done / total;
        pthread_mutex_unlock(&crew->lock);
        status = report(ctx, crew->tasks, fraction);
        pthread_mutex_lock(&crew->lock);
        if (status != COEVO_OK)
            stop_from(crew, 0);
    }
    pthread_mutex_unlock(&crew->lock);
    return status;
}

int cv_parallel_slots(const coevo_context *ctx, const struct cv_tasks *tasks)
{
    int64_t slots = cv_min(cv_thread_count(ctx), tasks->count);
    return (int)cv_max(1, tasks->max_slots > 0 ? cv_min(slots, tasks->max_slots) : slots);
}

coevo_status cv_parallel(coevo_context *ctx, const struct cv_tasks *tasks)
{
    int slots = cv_parallel_slots(ctx, tasks);
    if (slots == 1)
        return run_here(ctx, tasks);
    CV_TRY(report(ctx, tasks, 0));
    struct worker *workers = cv_alloc(ctx, slots, sizeof *workers);
    if (!workers)
        return COEVO_ERR_MEMORY;
    struct crew crew = {.tasks = tasks,
                        .workers = workers,
                        .end = tasks->count,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .finished = PTHREAD_COND_INITIALIZER};
    int started = start_workers(ctx, &crew, slots);
    coevo_status status = started > 0 ? supervise(ctx, &crew) : run_here(ctx, tasks);
    for (int slot = 0; slot < started; slot++)
        pthread_join(workers[slot].thread, NULL);
    if (crew.failed)
        status = cv_child_result(ctx, &crew.failed->ctx, crew.failed->status);
    pthread_cond_destroy(&crew.finished);
    pthread_mutex_destroy(&crew.lock);
    free(workers);
    return status == COEVO_OK ? report(ctx, tasks, 1) : status;
}
