/* test_lock.c: a folder's lock keeps out other screens, and is not kept by forked children. */
#include "screen/store/helpers.h"
#include "screen/store/lock.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

/* Forks a child that idles until the other end of the pipe is closed. */
static void fork_idler(const int *pipe_ends)
{
    if (fork() != 0)
        return;
    close(pipe_ends[1]);
    _exit(read(pipe_ends[0], &(char){0}, 1) != 0);
}

START_TEST(test_lock_keeps_out_this_process_and_a_plain_flock)
{
    struct toy toy = toy_new();
    assert_ok(try_screen(&toy, 2));
    struct cv_folder_lock lock = {0};
    assert_ok(cv_lock_folder(ctx, scratch_path("out"), &lock));
    assert_fails(try_screen(&toy, 3), COEVO_ERR_IO, "another screen is at work");
    int file = open(scratch_path("out/.lock"), O_RDWR);
    ck_assert_int_ne(flock(file, LOCK_EX | LOCK_NB), 0);
    cv_unlock_folder(&lock);
    ck_assert_int_eq(flock(file, LOCK_EX | LOCK_NB), 0);
    assert_fails(try_screen(&toy, 3), COEVO_ERR_IO, "another screen is at work");
    close(file);
    toy_free(&toy);
}
END_TEST

START_TEST(test_child_does_not_keep_a_released_lock)
{
    const char *folder = scratch_path(".");
    struct cv_folder_lock lock = {0};
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    assert_ok(cv_lock_folder(ctx, folder, &lock));
    fork_idler(ends);
    cv_unlock_folder(&lock);
    assert_ok(cv_lock_folder(ctx, folder, &lock));
    cv_unlock_folder(&lock);
    close(ends[1]);
}
END_TEST

START_TEST(test_orphan_does_not_keep_the_lock_of_a_killed_process)
{
    const char *folder = scratch_path(".");
    struct cv_folder_lock lock = {0};
    int ends[2], outcome;
    ck_assert_int_eq(pipe(ends), 0);
    pid_t holder = fork();
    if (holder == 0) {
        if (cv_lock_folder(ctx, folder, &lock) != COEVO_OK)
            _exit(1);
        fork_idler(ends);
        raise(SIGKILL);
    }
    ck_assert_int_eq(waitpid(holder, &outcome, 0), holder);
    ck_assert(WIFSIGNALED(outcome));
    assert_ok(cv_lock_folder(ctx, folder, &lock));
    cv_unlock_folder(&lock);
    close(ends[1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_lock_keeps_out_this_process_and_a_plain_flock);
    tcase_add_test(tests, test_child_does_not_keep_a_released_lock);
#ifdef __linux__
    tcase_add_test(tests, test_orphan_does_not_keep_the_lock_of_a_killed_process);
#endif
}
