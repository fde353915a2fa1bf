/* test_selection.c: baits, lists of pairs, and what they do to p- and q-values. */
#include "toy.h"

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

START_TEST(test_p_value_depends_on_the_pair_alone)
{
    struct toy toy = toy_new_judged();
    coevo_ranking *whole = toy_screen(&toy, 4, NULL), *alone = toy_screen(&toy, 2, NULL), *listed;
    coevo_pair_list *list = list_of("family_a,family_b\nA,B\nC,D\n");
    assert_ok(coevo_ranking_compute(ctx, toy.families, 4, list, NULL, &listed));
    ck_assert_double_eq(toy_pair(whole, 0, 1)->p_value, alone->pairs[0].p_value);
    ck_assert_double_eq(toy_pair(listed, 0, 1)->p_value, alone->pairs[0].p_value);
    coevo_pair_list_free(list);
    coevo_ranking_free(whole);
    coevo_ranking_free(alone);
    coevo_ranking_free(listed);
    toy_free(&toy);
}
END_TEST

static const struct origin {
    const char *list, *chosen_from, *bait;
    int64_t tests;
} origins[] = {
    {"family_a,family_b\nA,B\nA,C\n", "auto", "", 2},
    {"family_a,family_b,score,chosen_from\nA,B,2,70\nA,C,1,700\nB,A,1,\n", "auto", "", 700},
    {"family_a,family_b,score\nA,B,2\nA,C,1\n", "auto", "", TOY_PAIRS},
    {"family_a,family_b,score\nA,B,2\nA,C,1\n", "auto", "A", TOY_FAMILIES - 1},
    {"family_a,family_b,score\nA,B,2\nA,C,1\n", "0", "", 2},
    {"family_a,family_b,chosen_from\nA,B,70\nA,C,70\n", "5000", "", 5000},
    {"A,B,known,Y2H\nA,C,guess,none\n", "auto", "", 2},
};

START_TEST(test_q_values_allow_for_all_that_a_list_was_chosen_from)
{
    const struct origin *origin = &origins[_i];
    struct toy toy = toy_new();
    coevo_pair_list *list = list_of(origin->list);
    assert_ok(coevo_context_set(ctx, "chosen-from", origin->chosen_from));
    assert_ok(coevo_context_set(ctx, "bait", origin->bait));
    coevo_ranking *ranking;
    assert_ok(coevo_ranking_compute(ctx, toy.families, TOY_FAMILIES, list, scratch_path("out"),
                                    &ranking));
    ck_assert_int_eq(ranking->chosen_from, origin->tests);
    coevo_pair_list_free(list);
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_bad_chosen_from_is_explained)
{
    char pairs[64];
    assert_fails(plan_list("family_a,family_b,chosen_from\nA,B,9\nA,C,-3\n", pairs),
                 COEVO_ERR_FORMAT, ":3: chosen_from cannot be -3");
    assert_fails(plan_list("family_a,family_b,chosen_from\nA,B,many\n", pairs), COEVO_ERR_FORMAT,
                 "many");
}
END_TEST

START_TEST(test_sieve_chooses_the_pairs_and_leaves_the_options_alone)
{
    struct toy toy = toy_new_judged();
    assert_ok(coevo_context_set(ctx, "sieve", "2"));
    assert_ok(coevo_context_set(ctx, "keep", "7"));
    coevo_ranking *ranking = toy_screen(&toy, TOY_FAMILIES, NULL);
    ck_assert_int_eq(ranking->pair_count, 2);
    ck_assert_int_eq(ranking->chosen_from, TOY_PAIRS);
    ck_assert_str_eq(cv_ranking_setting(ranking, "sieve"), "2");
    ck_assert_str_eq(ctx->options.keep, "7");
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_sieve_is_refused_where_it_has_no_use)
{
    char pairs[64];
    assert_ok(coevo_context_set(ctx, "sieve", "10%"));
    assert_fails(plan_list("family_a,family_b\nA,B\n", pairs), COEVO_ERR_ARGUMENT, "give only one");
    assert_ok(coevo_context_set(ctx, "strategy", "combined"));
    assert_fails(plan_list(NULL, pairs), COEVO_ERR_ARGUMENT, "leave out `sieve`");
}
END_TEST

START_TEST(test_screen_of_days_suggests_the_sieve)
{
    enum { FAMILIES = 400, ROWS = 500, COLUMNS = 1000 };
    static const uint8_t states[ROWS * COLUMNS];
    coevo_alignment *families[FAMILIES];
    for (int index = 0; index < FAMILIES; index++) {
        char name[16];
        snprintf(name, sizeof name, "f%d", index);
        assert_ok(coevo_alignment_new(ctx, name, NULL, states, ROWS, COLUMNS, &families[index]));
    }
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    assert_ok(coevo_context_set(ctx, "match", "rows"));
    for (int count = 3; count <= FAMILIES; count += FAMILIES - 3) {
        coevo_table *plan;
        assert_ok(coevo_ranking_plan(ctx, (const coevo_alignment *const *)families, count, NULL,
                                     NULL, &plan));
        double seconds = 0;
        for (int64_t row = 0; row < coevo_table_row_count(plan); row++)
            seconds += coevo_table_numbers(plan, "core_seconds")[row];
        ck_assert((seconds > 86400) == (count == FAMILIES));
        ck_assert(!strstr(logged(), "set `sieve`") == (count != FAMILIES));
        coevo_table_free(plan);
    }
    for (int index = 0; index < FAMILIES; index++)
        coevo_alignment_free(families[index]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_list_and_bait_choose_the_pairs);
    tcase_add_test(tests, test_bad_list_or_bait_is_explained);
    tcase_add_test(tests, test_p_value_depends_on_the_pair_alone);
    tcase_add_loop_test(tests, test_q_values_allow_for_all_that_a_list_was_chosen_from, 0,
                        sizeof origins / sizeof *origins);
    tcase_add_test(tests, test_bad_chosen_from_is_explained);
    tcase_add_test(tests, test_sieve_chooses_the_pairs_and_leaves_the_options_alone);
    tcase_add_test(tests, test_sieve_is_refused_where_it_has_no_use);
    tcase_add_test(tests, test_screen_of_days_suggests_the_sieve);
}
