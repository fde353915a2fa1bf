/* test_shards.c: baits, lists of pairs, shards and merging. */
#include "ranking/ranking.h"
#include "toy.h"

enum { MOST_SHARDS = 12 };

static coevo_ranking *shard_of(const struct toy *toy, int families, int shard, int count)
{
    char value[32];
    snprintf(value, sizeof value, "%d/%d", shard, count);
    assert_ok(coevo_context_set(ctx, "shard", value));
    return toy_screen(toy, families, NULL);
}

static coevo_status merge(coevo_ranking **shards, int count, coevo_ranking **whole)
{
    return coevo_ranking_merge(ctx, (const coevo_ranking *const *)shards, count, NULL, whole);
}

START_TEST(test_merge_is_exactly_one_run)
{
    static const int counts[] = {1, 3, MOST_SHARDS};
    struct toy toy = toy_new();
    toy_replace(&toy, 4, toy_family("E", 4, 500, 20));
    assert_ok(coevo_context_set(ctx, "top", "2"));
    coevo_ranking *wanted = toy_screen(&toy, TOY_FAMILIES, NULL), *shards[MOST_SHARDS], *whole;
    int count = counts[_i];
    for (int index = 0; index < count; index++)
        shards[index] = shard_of(&toy, TOY_FAMILIES, count - index, count);
    assert_ok(coevo_context_set(ctx, "top", "5")); /* the shards' options count, not these */
    assert_ok(merge(shards, count, &whole));
    for (int index = 0; index < count; index++)
        coevo_ranking_free(shards[index]);
    assert_same_and_free(whole, wanted);
    coevo_ranking_free(wanted);
    toy_free(&toy);
}
END_TEST

START_TEST(test_shards_are_split_by_cost)
{
    /* The three pairs of the wide family cost far more than the other three together. */
    struct toy toy = toy_new();
    toy_replace(&toy, 3, toy_family("D", 60, 0, TOY_ROWS));
    int wide_pairs[4] = {0}, pairs[4];
    for (int shard = 0; shard < 4; shard++) {
        assert_ok(coevo_context_set(ctx, "shard", (char[]){(char)('1' + shard), '/', '4', 0}));
        coevo_table *plan;
        assert_ok(coevo_ranking_plan(ctx, toy.families, 4, NULL, NULL, &plan));
        pairs[shard] = (int)coevo_table_row_count(plan);
        for (int row = 0; row < pairs[shard]; row++)
            wide_pairs[shard] += strcmp(coevo_table_texts(plan, "family_b")[row], "D") == 0;
        coevo_table_free(plan);
        ck_assert_int_eq(pairs[shard], shard < 3 ? 1 : 3);
        ck_assert_int_eq(wide_pairs[shard], shard < 3);
    }
    toy_free(&toy);
}
END_TEST

START_TEST(test_shard_gives_no_verdict)
{
    struct toy toy = toy_new();
    coevo_ranking *shard = shard_of(&toy, 3, 1, 2);
    ck_assert_double_nan(shard->pairs[0].p_value);
    ck_assert_str_eq(shard->pairs[0].note, "verdict withheld: this is one shard");
    coevo_ranking_free(shard);
    toy_free(&toy);
}
END_TEST

static void assert_mismatch(coevo_ranking *first, coevo_ranking *second, const char *words)
{
    coevo_ranking *whole;
    assert_fails(merge((coevo_ranking *[]){first, second}, 2, &whole), COEVO_ERR_DATA, words);
    coevo_ranking_free(second);
}

START_TEST(test_merge_names_missing_and_mismatched_shards)
{
    struct toy toy = toy_new();
    coevo_ranking *first = shard_of(&toy, 3, 1, 4);
    assert_mismatch(first, shard_of(&toy, 3, 3, 4), "missing shards 2/4, 4/4;");
    assert_mismatch(first, shard_of(&toy, 3, 1, 4), "both shard 1/4");
    assert_mismatch(first, shard_of(&toy, 3, 2, 2), "shard 2/2 and the other is 1/4");
    assert_mismatch(first, shard_of(&toy, 4, 2, 4), "only one of them has family D");
    assert_ok(coevo_context_set(ctx, "bait", "A"));
    assert_mismatch(first, shard_of(&toy, 3, 2, 4), "its bait");
    toy_replace(&toy, 1, toy_family("B", 1, 1, TOY_ROWS));
    assert_mismatch(first, shard_of(&toy, 3, 2, 4), "family B has changed");
    assert_ok(coevo_context_set(ctx, "theta", "0.3"));
    assert_mismatch(first, shard_of(&toy, 3, 2, 4), "theta is 0.3 but was auto");
    coevo_ranking_free(first);
    toy_free(&toy);
}
END_TEST

START_TEST(test_bad_shard_is_refused)
{
    static const char *const values[] = {"0/2",   "3/2", "1",    "1/",       "/2",
                                         "1/2/3", "a/b", "-1/2", "1/9999999"};
    struct toy toy = toy_new();
    coevo_ranking *ranking;
    for (size_t index = 0; index < sizeof values / sizeof *values; index++) {
        assert_ok(coevo_context_set(ctx, "shard", values[index]));
        assert_fails(coevo_ranking_compute(ctx, toy.families, 3, NULL, NULL, &ranking),
                     COEVO_ERR_ARGUMENT, "give I/N");
    }
    assert_ok(coevo_context_set(ctx, "shard", "1/2"));
    assert_ok(coevo_context_set(ctx, "strategy", "combined"));
    assert_fails(coevo_ranking_compute(ctx, toy.families, 3, NULL, NULL, &ranking),
                 COEVO_ERR_ARGUMENT, "cannot be split");
    toy_free(&toy);
}
END_TEST

/* Gives the planned pairs as "CD AB ", costliest first. */
static coevo_status plan_list(const char *text, char *pairs)
{
    coevo_pair_list *list = NULL;
    coevo_status status =
        text ? coevo_pair_list_read_memory(ctx, text, (int64_t)strlen(text), &list) : COEVO_OK;
    if (status != COEVO_OK)
        return status;
    struct toy toy = toy_new();
    coevo_table *plan;
    status = coevo_ranking_plan(ctx, toy.families, TOY_FAMILIES, list, NULL, &plan);
    for (int64_t row = 0; row < coevo_table_row_count(plan); row++)
        pairs += sprintf(pairs, "%s%s ", coevo_table_texts(plan, "family_a")[row],
                         coevo_table_texts(plan, "family_b")[row]);
    coevo_table_free(plan);
    coevo_pair_list_free(list);
    toy_free(&toy);
    return status;
}

START_TEST(test_list_and_bait_choose_the_pairs)
{
    static const char list[] = "My pairs\r\nFamily A;Family B\r\nB;A\r\n;\r\n\"C\";D\r\nA;B\r\n";
    char pairs[64] = "";
    assert_ok(plan_list(list, pairs));
    ck_assert_str_eq(pairs, "CD AB ");
    assert_logged("screened once: 1");
    assert_ok(coevo_context_set(ctx, "bait", "C"));
    assert_ok(plan_list(list, pairs));
    ck_assert_str_eq(pairs, "CD ");
    assert_ok(plan_list(NULL, pairs));
    ck_assert_str_eq(pairs, "CE CD BC AC ");
}
END_TEST

START_TEST(test_bad_list_or_bait_is_explained)
{
    char pairs[64];
    assert_fails(plan_list("family_a,family_b\nA,B\nA,Z\n", pairs), COEVO_ERR_DATA,
                 ":3: no family is called \"Z\"");
    assert_fails(plan_list("family_a,family_b\nA,A\n", pairs), COEVO_ERR_DATA,
                 ":2: \"A\" is paired with itself");
    assert_fails(plan_list("family_a,family_b\n", pairs), COEVO_ERR_FORMAT, "lists no pairs");
    assert_ok(coevo_context_set(ctx, "bait", "E"));
    assert_fails(plan_list("family_a,family_b\nA,B\n", pairs), COEVO_ERR_DATA, "no listed pair");
    assert_ok(coevo_context_set(ctx, "bait", "Z"));
    assert_fails(plan_list(NULL, pairs), COEVO_ERR_DATA, "bait \"Z\" is none of the families");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_merge_is_exactly_one_run, 0, 3);
    tcase_add_test(tests, test_shards_are_split_by_cost);
    tcase_add_test(tests, test_shard_gives_no_verdict);
    tcase_add_test(tests, test_merge_names_missing_and_mismatched_shards);
    tcase_add_test(tests, test_bad_shard_is_refused);
    tcase_add_test(tests, test_list_and_bait_choose_the_pairs);
    tcase_add_test(tests, test_bad_list_or_bait_is_explained);
}
