/* test_context.c: versions, errors, log, progress and limits. */
#include "core/context.h"
#include "core/machine.h"
#include "support/support.h"

#include <errno.h>
#include <sched.h>

/* These are compiled into users' programs, where abidiff cannot see them. */
_Static_assert(COEVO_OK == 0 && COEVO_ERR_ARGUMENT == 1 && COEVO_ERR_MEMORY == 2 &&
                   COEVO_ERR_IO == 3 && COEVO_ERR_FORMAT == 4 && COEVO_ERR_DATA == 5 &&
                   COEVO_ERR_LIMIT == 6 && COEVO_ERR_CANCELLED == 7 && COEVO_LOG_NOTE == 0 &&
                   COEVO_LOG_WARNING == 1 && COEVO_STATES == 21,
               "a public constant has changed");

START_TEST(test_library_and_header_have_one_version)
{
    char text[32];
    int32_t number = coevo_version_number();
    cv_format(text, sizeof text, "%d.%d.%d", number / 10000, number / 100 % 100, number % 100);
    ck_assert_int_eq(number, COEVO_VERSION_NUMBER);
    ck_assert_str_eq(coevo_version(), COEVO_VERSION);
    ck_assert_str_eq(coevo_version(), text);
}
END_TEST

START_TEST(test_each_status_has_its_own_text)
{
    for (coevo_status a = -1; a <= COEVO_ERR_CANCELLED; a++)
        for (coevo_status b = a + 1; b <= COEVO_ERR_CANCELLED; b++)
            ck_assert_str_ne(coevo_status_text(a), coevo_status_text(b));
    ck_assert_str_eq(coevo_status_text(INT32_MAX), "unknown status");
}
END_TEST

START_TEST(test_null_context_is_refused)
{
    ck_assert_int_eq(coevo_context_new(NULL), COEVO_ERR_ARGUMENT);
    ck_assert_int_eq(coevo_context_set_log(NULL, NULL, NULL), COEVO_ERR_ARGUMENT);
    ck_assert_int_eq(coevo_context_set_progress(NULL, NULL, NULL), COEVO_ERR_ARGUMENT);
    ck_assert_ptr_null(coevo_context_error(NULL));
    coevo_context_free(NULL);
}
END_TEST

START_TEST(test_error_may_extend_itself_and_stays_printable)
{
    ck_assert_str_eq(coevo_context_error(ctx), "");
    cv_set_error(ctx, "bad \x1b[2J name");
    cv_set_error(ctx, "a.fasta: %s", coevo_context_error(ctx));
    ck_assert_str_eq(coevo_context_error(ctx), "a.fasta: bad ?[2J name");
    cv_set_error(ctx, "%9000s", "long");
    ck_assert_uint_eq(strlen(coevo_context_error(ctx)), sizeof ctx->error - 1);
}
END_TEST

START_TEST(test_system_error_gives_path_cause_and_remedy)
{
    errno = ENOENT;
    assert_fails(cv_fail_system(ctx, "a.fasta", "read"), COEVO_ERR_IO,
                 "a.fasta: cannot read: No such file or directory; check the path");
    errno = ENOMEM;
    assert_fails(cv_fail_system(ctx, "a.fasta", "read"), COEVO_ERR_MEMORY, "a.fasta");
}
END_TEST

START_TEST(test_log_hears_the_context_but_not_its_child)
{
    coevo_context child;
    cv_child_init(&child, ctx);
    cv_note(ctx, "%d rows", 3);
    cv_note(&child, "from the child");
    cv_warn(ctx, "two\nlines");
    assert_ok(coevo_context_set_log(ctx, NULL, NULL));
    cv_note(ctx, "unheard");
    ck_assert_str_eq(logged(), "3 rows\ntwo?lines\n");
}
END_TEST

static int32_t cancel_at_the_end(void *user, const char *stage, double fraction)
{
    ck_assert_str_eq(stage, "testing");
    *(double *)user = fraction;
    return fraction >= 1;
}

START_TEST(test_progress_reports_start_and_end_and_cancels)
{
    static const char stage[] = "testing";
    double seen = -1;
    assert_ok(coevo_context_set_progress(ctx, cancel_at_the_end, &seen));
    assert_ok(cv_progress(ctx, stage, 0));
    ck_assert_double_eq(seen, 0);
    assert_fails(cv_progress(ctx, stage, 1.5), COEVO_ERR_CANCELLED, "cancelled");
    ck_assert_double_eq(seen, 1);
    assert_ok(cv_progress(ctx, stage, 0));
}
END_TEST

START_TEST(test_memory_limit_names_what_is_needed)
{
    assert_ok(coevo_context_set(ctx, "max-memory", "10M"));
    assert_ok(cv_require_memory(ctx, 10 << 20, "the fit"));
    assert_fails(cv_require_memory(ctx, (10 << 20) + 1, "the fit"), COEVO_ERR_LIMIT,
                 "the fit needs 11M of memory but the limit is 10M");
    assert_ok(coevo_context_set(ctx, "max-memory", "auto"));
    ck_assert_double_gt(cv_memory_limit(ctx), 0);
    ck_assert_double_lt(cv_memory_limit(ctx), cv_usable_memory());
}
END_TEST

#ifdef __linux__
START_TEST(test_default_threads_follow_the_affinity_mask)
{
    cpu_set_t before, one;
    ck_assert_int_eq(sched_getaffinity(0, sizeof before, &before), 0);
    int core = sched_getcpu();
    CPU_ZERO(&one);
    CPU_SET(core, &one);
    ck_assert_int_eq(sched_setaffinity(0, sizeof one, &one), 0);
    ck_assert_int_eq(cv_thread_count(ctx), 1);
    ck_assert_int_eq(sched_setaffinity(0, sizeof before, &before), 0);
}
END_TEST
#endif

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_library_and_header_have_one_version);
    tcase_add_test(tests, test_each_status_has_its_own_text);
    tcase_add_test(tests, test_null_context_is_refused);
    tcase_add_test(tests, test_error_may_extend_itself_and_stays_printable);
    tcase_add_test(tests, test_system_error_gives_path_cause_and_remedy);
    tcase_add_test(tests, test_log_hears_the_context_but_not_its_child);
    tcase_add_test(tests, test_progress_reports_start_and_end_and_cancels);
    tcase_add_test(tests, test_memory_limit_names_what_is_needed);
#ifdef __linux__
    tcase_add_test(tests, test_default_threads_follow_the_affinity_mask);
#endif
}
