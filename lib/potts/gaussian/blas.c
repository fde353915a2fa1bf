/* blas.c: the library's one piece of process-wide state, which stands for OpenBLAS's.
 *
 * Threads. OpenBLAS's would compete with ours, and the way they split a product changes the
 * rounding. Its pthread build has one count for the process: the first of our calls to need it sets
 * that to 1, and the last to finish puts back the host's. Its OpenMP build follows the OpenMP count
 * of the calling thread, so each task sets that and puts it back.
 *
 * Buffers. Each call in progress takes a buffer from a pool that only grows, and OpenBLAS retries
 * for ever if it cannot map another. So under a limit on address space we grow the pool ourselves,
 * after checking for room, and never run more tasks than it has buffers.
 */
#include "potts/gaussian/blas.h"

#include "core/machine.h"
#include "core/memory.h"

#include <cblas.h>
#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* A buffer is 128 MiB on x86-64, and no larger elsewhere. The spare room is for what other threads
 * allocate between our check and OpenBLAS's mapping. */
enum { BUFFER_MEBIBYTES = 128, SPARE_MEBIBYTES = 32, MOST_BUFFERS = 64 };

/* Buffers after the first may take this fraction of the limit; the rest is for the data. */
static const double BUFFERS_FRACTION = 0.4;

/* Functions that a build of OpenBLAS may lack; NULL if so. */
static struct {
    int (*omp_get_max_threads)(void);
    void (*omp_set_num_threads)(int);
    void *(*blas_memory_alloc)(int);
    void (*blas_memory_free)(void *);
} optional;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t buffer_returned = PTHREAD_COND_INITIALIZER;
static int users, host_threads;
static struct pool {
    pid_t process; /* a forked child has none of the threads that held buffers */
    int size, taken, wanted;
} pool;

static _Thread_local bool inside_task;

static void look_up(const char *name, void *function)
{
    void *address = dlsym(RTLD_DEFAULT, name);
    memcpy(function, &address, sizeof address);
}

static void look_up_optional(void)
{
    look_up("blas_memory_alloc", &optional.blas_memory_alloc);
    look_up("blas_memory_free", &optional.blas_memory_free);
    if (openblas_get_parallel() == OPENBLAS_OPENMP) {
        look_up("omp_get_max_threads", &optional.omp_get_max_threads);
        look_up("omp_set_num_threads", &optional.omp_set_num_threads);
    }
}

static bool follows_openmp(void)
{
    return optional.omp_get_max_threads && optional.omp_set_num_threads;
}

static void hold_to_one_thread(void)
{
    pthread_mutex_lock(&lock);
    if (users++ == 0 && !follows_openmp()) {
        host_threads = openblas_get_num_threads();
        openblas_set_num_threads(1);
    }
    pthread_mutex_unlock(&lock);
}

static void restore_threads(void)
{
    pthread_mutex_lock(&lock);
    if (--users == 0 && !follows_openmp())
        openblas_set_num_threads(host_threads);
    pthread_mutex_unlock(&lock);
}

static bool has_room_for_buffer(void)
{
    size_t bytes = (size_t)(BUFFER_MEBIBYTES + SPARE_MEBIBYTES) << 20;
    void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, bytes) == 0;
}

/* Holding n buffers at once makes the pool have n. None may be taken meanwhile. */
static void grow_pool(double address_limit)
{
    bool can_hold = optional.blas_memory_alloc && optional.blas_memory_free;
    double affordable = BUFFERS_FRACTION * address_limit / ldexp(BUFFER_MEBIBYTES, 20);
    int most = can_hold ? (int)fmax(1, fmin(affordable, MOST_BUFFERS)) : 1, count = 0;
    void *held[MOST_BUFFERS];
    while (count < cv_min(pool.wanted, most) && (count < pool.size || has_room_for_buffer()))
        held[count++] = can_hold ? optional.blas_memory_alloc(0) : NULL;
    pool.size = (int)cv_max(pool.size, count);
    while (can_hold && count > 0)
        optional.blas_memory_free(held[--count]);
}

/* Waits for at least one buffer, and returns how many it took: 0 if there can be none. */
static int take_buffers(int wanted, double address_limit)
{
    pthread_mutex_lock(&lock);
    if (pool.process != getpid())
        pool = (struct pool){.process = getpid(), .size = pool.size - pool.taken};
    pool.wanted += wanted;
    while (pool.taken > 0 && pool.taken == pool.size)
        pthread_cond_wait(&buffer_returned, &lock);
    if (pool.taken == 0 && pool.wanted > pool.size)
        grow_pool(address_limit);
    int taken = (int)cv_min(wanted, pool.size - pool.taken);
    pool.taken += taken;
    pthread_mutex_unlock(&lock);
    return taken;
}

static void return_buffers(int wanted, int taken)
{
    pthread_mutex_lock(&lock);
    pool.wanted -= wanted;
    pool.taken -= taken;
    pthread_cond_broadcast(&buffer_returned);
    pthread_mutex_unlock(&lock);
}

static coevo_status run_task(coevo_context *worker, void *shared, int64_t index, int slot)
{
    const struct cv_tasks *tasks = shared;
    bool was_inside = inside_task;
    int openmp_threads = follows_openmp() ? optional.omp_get_max_threads() : 1;
    if (openmp_threads != 1)
        optional.omp_set_num_threads(1);
    inside_task = true;
    coevo_status status = tasks->run(worker, tasks->shared, index, slot);
    inside_task = was_inside;
    if (openmp_threads != 1)
        optional.omp_set_num_threads(openmp_threads);
    return status;
}

static coevo_status run_tasks(coevo_context *ctx, const struct cv_tasks *tasks, int slots)
{
    struct cv_tasks inner = *tasks, outer = *tasks;
    outer.run = run_task;
    outer.shared = &inner;
    outer.max_slots = slots;
    hold_to_one_thread();
    coevo_status status = cv_parallel(ctx, &outer);
    restore_threads();
    return status;
}

coevo_status cv_parallel_blas(coevo_context *ctx, const struct cv_tasks *tasks)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, look_up_optional);
    int slots = cv_parallel_slots(ctx, tasks);
    double address_limit = cv_address_limit();
    if (isinf(address_limit))
        return run_tasks(ctx, tasks, slots);
    if (inside_task) /* it has this thread's buffer, and no other */
        return run_tasks(ctx, tasks, 1);
    int buffers = take_buffers(slots, address_limit);
    coevo_status status =
        buffers > 0 ? run_tasks(ctx, tasks, buffers)
                    : cv_fail(ctx, COEVO_ERR_MEMORY,
                              "memory is short: OpenBLAS needs %dM more address space than is in "
                              "use, and the process is limited to %.0fM; raise that limit "
                              "(ulimit -v or -d)",
                              BUFFER_MEBIBYTES + SPARE_MEBIBYTES, ldexp(address_limit, -20));
    return_buffers(slots, buffers);
    return status;
}
