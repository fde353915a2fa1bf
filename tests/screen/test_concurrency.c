/* test_concurrency.c: several contexts at work at once on shared handles. CI also runs this under
 * ThreadSanitizer. */
#include "toy.h"

#include <pthread.h>

enum { JOBS = 4 };

struct job {
    const struct toy *toy;
    const coevo_ranking *shared; /* to write, in place of screening */
    const char *method, *folder;
    coevo_output *output;
    coevo_status status;
};

static coevo_status do_job(coevo_context *own, struct job *job)
{
    coevo_ranking *ranking = NULL;
    coevo_status status = coevo_context_set(own, "threads", "2");
    if (status == COEVO_OK)
        status = coevo_context_set(own, "method", job->method);
    if (status == COEVO_OK && !job->shared)
        status = coevo_ranking_compute(own, job->toy->families, TOY_FAMILIES, NULL, job->folder,
                                       &ranking);
    if (status == COEVO_OK)
        status = coevo_output_open_memory(own, &job->output);
    if (status == COEVO_OK)
        status =
            coevo_ranking_write(own, job->shared ? job->shared : ranking, "store", job->output);
    coevo_ranking_free(ranking);
    return status;
}

static void *run_job(void *argument)
{
    struct job *job = argument;
    coevo_context *own;
    job->status = coevo_context_new(&own);
    if (job->status == COEVO_OK)
        job->status = do_job(own, job);
    coevo_context_free(own);
    return NULL;
}

/* Returns how many succeeded, each with the bytes of a screen that ran alone. */
static int run_together(struct job *jobs)
{
    pthread_t threads[JOBS];
    for (int index = 0; index < JOBS; index++)
        ck_assert_int_eq(pthread_create(&threads[index], NULL, run_job, &jobs[index]), 0);
    for (int index = 0; index < JOBS; index++)
        pthread_join(threads[index], NULL);
    int succeeded = 0;
    for (struct job *job = jobs; job < jobs + JOBS; job++) {
        struct job alone = {.toy = job->toy, .method = job->method};
        run_job(&alone);
        ck_assert_int_eq(alone.status, COEVO_OK);
        ck_assert(job->status == COEVO_ERR_IO || same_bytes(job->output, alone.output));
        succeeded += job->status == COEVO_OK;
        coevo_output_free(alone.output);
        coevo_output_free(job->output);
    }
    return succeeded;
}

START_TEST(test_contexts_screen_the_same_alignments_at_once)
{
    struct toy toy = toy_new();
    struct job jobs[JOBS] = {{.toy = &toy, .method = "plm"},
                             {.toy = &toy, .method = "gaussian"},
                             {.toy = &toy, .method = "plm", .folder = scratch_path("one")},
                             {.toy = &toy, .method = "gaussian", .folder = scratch_path("two")}};
    ck_assert_int_eq(run_together(jobs), JOBS);
    toy_free(&toy);
}
END_TEST

START_TEST(test_threads_read_one_stored_ranking_at_once)
{
    struct toy toy = toy_new();
    coevo_ranking *ranking = toy_screen(&toy, TOY_FAMILIES, scratch_path("out"));
    struct job jobs[JOBS];
    for (int index = 0; index < JOBS; index++)
        jobs[index] = (struct job){.toy = &toy, .shared = ranking, .method = "plm"};
    ck_assert_int_eq(run_together(jobs), JOBS);
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_screens_racing_for_one_folder_leave_it_sound)
{
    struct toy toy = toy_new();
    const char *folder = scratch_path("out");
    struct job jobs[JOBS];
    for (int index = 0; index < JOBS; index++)
        jobs[index] = (struct job){.toy = &toy, .method = "plm", .folder = folder};
    ck_assert_int_ge(run_together(jobs), 1);
    coevo_ranking *stored;
    assert_ok(coevo_ranking_read(ctx, folder, &stored));
    assert_same_and_free(toy_screen(&toy, TOY_FAMILIES, NULL), stored);
    coevo_ranking_free(stored);
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_contexts_screen_the_same_alignments_at_once);
    tcase_add_test(tests, test_threads_read_one_stored_ranking_at_once);
    tcase_add_test(tests, test_screens_racing_for_one_folder_leave_it_sound);
}
