/* test_store.c: the sieve's folder, when cut, damaged or from an earlier release. */
#include "sieve/families.h"

#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

/* A file of the only store in the test's folder. It lasts until the next call. */
static const char *part(const char *name)
{
    static char path[4096];
    glob_t found;
    snprintf(path, sizeof path, "%s/*/%s", scratch_path("store"), name);
    ck_assert_int_eq(glob(path, 0, NULL, &found), 0);
    snprintf(path, sizeof path, "%s", found.gl_pathv[0]);
    globfree(&found);
    return path;
}

static void flip_byte(const char *path, long offset)
{
    FILE *file = fopen(path, "r+b");
    ck_assert_ptr_nonnull(file);
    ck_assert_int_eq(fseek(file, offset, SEEK_SET), 0);
    int byte = fgetc(file);
    ck_assert_int_eq(fseek(file, offset, SEEK_SET), 0);
    fputc(byte ^ 0x10, file);
    fclose(file);
}

static void cut(const char *path, int eighths)
{
    struct stat about;
    ck_assert_int_eq(stat(path, &about), 0);
    ck_assert_int_eq(truncate(path, about.st_size * eighths / 8), 0);
}

START_TEST(test_a_store_cut_anywhere_carries_on_to_the_same_table)
{
    simulate("60", "30");
    char *wanted = strdup(sieved(scratch_path("store")));
    for (int eighths = 0; eighths < 8; eighths++) {
        cut(part("scores"), eighths);
        cut(part("sketches"), 7 - eighths);
        coevo_sieve *sieve;
        assert_fails(coevo_sieve_open(ctx, scratch_path("store"), &sieve), COEVO_ERR_DATA,
                     "give the families");
        ck_assert_str_eq(sieved(scratch_path("store")), wanted);
    }
    free(wanted);
    free_families();
}
END_TEST

START_TEST(test_damage_is_never_read_as_a_result)
{
    simulate("60", "30");
    char *wanted = strdup(sieved(scratch_path("store")));
    flip_byte(part("scores"), 1);
    flip_byte(part("sketches"), 1000);
    coevo_table *pairs;
    assert_fails(try_sieve(scratch_path("store"), &pairs), COEVO_ERR_FORMAT, "P1 is damaged");
    ck_assert_str_eq(sieved(scratch_path("store")), wanted);
    flip_byte(part("index"), 40);
    assert_fails(try_sieve(scratch_path("store"), &pairs), COEVO_ERR_FORMAT, "damaged");
    flip_byte(part("index"), 8);
    assert_fails(try_sieve(scratch_path("store"), &pairs), COEVO_ERR_FORMAT, "newer release");
    free(wanted);
    free_families();
}
END_TEST

/* Gives how many bytes there were. */
static size_t load_stored(const char *name, char *bytes, size_t room)
{
    char path[4096];
    snprintf(path, sizeof path, TEST_SOURCE_DIR "/sieve/stored/format-1/%s", name);
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    size_t size = fread(bytes, 1, room - 1, file);
    bytes[size] = '\0';
    fclose(file);
    return size;
}

/* With its scores, and then from its sketches alone. */
START_TEST(test_format_1_opens)
{
    static const char *const names[] = {"index", "sketches", "scores"};
    static char bytes[1 << 15];
    for (int at = 0; at < (_i ? 2 : 3); at++) {
        FILE *copy = fopen(scratch_path(names[at]), "wb");
        ck_assert_ptr_nonnull(copy);
        fwrite(bytes, 1, load_stored(names[at], bytes, sizeof bytes), copy);
        fclose(copy);
    }
    coevo_sieve *sieve;
    coevo_table *pairs;
    assert_ok(coevo_sieve_open(ctx, scratch_path("."), &sieve));
    assert_ok(coevo_sieve_pairs(ctx, sieve, &pairs));
    coevo_sieve_free(sieve);
    load_stored("pairs.tsv", bytes, sizeof bytes);
    ck_assert_str_eq(text_of(pairs), bytes);
    ck_assert_int_eq(!strstr(logged(), "already sieved"), _i);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_a_store_cut_anywhere_carries_on_to_the_same_table);
    tcase_add_test(tests, test_damage_is_never_read_as_a_result);
    tcase_add_loop_test(tests, test_format_1_opens, 0, 2);
}
