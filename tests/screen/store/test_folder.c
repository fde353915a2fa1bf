/* test_folder.c: screens that are stored, broken off, damaged, changed and carried on. */
#include "core/output.h"
#include "screen/settings.h"
#include "screen/store/helpers.h"

#include <unistd.h>

/* Screens into the scratch folder "out", and checks the result against a screen in memory. */
static void screen_and_check(const struct toy *toy, int count, const char *words)
{
    coevo_ranking *stored = toy_screen(toy, count, scratch_path("out"));
    assert_logged(words);
    assert_same_and_free(toy_screen(toy, count, NULL), stored);
    coevo_ranking_free(stored);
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
    for (size_t size = 0; size < journal.size; size += size < 14 ? 5 : 71) {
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
    assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "`theta` is 0.3 but was 0.2");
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
    assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "`novelty` is unset but was on");
    store_as_other_release(&toy, true, CV_RECIPE + 1);
    assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "the recipe is");
    toy_free(&toy);
}
END_TEST

START_TEST(test_foreign_and_newer_folders_are_left_alone)
{
    static struct file before;
    const char *store = scratch_path("out/screen.store");
    struct toy toy = toy_new();
    assert_ok(try_screen(&toy, 2));
    load(store, &before);
    before.bytes[8] = 3;
    save(store, before.bytes, before.size);
    assert_fails(try_screen(&toy, 2), COEVO_ERR_FORMAT, "in format 3");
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

START_TEST(test_results_of_another_folder_are_reused)
{
    struct toy toy = toy_new();
    coevo_ranking_free(toy_screen(&toy, 3, scratch_path("earlier")));
    assert_ok(coevo_context_set(ctx, "reuse", scratch_path("earlier")));
    coevo_table *plan;
    assert_ok(coevo_ranking_plan(ctx, toy.families, 4, NULL, NULL, &plan));
    coevo_table_free(plan);
    assert_logged("6 pairs, 3 already stored");
    coevo_ranking *reused = toy_screen(&toy, 4, scratch_path("out"));
    assert_logged("6 pairs: 3 already stored");
    assert_ok(coevo_context_set(ctx, "reuse", scratch_path("none")));
    assert_same_and_free(toy_screen(&toy, 4, NULL), reused);
    assert_logged("none: nothing is reused from there, since it holds no results");

    assert_ok(coevo_context_set(ctx, "reuse", scratch_path("earlier")));
    toy_replace(&toy, 2, toy_family("C", 2, 1, TOY_ROWS));
    coevo_ranking_free(toy_screen(&toy, 3, NULL));
    assert_logged("3 pairs: 1 already stored");
    assert_ok(coevo_context_set(ctx, "top", "2"));
    coevo_ranking_free(toy_screen(&toy, 2, NULL));
    assert_logged("since `top` is 2 but was 4");
    assert_logged("1 pair: 0 already stored");
    coevo_ranking_free(reused);
    toy_free(&toy);
}
END_TEST

START_TEST(test_families_come_back_as_they_were)
{
    /* Wider than one batch of columns, with counts of two bytes, and a query with gaps. */
    enum { ROWS = 300, COLUMNS = 300 };
    static uint8_t states[ROWS * COLUMNS];
    static float wanted[COLUMNS * COEVO_STATES], found[COLUMNS * COEVO_STATES];
    struct cv_random random = cv_random_stream(1, 0);
    for (int at = 0; at < ROWS * COLUMNS; at++)
        states[at] = at % 3 ? (uint8_t)cv_random_below(&random, COEVO_STATES) : 5;
    for (int at = 0; at < COLUMNS * COEVO_STATES; at++) {
        int count = 0;
        for (int row = 0; row < ROWS; row++)
            count += states[row * COLUMNS + at / COEVO_STATES] == at % COEVO_STATES;
        wanted[at] = (float)(count / (double)ROWS);
    }
    coevo_alignment *wide;
    assert_ok(coevo_alignment_new(ctx, "C", NULL, states, ROWS, COLUMNS, &wide));
    struct toy toy = toy_new();
    toy_replace(&toy, 2, wide);
    coevo_pair_list *list = list_of("family_a,family_b\nA,B\n");
    coevo_ranking *ranking;
    assert_ok(coevo_ranking_compute(ctx, toy.families, 3, list, scratch_path("out"), &ranking));
    assert_ok(cv_ranking_profile(ctx, ranking, 2, found));
    for (int at = 0; at < COLUMNS * COEVO_STATES; at++)
        ck_assert(found[at] == wanted[at]);
    const struct cv_screened_family *family = &ranking->families[2];
    ck_assert_ptr_nonnull(strchr(family->residue_letters, '-'));
    ck_assert_mem_eq(family->residue_letters, wide->layout.residue_letters, COLUMNS);
    ck_assert_mem_eq(family->residue_numbers, wide->layout.residue_numbers,
                     COLUMNS * sizeof(int64_t));
    coevo_pair_list_free(list);
    coevo_ranking_free(ranking);
    toy_free(&toy);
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
    tcase_add_test(tests, test_foreign_and_newer_folders_are_left_alone);
    tcase_add_test(tests, test_leftovers_of_a_killed_run_are_removed);
    tcase_add_test(tests, test_results_of_another_folder_are_reused);
    tcase_add_test(tests, test_families_come_back_as_they_were);
}
