/* test_formats.c: the screens that each release stored. stored/make.sh made them. */
#include "core/output.h"
#include "screen/store/helpers.h"

#include <math.h>

static const char *stored_path(int format, const char *name)
{
    static char path[4096];
    snprintf(path, sizeof path, TEST_SOURCE_DIR "/screen/store/stored/format-%d/%s", format, name);
    return path;
}

static coevo_ranking *read_stored(int format, const char *name)
{
    coevo_ranking *ranking;
    assert_ok(coevo_ranking_read(ctx, stored_path(format, name), &ranking));
    return ranking;
}

/* Each line is as that release wrote it, but for columns that have since been added. */
static void assert_writes(const coevo_ranking *ranking, const char *format, const char *path)
{
    static struct file wanted;
    load(path, &wanted);
    coevo_output *output = written(ranking, format);
    const char *found = coevo_output_data(output);
    for (const char *line = wanted.bytes; *line; line = strchr(line, '\n') + 1) {
        size_t length = strcspn(line, "\n");
        ck_assert_msg(strncmp(found, line, length) == 0 && strchr("\t\n", found[length]), "%s",
                      found);
        found = strchr(found, '\n') + 1;
    }
    ck_assert_str_eq(found, "");
    coevo_output_free(output);
}

static void assert_is_whole_screen(const coevo_ranking *ranking, int format)
{
    assert_writes(ranking, "tsv", stored_path(format, "whole/ranking.tsv"));
    assert_writes(ranking, "contacts", stored_path(format, "whole/contacts.tsv"));
    ck_assert_str_eq(cv_ranking_setting(ranking, "residue-pairs"), "3");
    ck_assert_str_eq(ranking->families[3].path, "families/f3.fasta");
    float profile[16 * COEVO_STATES];
    assert_ok(cv_ranking_profile(ctx, ranking, 3, profile));
    ck_assert_float_eq(profile[15 * COEVO_STATES], 3 / 20.0F); /* the A in its last column */
    for (int index = 1; index < ranking->scored_count; index++)
        ck_assert(ranking->pairs[index - 1].evidence > ranking->pairs[index].evidence);
}

START_TEST(test_screen_opens_with_its_own_numbers)
{
    coevo_ranking *ranking = read_stored(_i, "whole"), *copy;
    assert_is_whole_screen(ranking, _i);
    coevo_output *output = written(ranking, "store");
    assert_ok(coevo_ranking_read_memory(ctx, coevo_output_data(output), coevo_output_size(output),
                                        &copy));
    assert_is_whole_screen(copy, _i);
    coevo_output_free(output);
    coevo_ranking_free(copy);
    coevo_ranking_free(ranking);
}
END_TEST

static coevo_status merge_and_free(coevo_ranking *one, coevo_ranking *other, coevo_ranking **whole)
{
    coevo_status status =
        coevo_ranking_merge(ctx, (const coevo_ranking *[]){one, other}, 2, NULL, whole);
    coevo_ranking_free(one);
    coevo_ranking_free(other);
    return status;
}

START_TEST(test_shards_merge_into_the_screen_of_their_release)
{
    coevo_ranking *whole;
    assert_ok(merge_and_free(read_stored(_i, "shard-2"), read_stored(_i, "shard-1"), &whole));
    assert_is_whole_screen(whole, _i);
    coevo_ranking_free(whole);
    assert_ok(
        merge_and_free(read_stored(_i, "paper-shard-1"), read_stored(_i, "paper-shard-2"), &whole));
    assert_writes(whole, "tsv", stored_path(_i, "paper/ranking.tsv"));
    coevo_ranking_free(whole);
}
END_TEST

START_TEST(test_shards_of_two_recipes_do_not_merge)
{
    coevo_ranking *whole;
    assert_fails(merge_and_free(read_stored(1, "shard-1"), read_stored(2, "shard-2"), &whole),
                 COEVO_ERR_DATA, "the recipe is 2");
}
END_TEST

START_TEST(test_unfinished_screen_opens)
{
    coevo_ranking *whole = read_stored(_i, "whole"), *partial;
    assert_ok(coevo_ranking_read_partial(ctx, stored_path(_i, "unfinished"), &partial));
    ck_assert_int_eq(coevo_ranking_pair_count(partial), 4);
    ck_assert_int_eq(coevo_ranking_pending_count(partial), 2);
    ck_assert_double_eq(partial->pairs[0].score, whole->pairs[0].score);
    ck_assert(!isnan(partial->pairs[0].p_value) == (_i > 1));
    coevo_table *contacts;
    assert_ok(coevo_ranking_contacts(ctx, partial, 0, &contacts));
    ck_assert_double_eq(coevo_table_numbers(contacts, "column_a")[0], 1);
    float profile[16 * COEVO_STATES];
    assert_fails(cv_ranking_profile(ctx, partial, 0, profile), _i > 1 ? COEVO_OK : COEVO_ERR_DATA,
                 _i > 1 ? "" : "finish it with that release");
    coevo_table_free(contacts);
    coevo_ranking_free(partial);
    coevo_ranking_free(whole);
}
END_TEST

START_TEST(test_rerun_neither_mixes_nor_loses_an_older_screen)
{
    static struct file store, table;
    static const char *const asides[] = {"out/recipe-1", "out/recipe-1.2"};
    struct toy toy = toy_new();
    load(stored_path(1, "whole/screen.store"), &store);
    load(stored_path(1, "whole/ranking.tsv"), &table);
    assert_ok(cv_make_folder(ctx, scratch_path("out")));
    for (int round = 0; round < 2; round++) {
        save(scratch_path("out/screen.store"), store.bytes, store.size);
        save(scratch_path("out/ranking.tsv"), table.bytes, table.size);
        assert_ok(coevo_context_set(ctx, "on-change", "stop"));
        assert_fails(try_screen(&toy, 3), COEVO_ERR_DATA, "but was 1 (libcoevo 0.1.0)");
        assert_ok(coevo_context_set(ctx, "on-change", "recompute"));
        coevo_table *plan;
        assert_ok(coevo_ranking_plan(ctx, toy.families, 3, NULL, scratch_path("out"), &plan));
        coevo_table_free(plan);
        assert_holds(scratch_path("out/screen.store"), &store);

        coevo_ranking *fresh = toy_screen(&toy, 3, scratch_path("out")), *old;
        assert_logged(asides[round]);
        assert_same_and_free(toy_screen(&toy, 3, NULL), fresh);
        assert_ok(coevo_ranking_read(ctx, scratch_path(asides[round]), &old));
        assert_is_whole_screen(old, 1);
        coevo_ranking_free(fresh);
        coevo_ranking_free(old);
    }
    assert_holds(scratch_path("out/recipe-1/screen.store"), &store);
    assert_holds(scratch_path("out/recipe-1/ranking.tsv"), &table);
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_screen_opens_with_its_own_numbers, 1, 3);
    tcase_add_loop_test(tests, test_shards_merge_into_the_screen_of_their_release, 1, 3);
    tcase_add_test(tests, test_shards_of_two_recipes_do_not_merge);
    tcase_add_loop_test(tests, test_unfinished_screen_opens, 1, 3);
    tcase_add_test(tests, test_rerun_neither_mixes_nor_loses_an_older_screen);
}
