/* test_output.c: files that appear whole or not at all, memory outputs, and escaping. */
#include "core/output.h"
#include "core/random.h"
#include "support/support.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { LINE_COUNT = 20000 };

/* Plain or gzipped; valid until the next call. */
static const char *content(const char *path)
{
    static char text[1 << 20];
    gzFile file = gzopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    int length = gzread(file, text, sizeof text - 1);
    ck_assert_int_ge(length, 0);
    ck_assert_int_eq(gzclose(file), Z_OK);
    text[length] = '\0';
    return text;
}

static int scratch_entry_count(void)
{
    DIR *folder = opendir(scratch_path("."));
    int count = -2;
    while (folder && readdir(folder))
        count++;
    ck_assert(folder && closedir(folder) == 0);
    return count;
}

static coevo_output *opened(const char *path)
{
    coevo_output *output;
    assert_ok(path ? coevo_output_open(ctx, path, &output)
                   : coevo_output_open_memory(ctx, &output));
    return output;
}

/* Several buffers of text that does not compress well, and one piece longer than a buffer. */
static coevo_output *filled(const char *path)
{
    coevo_output *output = opened(path);
    for (int line = 0; line < LINE_COUNT; line++)
        cv_putf(output, "%016llx\n", (unsigned long long)cv_mix(line));
    cv_putf(output, "%200000s", "end");
    return output;
}

static void write_text(const char *path, const char *text)
{
    coevo_output *output = opened(path);
    cv_put(output, text);
    assert_ok(cv_output_close(ctx, output, COEVO_OK));
}

static const char *const names[] = {"out.tsv", "out.tsv.gz"};

START_TEST(test_file_has_the_bytes_that_memory_has)
{
    const char *path = scratch_path(names[_i]);
    coevo_output *memory = filled(NULL), *file = filled(path);
    ck_assert_int_eq(coevo_output_size(memory), 17 * LINE_COUNT + 200000);
    ck_assert_int_eq(coevo_output_size(file), coevo_output_size(memory));
    ck_assert_ptr_null(coevo_output_data(file));
    ck_assert_int_ne(access(path, F_OK), 0);
    assert_ok(cv_output_close(ctx, file, COEVO_OK));
    ck_assert(strcmp(content(path), coevo_output_data(memory)) == 0);
    struct stat info;
    ck_assert_int_eq(stat(path, &info), 0);
    ck_assert_int_eq(info.st_size < coevo_output_size(memory), _i == 1);
    ck_assert_int_eq(scratch_entry_count(), 1);
    coevo_output_free(memory);
}
END_TEST

START_TEST(test_unfinished_file_leaves_the_earlier_one)
{
    const char *path = scratch_file(names[_i], "earlier");
    coevo_output *output = filled(path);
    ck_assert_str_eq(content(path), "earlier");
    ck_assert_int_eq(cv_output_close(ctx, output, COEVO_ERR_DATA), COEVO_ERR_DATA);
    ck_assert_str_eq(content(path), "earlier");
    ck_assert_int_eq(scratch_entry_count(), 1);
}
END_TEST

START_TEST(test_full_disk_is_reported_and_leaves_the_earlier_file)
{
    const char *path = scratch_file(names[_i], "earlier");
    struct rlimit before;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &before), 0);
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, before.rlim_max}), 0);
    coevo_status status = cv_output_close(ctx, filled(path), COEVO_OK);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_fails(status, COEVO_ERR_IO, "free some space");
    ck_assert_ptr_nonnull(strstr(coevo_context_error(ctx), path));
    ck_assert_str_eq(content(path), "earlier");
    ck_assert_int_eq(scratch_entry_count(), 1);
}
END_TEST

START_TEST(test_two_writers_of_one_path_do_not_mix)
{
    const char *path = scratch_path("out.tsv");
    coevo_output *slow = opened(path);
    cv_put(slow, "slow");
    write_text(path, "quick and longer");
    assert_ok(cv_output_close(ctx, slow, COEVO_OK));
    ck_assert_str_eq(content(path), "slow");
}
END_TEST

START_TEST(test_replacing_keeps_the_link_and_the_permissions)
{
    const char *target = scratch_file("target", "earlier"), *link = scratch_path("link");
    ck_assert_int_eq(chmod(target, 0600), 0);
    ck_assert_int_eq(symlink(target, link), 0);
    write_text(link, "later");
    struct stat info;
    ck_assert(lstat(link, &info) == 0 && S_ISLNK(info.st_mode));
    ck_assert(stat(target, &info) == 0 && (info.st_mode & 0777) == 0600);
    ck_assert_str_eq(content(target), "later");
}
END_TEST

START_TEST(test_pipe_is_written_directly)
{
    const char *path = scratch_path("pipe");
    ck_assert_int_eq(mkfifo(path, 0600), 0);
    int reader = open(path, O_RDONLY | O_NONBLOCK);
    write_text(path, "through");
    char text[16] = "";
    ck_assert_int_eq(read(reader, text, sizeof text - 1), 7);
    ck_assert_str_eq(text, "through");
    close(reader);
}
END_TEST

START_TEST(test_unwritable_place_fails_on_opening)
{
    const char *file = scratch_file("file", "");
    const char *paths[] = {scratch_path("none/out"), scratch_path("file/out"), scratch_path(".")};
    for (int i = 0; i < 3; i++) {
        coevo_output *output = (coevo_output *)paths;
        assert_fails(coevo_output_open(ctx, paths[i], &output), COEVO_ERR_IO, paths[i]);
        ck_assert_ptr_null(output);
    }
    assert_fails(cv_make_folder(ctx, file), COEVO_ERR_IO, file);
    assert_fails(cv_make_folder(ctx, paths[1]), COEVO_ERR_IO, paths[1]);
    assert_fails(cv_make_folder(ctx, ""), COEVO_ERR_IO, "");
}
END_TEST

START_TEST(test_folder_is_made_with_its_parents)
{
    assert_ok(cv_make_folder(ctx, scratch_path("a/b//c/")));
    assert_ok(cv_make_folder(ctx, scratch_path("a/b/c")));
    ck_assert_int_eq(access(scratch_path("a/b/c"), W_OK), 0);
}
END_TEST

START_TEST(test_finished_output_takes_no_more)
{
    coevo_output *output = opened(NULL);
    cv_put(output, "kept");
    assert_ok(coevo_output_finish(ctx, output));
    cv_put(output, "late");
    assert_fails(cv_output_status(ctx, output), COEVO_ERR_ARGUMENT, "already finished");
    assert_fails(coevo_output_finish(ctx, output), COEVO_ERR_ARGUMENT, "");
    ck_assert_str_eq(coevo_output_data(output), "kept");
    coevo_output_free(output);
}
END_TEST

START_TEST(test_text_stays_text_in_json_and_xml)
{
    coevo_output *output = opened(NULL);
    cv_put_json_string(output, "</a>\"\\\n\xC3\xA9\xFF");
    cv_put_xml(output, "<b c='&\">\x01\xC3\xA9\xFF");
    ck_assert_str_eq(coevo_output_data(output),
                     "\"\\u003c/a>\\u0022\\u005c\\u000a\xC3\xA9\xEF\xBF\xBD\""
                     "&#60;b c=&#39;&#38;&#34;&#62;\xEF\xBF\xBD\xC3\xA9\xEF\xBF\xBD");
    coevo_output_free(output);
}
END_TEST

START_TEST(test_null_is_refused)
{
    coevo_output *output;
    assert_fails(coevo_output_open(ctx, NULL, &output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_output_open(ctx, "", &output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_output_open(ctx, "-", NULL), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_output_open_memory(ctx, NULL), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_output_finish(ctx, NULL), COEVO_ERR_ARGUMENT, "");
    ck_assert_int_eq(coevo_output_open_memory(NULL, &output), COEVO_ERR_ARGUMENT);
    ck_assert_ptr_null(coevo_output_data(NULL));
    ck_assert_int_eq(coevo_output_size(NULL), -1);
    coevo_output_free(NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_file_has_the_bytes_that_memory_has, 0, 2);
    tcase_add_loop_test(tests, test_unfinished_file_leaves_the_earlier_one, 0, 2);
    tcase_add_loop_test(tests, test_full_disk_is_reported_and_leaves_the_earlier_file, 0, 2);
    tcase_add_test(tests, test_two_writers_of_one_path_do_not_mix);
    tcase_add_test(tests, test_replacing_keeps_the_link_and_the_permissions);
    tcase_add_test(tests, test_pipe_is_written_directly);
    tcase_add_test(tests, test_unwritable_place_fails_on_opening);
    tcase_add_test(tests, test_folder_is_made_with_its_parents);
    tcase_add_test(tests, test_finished_output_takes_no_more);
    tcase_add_test(tests, test_text_stays_text_in_json_and_xml);
    tcase_add_test(tests, test_null_is_refused);
}
