/* test_shards.c: dealing pairs to shards, and merging them. */
#include "screen/shards.h"
#include "toy.h"

#include <math.h>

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

static int64_t shard_of_names(const char *a, const char *b, int64_t count)
{
    return cv_shard_of(cv_serial_name_of(a), cv_serial_name_of(b), count);
}

/* The values are from a separate program, written from the formula in shards.c. */
START_TEST(test_dealing_never_changes)
{
    ck_assert_int_eq(shard_of_names("RL20", "RL21", 1000), 772);
    ck_assert_int_eq(shard_of_names("nuoA", "nuoB", 1000), 727);
    ck_assert_int_eq(shard_of_names("P0A7_3x", "\xc3\xa9", 1000000), 180422);
}
END_TEST

/* Sixty families of ordinary widths in four shards, named in a series or at random. */
START_TEST(test_shards_cost_about_the_same)
{
    enum { FAMILIES = 60, SHARDS = 4 };
    char names[FAMILIES][16];
    double widths[FAMILIES], loads[SHARDS] = {0}, total = 0;
    struct cv_random random = cv_random_stream(1, 0);
    for (int index = 0; index < FAMILIES; index++) {
        sprintf(names[index], "ECO_RS%05d", 5 * index);
        for (int at = 0; _i && names[index][at]; at++)
            names[index][at] = (char)('a' + cv_random_below(&random, 26));
        widths[index] = 250 * exp(0.5 * cv_random_normal(&random));
    }
    for (int a = 0; a < FAMILIES; a++)
        for (int b = a + 1; b < FAMILIES; b++) {
            double cost = pow(widths[a] + widths[b], 2);
            loads[shard_of_names(names[a], names[b], SHARDS) - 1] += cost;
            total += cost;
        }
    for (int shard = 0; shard < SHARDS; shard++)
        ck_assert_double_eq_tol(loads[shard] * SHARDS / total, 1, _i ? 0.15 : 0.04);
}
END_TEST

START_TEST(test_added_family_makes_no_shard_repeat_a_pair)
{
    /* The new family sorts first, so that every other one's index moves. */
    struct toy toy = toy_new();
    toy_replace(&toy, 4, toy_family("0", 30, 0, TOY_ROWS));
    int64_t new_pairs = 0;
    for (int index = 0; index < 3; index++) {
        char shard = (char)('1' + index);
        const char *folder = scratch_path((char[]){shard, 0});
        assert_ok(coevo_context_set(ctx, "shard", (char[]){shard, '/', '3', 0}));
        coevo_ranking_free(toy_screen(&toy, 4, folder));
        coevo_table *plan;
        assert_ok(coevo_ranking_plan(ctx, toy.families, 5, NULL, folder, &plan));
        for (int64_t row = 0; row < coevo_table_row_count(plan); row++) {
            bool is_new = strcmp(coevo_table_texts(plan, "family_a")[row], "0") == 0;
            ck_assert_str_eq(coevo_table_texts(plan, "note")[row], is_new ? "" : "already stored");
            new_pairs += is_new;
        }
        coevo_table_free(plan);
    }
    ck_assert_int_eq(new_pairs, 4);
    toy_free(&toy);
}
END_TEST

START_TEST(test_shard_has_p_values_and_its_merge_allows_for_the_whole_list)
{
    struct toy toy = toy_new_judged();
    assert_ok(coevo_context_set(ctx, "chosen-from", "4"));
    coevo_ranking *wanted = toy_screen(&toy, 3, NULL), *whole;
    coevo_ranking *shards[] = {shard_of(&toy, 3, 1, 2), shard_of(&toy, 3, 2, 2)};
    const struct cv_ranked_pair *pair = shards[shards[0]->pair_count == 0]->pairs;
    ck_assert_double_eq(pair->p_value, toy_pair(wanted, pair->family_a, pair->family_b)->p_value);
    ck_assert_double_nan(pair->q_value);
    ck_assert_str_eq(pair->note, "no q-value: this is one shard");
    assert_ok(coevo_context_set(ctx, "chosen-from", "auto"));
    assert_ok(merge(shards, 2, &whole));
    ck_assert_int_eq(whole->chosen_from, 4);
    assert_same_and_free(whole, wanted);
    coevo_ranking_free(shards[1]);
    shards[1] = shard_of(&toy, 3, 2, 2);
    assert_fails(merge(shards, 2, &whole), COEVO_ERR_DATA, "chosen from 3 and the other's from 4");
    coevo_ranking_free(shards[0]);
    coevo_ranking_free(shards[1]);
    coevo_ranking_free(wanted);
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
    assert_mismatch(first, shard_of(&toy, 3, 2, 4), "`theta` is 0.3 but was auto");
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
    assert_ok(coevo_context_set(ctx, "shard", "1/2"));
    for (size_t index = 0; index < sizeof values / sizeof *values; index++)
        assert_fails(coevo_context_set(ctx, "shard", values[index]), COEVO_ERR_ARGUMENT, "I/N");
    ck_assert_str_eq(coevo_context_get(ctx, "shard"), "1/2");
    assert_ok(coevo_context_set(ctx, "strategy", "combined"));
    assert_fails(coevo_ranking_compute(ctx, toy.families, 3, NULL, NULL, &ranking),
                 COEVO_ERR_ARGUMENT, "cannot be split");
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_merge_is_exactly_one_run, 0, 3);
    tcase_add_test(tests, test_dealing_never_changes);
    tcase_add_loop_test(tests, test_shards_cost_about_the_same, 0, 2);
    tcase_add_test(tests, test_added_family_makes_no_shard_repeat_a_pair);
    tcase_add_test(tests, test_shard_has_p_values_and_its_merge_allows_for_the_whole_list);
    tcase_add_test(tests, test_merge_names_missing_and_mismatched_shards);
    tcase_add_test(tests, test_bad_shard_is_refused);
}
