/* test_partial.c: looking at a screen that is running or was broken off. */
#include "screen/store/helpers.h"

/* Checks that the finished pairs have their final numbers, and returns how many they are. */
static int64_t check_against(const coevo_ranking *partial, const coevo_ranking *whole)
{
    for (int64_t index = 0; index < partial->pair_count; index++) {
        const struct cv_ranked_pair *pair = &partial->pairs[index];
        const struct cv_ranked_pair *final = toy_pair(whole, pair->family_a, pair->family_b);
        ck_assert(pair->evidence == final->evidence && pair->p_value == final->p_value);
        ck_assert(pair->q_value >= final->q_value);
        ck_assert(index == 0 || pair[-1].evidence >= pair->evidence);
    }
    ck_assert_int_eq(partial->pair_count + coevo_ranking_pending_count(partial), whole->pair_count);
    return partial->pair_count;
}

START_TEST(test_store_cut_at_any_byte_gives_the_pairs_that_are_whole)
{
    static struct file journal;
    const char *folder = scratch_path("out"), *store = scratch_path("out/screen.store");
    struct toy toy = toy_new_judged();
    assert_ok(coevo_context_set(ctx, "residue-pairs", "2"));
    break_off(&toy, 3);
    coevo_ranking *whole = toy_screen(&toy, 3, NULL), *partial;
    load(store, &journal);
    size_t announced =
        (size_t)((char *)memmem(journal.bytes, journal.size, "RECP", 4) - journal.bytes);
    size_t pair_bytes = (journal.size - announced) / 3;
    for (size_t cut = 0; cut <= journal.size; cut += cut < announced - 20 ? 13 : 1) {
        save(store, journal.bytes, cut);
        coevo_status status = coevo_ranking_read_partial(ctx, folder, &partial);
        assert_fails(status, cut < announced ? COEVO_ERR_DATA : COEVO_OK,
                     cut < announced ? "no results yet" : "");
        if (partial)
            ck_assert_int_eq(check_against(partial, whole), (cut - announced) / pair_bytes);
        coevo_ranking_free(partial);
    }
    coevo_ranking_free(whole);
    toy_free(&toy);
}
END_TEST

struct onlooker {
    coevo_context *ctx;
    const char *folder;
    coevo_ranking *seen;
};

static int32_t look(void *user, const char *stage, double fraction)
{
    struct onlooker *onlooker = user;
    (void)fraction;
    if (!onlooker->seen && strcmp(stage, "ranking") == 0)
        return coevo_ranking_read_partial(onlooker->ctx, onlooker->folder, &onlooker->seen);
    return 0;
}

START_TEST(test_running_screen_is_read_and_not_disturbed)
{
    struct toy toy = toy_new();
    struct onlooker onlooker = {.folder = scratch_path("out")};
    assert_ok(coevo_context_new(&onlooker.ctx));
    assert_ok(coevo_context_set_progress(ctx, look, &onlooker));
    coevo_ranking *whole = toy_screen(&toy, 3, onlooker.folder);
    assert_same_and_free(onlooker.seen, whole); /* whose store has since been replaced */
    assert_same_and_free(toy_screen(&toy, 3, NULL), whole);
    coevo_ranking_free(whole);
    coevo_context_free(onlooker.ctx);
    toy_free(&toy);
}
END_TEST

START_TEST(test_latest_run_is_shown_with_its_own_pairs_only)
{
    static struct file journal;
    const char *folder = scratch_path("out"), *store = scratch_path("out/screen.store");
    struct toy toy = toy_new();
    coevo_ranking *first = toy_screen(&toy, 3, folder), *partial, *again;
    assert_ok(coevo_ranking_read_partial(ctx, folder, &partial));
    assert_same_and_free(partial, first);

    assert_ok(coevo_context_set(ctx, "bait", "A"));
    break_off(&toy, 5);
    load(store, &journal);
    save(store, journal.bytes, journal.size - 1);
    assert_ok(coevo_ranking_read_partial(ctx, folder, &partial));
    assert_logged("the screen is unfinished; this is 3 of its 4 pairs");
    for (int index = 0; index < 3; index++)
        ck_assert_int_eq(partial->pairs[index].family_a, 0);

    coevo_output *output = written(partial, "store");
    assert_ok(coevo_ranking_read_memory(ctx, coevo_output_data(output), coevo_output_size(output),
                                        &again));
    ck_assert_int_eq(coevo_ranking_pending_count(again), 1);
    assert_same_and_free(again, partial);
    assert_fails(coevo_ranking_merge(ctx, (const coevo_ranking *[]){partial}, 1, NULL, &again),
                 COEVO_ERR_DATA, "unfinished");
    coevo_output_free(output);
    coevo_ranking_free(partial);
    coevo_ranking_free(first);
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_store_cut_at_any_byte_gives_the_pairs_that_are_whole);
    tcase_add_test(tests, test_running_screen_is_read_and_not_disturbed);
    tcase_add_test(tests, test_latest_run_is_shown_with_its_own_pairs_only);
}
