/* test_parallel.c: tasks on threads, their failures, and cancelling. */
#include "core/parallel.h"
#include "support/support.h"

#include <pthread.h>
#include <unistd.h>

enum { TASK_COUNT = 200, MAX_THREADS = 4, FAILING_TASK = 5 };

struct tally {
    int runs[TASK_COUNT];
    atomic_int in_slot[MAX_THREADS];
    atomic_int slot_clashes, started;
};

struct watcher {
    pthread_t caller;
    int calls, calls_elsewhere, steps_back;
    double fraction;
    const atomic_int *cancel_when; /* cancels once this is non-zero */
};

static int32_t watch(void *user, const char *stage, double fraction)
{
    (void)stage;
    struct watcher *watcher = user;
    watcher->calls++;
    watcher->calls_elsewhere += !pthread_equal(pthread_self(), watcher->caller);
    watcher->steps_back += fraction < watcher->fraction;
    watcher->fraction = fraction;
    return watcher->cancel_when && *watcher->cancel_when;
}

static coevo_status run(int threads, cv_task_fn task, struct tally *tally)
{
    assert_ok(coevo_context_set_number(ctx, "threads", threads));
    struct cv_tasks tasks = {.stage = "testing", .count = TASK_COUNT, .run = task, .shared = tally};
    return cv_parallel(ctx, &tasks);
}

static coevo_status count_run(coevo_context *worker, void *shared, int64_t index, int slot)
{
    struct tally *tally = shared;
    tally->slot_clashes += tally->in_slot[slot]++ != 0;
    tally->runs[index]++;
    cv_note(worker, "a worker is silent");
    usleep(1000);
    tally->in_slot[slot]--;
    return cv_progress(worker, "a worker's own stage", 0.5);
}

/* Ends only when it is told to stop. */
static coevo_status wait_for_stop(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)index;
    (void)slot;
    ((struct tally *)shared)->started++;
    for (;; usleep(1000))
        CV_TRY(cv_poll(worker));
}

static coevo_status fail_once(coevo_context *worker, void *shared, int64_t index, int slot)
{
    if (index == FAILING_TASK)
        return cv_fail(worker, COEVO_ERR_DATA, "task %d broke", (int)index);
    return index < FAILING_TASK ? COEVO_OK : wait_for_stop(worker, shared, index, slot);
}

static coevo_status nest(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)index;
    (void)slot;
    struct cv_tasks inner = {.count = 2, .run = wait_for_stop, .shared = shared};
    return cv_parallel(worker, &inner);
}

START_TEST(test_each_task_runs_once_with_callbacks_on_the_calling_thread)
{
    struct tally tally = {0};
    struct watcher watcher = {.caller = pthread_self()};
    assert_ok(coevo_context_set_progress(ctx, watch, &watcher));
    assert_ok(run(_i, count_run, &tally));
    for (int index = 0; index < TASK_COUNT; index++)
        ck_assert_int_eq(tally.runs[index], 1);
    ck_assert_int_eq(tally.slot_clashes, 0);
    ck_assert_int_ge(watcher.calls, 2);
    ck_assert_int_eq(watcher.calls_elsewhere, 0);
    ck_assert_int_eq(watcher.steps_back, 0);
    ck_assert_double_eq(watcher.fraction, 1);
    ck_assert_str_eq(logged(), "");
}
END_TEST

START_TEST(test_first_failure_stops_the_rest_and_keeps_its_message)
{
    struct tally tally = {0};
    assert_fails(run(_i, fail_once, &tally), COEVO_ERR_DATA, "task 5 broke");
    ck_assert_int_lt(tally.started, _i);
}
END_TEST

START_TEST(test_cancelling_reaches_running_tasks_and_leaves_the_context_usable)
{
    struct tally tally = {0};
    struct watcher watcher = {.caller = pthread_self(), .cancel_when = &tally.started};
    assert_ok(coevo_context_set_progress(ctx, watch, &watcher));
    assert_fails(run(_i, wait_for_stop, &tally), COEVO_ERR_CANCELLED, "cancelled");
    ck_assert_int_le(tally.started, _i);
    ck_assert_int_eq(watcher.calls_elsewhere, 0);
    watcher.cancel_when = NULL;
    assert_ok(run(_i, count_run, &tally));
}
END_TEST

START_TEST(test_cancelling_reaches_tasks_of_tasks)
{
    struct tally tally = {0};
    struct watcher watcher = {.caller = pthread_self(), .cancel_when = &tally.started};
    assert_ok(coevo_context_set_progress(ctx, watch, &watcher));
    assert_ok(coevo_context_set_number(ctx, "threads", _i));
    struct cv_tasks outer = {.count = 2, .run = nest, .shared = &tally};
    assert_fails(cv_parallel(ctx, &outer), COEVO_ERR_CANCELLED, "cancelled");
    ck_assert_int_eq(watcher.calls_elsewhere, 0);
}
END_TEST

static coevo_status record_share(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    double(*shares)[2] = shared;
    shares[index][0] = cv_thread_count(worker);
    shares[index][1] = cv_memory_limit(worker);
    return COEVO_OK;
}

START_TEST(test_workers_share_the_threads_and_the_memory)
{
    double shares[3][2] = {{0}};
    assert_ok(coevo_context_set(ctx, "threads", "6"));
    assert_ok(coevo_context_set(ctx, "max-memory", "1000"));
    struct cv_tasks tasks = {.count = 3, .run = record_share, .shared = shares};
    ck_assert_int_eq(cv_parallel_slots(ctx, &tasks), 3);
    tasks.max_slots = 2;
    assert_ok(cv_parallel(ctx, &tasks));
    for (int index = 0; index < 3; index++) {
        ck_assert_double_eq(shares[index][0], 3);
        ck_assert_double_eq(shares[index][1], 500);
    }
    tasks = (struct cv_tasks){.count = 0};
    ck_assert_int_eq(cv_parallel_slots(ctx, &tasks), 1);
    assert_ok(cv_parallel(ctx, &tasks));
}
END_TEST

/* Loop tests run at each thread count. */
void add_tests(TCase *tests)
{
    const int end = MAX_THREADS + 1;
    tcase_add_loop_test(tests, test_each_task_runs_once_with_callbacks_on_the_calling_thread, 1,
                        end);
    tcase_add_loop_test(tests, test_first_failure_stops_the_rest_and_keeps_its_message, 1, end);
    tcase_add_loop_test(tests, test_cancelling_reaches_running_tasks_and_leaves_the_context_usable,
                        1, end);
    tcase_add_loop_test(tests, test_cancelling_reaches_tasks_of_tasks, 1, end);
    tcase_add_test(tests, test_workers_share_the_threads_and_the_memory);
}
