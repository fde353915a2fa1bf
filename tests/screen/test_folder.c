/* test_folder.c: screens that are stored, broken off, damaged, changed and carried on. */
#include "core/output.h"
#include "screen/settings.h"
#include "toy.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

enum { STORE_BYTES = 1 << 16 };

struct file {
    char bytes[STORE_BYTES];
    size_t size;
};

static void load(const char *path, struct file *file)
{
    FILE *stream = fopen(path, "rb");
    ck_assert_ptr_nonnull(stream);
    file->size = fread(file->bytes, 1, sizeof file->bytes, stream);
    fclose(stream);
    ck_assert_uint_lt(file->size, sizeof file->bytes);
}

static void save(const char *path, const char *bytes, size_t size)
{
    FILE *stream = fopen(path, "wb");
    ck_assert_ptr_nonnull(stream);
    ck_assert_uint_eq(fwrite(bytes, 1, size, stream), size);
    fclose(stream);
}

static void assert_holds(const char *path, const struct file *wanted)
{
    static struct file found;
    load(path, &found);
    ck_assert(found.size == wanted->size && memcmp(found.bytes, wanted->bytes, found.size) == 0);
}

/* Screens into the scratch folder "out", and checks the result against a screen in memory. */
static void screen_and_check(const struct toy *toy, int count, const char *words)
{
    coevo_ranking *stored = toy_screen(toy, count, scratch_path("out"));
    assert_logged(words);
    assert_same_and_free(toy_screen(toy, count, NULL), stored);
    coevo_ranking_free(stored);
}

static coevo_status try_screen(const struct toy *toy, int count)
{
    coevo_ranking *ranking;
    coevo_status status =
        coevo_ranking_compute(ctx, toy->families, count, NULL, scratch_path("out"), &ranking);
    coevo_ranking_free(ranking);
    return status;
}

static int32_t cancel_before_ranking(void *user, const char *stage, double fraction)
{
    (void)user;
    (void)fraction;
    return strcmp(stage, "ranking") == 0;
}

static void break_off(const struct toy *toy, int count)
{
    assert_ok(coevo_context_set_progress(ctx, cancel_before_ranking, NULL));
    assert_fails(try_screen(toy, count), COEVO_ERR_CANCELLED, "");
    assert_ok(coevo_context_set_progress(ctx, NULL, NULL));
}

START_TEST(test_run_cut_at_any_byte_carries_on_to_the_same_folder)
{
    static struct file journal, finished, table;
    const char *store = scratch_path("out/screen.store"), *tsv = scratch_path("out/ranking.tsv");
    struct toy toy = toy_new();
    assert_ok(coevo_context_set(ctx, "residue-pairs", "2"));
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    break_off(&toy, 3);
    coevo_ranking *ranking;
    assert_fails(coevo_ranking_read(ctx, scratch_path("out"), &ranking), COEVO_ERR_DATA,
                 "unfinished");
    ck_assert_int_ne(access(tsv, F_OK), 0);
    load(store, &journal);
    screen_and_check(&toy, 3, "3 already stored, 0 to compute");
    load(store, &finished);
    load(tsv, &table);
    for (size_t size = 0; size < journal.size; size += size < 14 ? 5 : 61) {
        save(store, journal.bytes, size);
        break_off(&toy, 3); /* so that sound records come to follow the cut one */
        assert_ok(try_screen(&toy, 3));
        assert_holds(store, &finished);
        assert_holds(tsv, &table);
    }
    toy_free(&toy);
}
END_TEST

START_TEST(test_damage_is_found_and_costs_only_its_pair)
{
    static struct file finished;
    const char *store = scratch_path("out/screen.store");
    struct toy toy = toy_new();
    assert_ok(try_screen(&toy, 4));
    load(store, &finished);
    char *hit = (char *)memmem(finished.bytes, finished.size, "RECP", 4) + 40;
    *hit ^= 1;
    save(store, finished.bytes, finished.size);
    *hit ^= 1;
    coevo_ranking *ranking;
    assert_fails(coevo_ranking_read(ctx, scratch_path("out"), &ranking), COEVO_ERR_FORMAT,
                 "damaged");
    screen_and_check(&toy, 4, "5 already stored, 1 to compute");
    assert_holds(store, &finished);
    toy_free(&toy);
}
END_TEST

START_TEST(test_no_cut_or_flipped_store_is_misread)
{
    struct toy toy = toy_new();
    assert_ok(coevo_context_set(ctx, "residue-pairs", "2"));
    coevo_ranking *wanted = toy_screen(&toy, 2, NULL), *ranking;
    coevo_output *output = written(wanted, "store");
    static char bytes[STORE_BYTES];
    int64_t size = coevo_output_size(output);
    memcpy(bytes, coevo_output_data(output), (size_t)size);
    int accepted = 0;
    for (int64_t at = 0; at < size; at++) {
        accepted += coevo_ranking_read_memory(ctx, bytes, at, &ranking) == COEVO_OK;
        bytes[at] ^= 0x10;
        accepted += coevo_ranking_read_memory(ctx, bytes, size, &ranking) == COEVO_OK;
        bytes[at] ^= 0x10;
    }
    ck_assert_int_eq(accepted, 0);
    assert_ok(coevo_ranking_read_memory(ctx, bytes, size, &ranking));
    assert_same_and_free(ranking, wanted);
    coevo_output_free(output);
    coevo_ranking_free(wanted);
    toy_free(&toy);
}
END_TEST

START_TEST(test_only_new_pairs_are_computed_and_none_is_lost)
{
    struct toy toy = toy_new();
    screen_and_check(&toy, 3, "0 already stored, 3 to compute");
    break_off(&toy, 4);
    coevo_ranking *ranking;
    assert_ok(coevo_ranking_read(ctx, scratch_path("out"), &ranking));
    assert_logged("a later screen here is unfinished");
    screen_and_check(&toy, 5, "6 already stored, 4 to compute");
    screen_and_check(&toy, 2, "stay stored: 9");
    screen_and_check(&toy, 5, "10 already stored, 0 to compute");
    coevo_ranking *wanted = toy_screen(&toy, 3, NULL);
    assert_same_and_free(ranking, wanted); /* it has outlived its file */
    coevo_ranking_free(wanted);
    toy_free(&toy);
}
END_TEST

START_TEST(test_added_family_renews_a_combined_screen)
{
    struct toy toy = toy_new();
    assert_ok(coevo_context_set(ctx, "strategy", "combined"));
    assert_ok(try_screen(&toy, 3));
    screen_and_check(&toy, 4, "0 already stored, 6 to compute");
    toy_free(&toy);
}
END_TEST

START_TEST(test_changed_option_is_noticed_by_value)
{
    static struct file before;
    const char *store = scratch_path("out/screen.store");
    struct toy toy = toy_new();
    assert_ok(coevo_context_set(ctx, "theta", "0.2"));
    assert_ok(try_screen(&toy, 3));
    assert_ok(coevo_context_set(ctx, "theta", "2.0e-1"));
    assert_ok(coevo_context_set(ctx, "threads", "3"));
    screen_and_check(&toy, 3, "3 already stored");
    load(store, &before);
    assert_ok(coevo_context_set(ctx, "theta", "0.3"));
    assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "the option theta is 0.3 but was 0.2");
    assert_holds(store, &before);
    assert_ok(coevo_context_set(ctx, "on-change", "recompute"));
    screen_and_check(&toy, 3, "stay stored: 3");
    assert_ok(coevo_context_set(ctx, "theta", "0.2"));
    screen_and_check(&toy, 4, "3 already stored, 3 to compute");
    toy_free(&toy);
}
END_TEST

START_TEST(test_changed_input_is_noticed)
{
    struct toy toy = toy_new();
    break_off(&toy, 4);
    toy_replace(&toy, 2, toy_family("C", 2, 1, TOY_ROWS));
    assert_fails(try_screen(&toy, 4), COEVO_ERR_DATA, "family C has changed");
    assert_ok(coevo_context_set(ctx, "on-change", "recompute"));
    screen_and_check(&toy, 4, "3 already stored, 3 to compute");
    toy_free(&toy);
}
END_TEST

/* Leaves a folder as another release would have, which has one more option. */
static void store_as_other_release(const struct toy *toy, bool at_default, int recipe)
{
    coevo_ranking *ranking = toy_screen(toy, 3, NULL);
    struct cv_setting *added = &ranking->settings[ranking->setting_count++];
    assert_ok(cv_ranking_keep(ctx, ranking, "novelty", &added->name));
    assert_ok(cv_ranking_keep(ctx, ranking, "on", &added->value));
    added->is_default = at_default;
    ranking->recipe = recipe;
    coevo_output *output = written(ranking, "store");
    assert_ok(cv_make_folder(ctx, scratch_path("out")));
    save(scratch_path("out/screen.store"), coevo_output_data(output),
         (size_t)coevo_output_size(output));
    coevo_output_free(output);
    coevo_ranking_free(ranking);
}

START_TEST(test_other_release_agrees_unless_its_option_or_recipe_matters)
{
    struct toy toy = toy_new();
    store_as_other_release(&toy, true, CV_RECIPE);
    screen_and_check(&toy, 3, "3 already stored");
    store_as_other_release(&toy, false, CV_RECIPE);
    assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "the option novelty is unset but was on");
    store_as_other_release(&toy, true, CV_RECIPE + 1);
    assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "the recipe is");
    toy_free(&toy);
}
END_TEST

START_TEST(test_busy_foreign_and_newer_folders_are_left_alone)
{
    static struct file before;
    const char *store = scratch_path("out/screen.store");
    struct toy toy = toy_new();
    assert_ok(try_screen(&toy, 2));
    int lock = open(scratch_path("out/.lock"), O_RDWR);
    ck_assert_int_eq(flock(lock, LOCK_EX | LOCK_NB), 0);
    assert_fails(try_screen(&toy, 3), COEVO_ERR_IO, "another screen is at work");
    close(lock);

    load(store, &before);
    before.bytes[8] = 2;
    save(store, before.bytes, before.size);
    assert_fails(try_screen(&toy, 2), COEVO_ERR_FORMAT, "in format 2");
    assert_holds(store, &before);
    save(store, "my notes", 8);
    assert_fails(try_screen(&toy, 2), COEVO_ERR_FORMAT, "not the store of a screen");
    coevo_ranking *ranking;
    assert_fails(coevo_ranking_read(ctx, scratch_path("none"), &ranking), COEVO_ERR_IO,
                 "no screen here");
    toy_free(&toy);
}
END_TEST

START_TEST(test_leftovers_of_a_killed_run_are_removed)
{
    struct toy toy = toy_new();
    assert_ok(cv_make_folder(ctx, scratch_path("out")));
    const char *ours = scratch_file("out/.contacts.tsv.77-0.part", "cut");
    const char *theirs = scratch_file("out/.thesis.tex.77-0.part", "cut");
    assert_ok(try_screen(&toy, 2));
    ck_assert_int_ne(access(ours, F_OK), 0);
    ck_assert_int_eq(access(theirs, F_OK), 0);
    toy_free(&toy);
}
END_TEST

START_TEST(test_folder_of_format_1_still_opens)
{
    static const char *const files[][2] = {
        {"tsv", TEST_SOURCE_DIR "/screen/stored/ranking.tsv"},
        {"contacts", TEST_SOURCE_DIR "/screen/stored/contacts.tsv"}};
    coevo_ranking *ranking;
    assert_ok(coevo_ranking_read(ctx, TEST_SOURCE_DIR "/screen/stored", &ranking));
    for (int index = 0; index < 2; index++) {
        static struct file wanted;
        load(files[index][1], &wanted);
        wanted.bytes[wanted.size] = '\0';
        coevo_output *output = written(ranking, files[index][0]);
        ck_assert_str_eq(coevo_output_data(output), wanted.bytes);
        coevo_output_free(output);
    }
    ck_assert_str_eq(ranking->version, "0.1.0");
    ck_assert_str_eq(cv_ranking_setting(ranking, "residue-pairs"), "3");
    ck_assert_str_eq(ranking->families[cv_ranking_find_family(ranking, "B")].path, "B.fasta");
    coevo_ranking_free(ranking);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_run_cut_at_any_byte_carries_on_to_the_same_folder);
    tcase_add_test(tests, test_damage_is_found_and_costs_only_its_pair);
    tcase_add_test(tests, test_no_cut_or_flipped_store_is_misread);
    tcase_add_test(tests, test_only_new_pairs_are_computed_and_none_is_lost);
    tcase_add_test(tests, test_added_family_renews_a_combined_screen);
    tcase_add_test(tests, test_changed_option_is_noticed_by_value);
    tcase_add_test(tests, test_changed_input_is_noticed);
    tcase_add_test(tests, test_other_release_agrees_unless_its_option_or_recipe_matters);
    tcase_add_test(tests, test_busy_foreign_and_newer_folders_are_left_alone);
    tcase_add_test(tests, test_leftovers_of_a_killed_run_are_removed);
    tcase_add_test(tests, test_folder_of_format_1_still_opens);
}
