/* test_screen.c: what a screen computes, in memory. */
#include "ranking/ranking.h"
#include "toy.h"

#include <math.h>

static coevo_table *table_of(const coevo_ranking *ranking)
{
    coevo_table *table;
    assert_ok(coevo_ranking_table(ctx, ranking, INT64_MAX, &table));
    return table;
}

static coevo_scores *joined_scores(const coevo_alignment *const *families, int count)
{
    coevo_matching *matching;
    coevo_alignment *joined;
    coevo_scores *scores;
    assert_ok(coevo_matching_new(ctx, families, count, &matching));
    assert_ok(coevo_matching_join(ctx, matching, &joined));
    assert_ok(coevo_scores_compute(ctx, joined, &scores));
    coevo_matching_free(matching);
    coevo_alignment_free(joined);
    return scores;
}

START_TEST(test_planted_pair_and_its_columns_come_first)
{
    assert_ok(coevo_context_set(ctx, "strategy", _i & 1 ? "combined" : "paired"));
    assert_ok(coevo_context_set(ctx, "method", _i & 2 ? "gaussian" : "plm"));
    assert_ok(coevo_context_set(ctx, "residue-pairs", "7"));
    struct toy toy = toy_new();
    coevo_ranking *ranking = toy_screen(&toy, TOY_FAMILIES, NULL);
    toy_free(&toy);
    ck_assert_int_eq(coevo_ranking_pair_count(ranking), TOY_PAIRS);
    coevo_table *table = table_of(ranking), *contacts;
    assert_ok(coevo_ranking_contacts(ctx, ranking, 0, &contacts));
    coevo_ranking_free(ranking);
    ck_assert_str_eq(coevo_table_texts(table, "family_a")[0], "A");
    ck_assert_str_eq(coevo_table_texts(table, "family_b")[0], "B");
    ck_assert_double_eq(coevo_table_numbers(table, "sequences")[0], TOY_ROWS);
    ck_assert_int_eq(coevo_table_row_count(contacts), 7);
    ck_assert_double_eq(coevo_table_numbers(contacts, "column_a")[0], TOY_COLUMN_A + 1);
    ck_assert_double_eq(coevo_table_numbers(contacts, "column_b")[0], TOY_COLUMN_B + 1);
    coevo_table_free(table);
    coevo_table_free(contacts);
}
END_TEST

START_TEST(test_each_score_is_that_of_a_fit_made_by_hand)
{
    bool combined = _i;
    assert_ok(coevo_context_set(ctx, "preset", "paper"));
    assert_ok(coevo_context_set(ctx, "strategy", combined ? "combined" : "paired"));
    struct toy toy = toy_new();
    coevo_ranking *ranking = toy_screen(&toy, 4, NULL);
    for (int index = 0; index < 6; index++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[index];
        const coevo_alignment *both[] = {toy.families[pair->family_a],
                                         toy.families[pair->family_b]};
        coevo_scores *scores = combined ? joined_scores(toy.families, 4) : joined_scores(both, 2);
        double score;
        assert_ok(coevo_scores_interaction(ctx, scores, combined ? pair->family_a : 0,
                                           combined ? pair->family_b : 1, &score));
        ck_assert_double_eq(pair->score, score);
        ck_assert_double_eq(pair->effective_sequences, coevo_scores_effective_sequences(scores));
        ck_assert(index == 0 || pair[-1].evidence >= pair->evidence);
        coevo_scores_free(scores);
    }
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

/* Forty species with two rows each, whose first columns move together. */
static coevo_alignment *paralogs(const char *name, uint64_t seed)
{
    char text[TOY_TEXT_BYTES], *end = text;
    struct cv_random own = cv_random_stream(seed, 0), shared = cv_random_stream(0, 0);
    for (int row = 0; row < 80; row++) {
        end += sprintf(end, ">%s%d [Genus species%d]\n", name, row, row / 2);
        for (int column = 0; column < 16; column++)
            *end++ = "ACDE"[cv_random_below(column ? &own : &shared, 4)];
        *end++ = '\n';
    }
    coevo_alignment *family;
    assert_ok(coevo_alignment_read_memory(ctx, name, text, end - text, &family));
    return family;
}

START_TEST(test_steps_called_one_by_one_give_the_same_numbers)
{
    bool by_coevolution = _i;
    struct toy toy = toy_new_judged();
    if (by_coevolution) {
        assert_ok(coevo_context_set(ctx, "match", "coevolution"));
        for (int index = 0; index < 3; index++)
            toy_replace(&toy, index,
                        paralogs((char[]){(char)('A' + index), 0}, 1 + (uint64_t)index));
    }
    coevo_ranking *ranking = toy_screen(&toy, 3, NULL);
    assert_ok(coevo_context_set(ctx, "cross-fit", by_coevolution ? "yes" : "auto"));
    for (int index = 0; index < 3; index++) {
        const struct cv_ranked_pair *pair = &ranking->pairs[index];
        const coevo_alignment *both[] = {toy.families[pair->family_a],
                                         toy.families[pair->family_b]};
        coevo_scores *scores = joined_scores(both, 2);
        coevo_verdict *verdict;
        assert_ok(coevo_verdict_compute(ctx, scores, 0, 1, &verdict));
        ck_assert_double_eq(pair->score, coevo_verdict_score(verdict));
        ck_assert_double_eq(pair->evidence, coevo_verdict_evidence(verdict));
        ck_assert_double_eq(pair->p_value, coevo_verdict_p_value(verdict));
        coevo_verdict_free(verdict);
        ck_assert_double_eq(pair->effective_sequences, coevo_scores_effective_sequences(scores));
        struct cv_residue_pair stored[50], wanted[50];
        int64_t count;
        assert_ok(cv_ranking_residue_pairs(ctx, ranking, index, stored, &count));
        ck_assert_int_eq(cv_scores_best_between(scores, 0, 1, 50, wanted), count);
        for (int at = 0; at < count; at++)
            wanted[at].column_b -= (int32_t)both[0]->columns;
        ck_assert_mem_eq(stored, wanted, sizeof stored);
        coevo_scores_free(scores);
    }
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_combined_pair_counts_only_rows_that_have_both)
{
    int common = _i ? 20 : 0;
    assert_ok(coevo_context_set(ctx, "strategy", "combined"));
    struct toy toy;
    toy.families[0] = toy_family("A", 12, 0, 70 + common);
    toy.families[1] = toy_family("B", 13, 70, 70);
    for (int index = 2; index < TOY_FAMILIES; index++)
        toy.families[index] = toy_family((char[]){(char)('A' + index), 0}, 12 + index, 0, 140);
    coevo_ranking *ranking = toy_screen(&toy, 4, NULL);
    const struct cv_ranked_pair *apart = toy_pair(ranking, 0, 1), *whole = toy_pair(ranking, 2, 3);
    ck_assert_int_eq(apart->sequences, common);
    ck_assert_ptr_nonnull(strstr(apart->note, common ? "withheld" : "no joined row has both"));
    ck_assert_double_nan(apart->p_value);
    ck_assert(!(apart->effective_sequences > common));
    ck_assert_int_eq(whole->sequences, 140);
    ck_assert(whole->p_value > 0);
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_threads_and_argument_order_change_no_byte)
{
    struct toy toy = toy_new(), reversed;
    for (int index = 0; index < TOY_FAMILIES; index++)
        reversed.families[index] = toy.families[TOY_FAMILIES - 1 - index];
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    coevo_ranking *wanted = toy_screen(&toy, TOY_FAMILIES, NULL);
    assert_ok(coevo_context_set(ctx, "threads", "3"));
    assert_same_and_free(toy_screen(&reversed, TOY_FAMILIES, NULL), wanted);
    assert_logged("matched by unique for 10 pairs; of their 1200 rows, 0 were left out");
    coevo_ranking_free(wanted);
    toy_free(&toy);
}
END_TEST

START_TEST(test_pairs_without_a_score_are_last_with_their_reason)
{
    struct toy toy = toy_new();
    toy_replace(&toy, 2, toy_family("0", 2, TOY_ROWS - 3, 20));
    toy_replace(&toy, 3, toy_family("1", 3, 500, 20));
    coevo_ranking *ranking = toy_screen(&toy, 4, NULL);
    coevo_table *table = table_of(ranking), *contacts;
    const char *const *notes = coevo_table_texts(table, "note");
    ck_assert(coevo_table_numbers(table, "score")[0] > 0);
    for (int row = 1; row < 6; row++) {
        bool few = row == 2 || row == 3;
        ck_assert_double_nan(coevo_table_numbers(table, "score")[row]);
        ck_assert_double_eq(coevo_table_numbers(table, "sequences")[row], few ? 3 : 0);
        ck_assert_str_eq(notes[row], few ? "too few matched rows" : "no organism in common");
    }
    assert_ok(coevo_ranking_contacts(ctx, ranking, 5, &contacts));
    ck_assert_int_eq(coevo_table_row_count(contacts), 0);
    assert_logged("no score for 5 of 6 pairs");
    coevo_table_free(contacts);
    coevo_table_free(table);
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_fit_that_gives_up_is_marked)
{
    struct toy toy = toy_new();
    assert_ok(coevo_context_set(ctx, "max-passes", "1"));
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    coevo_ranking *ranking = toy_screen(&toy, 2, NULL);
    ck_assert_ptr_nonnull(strstr(ranking->pairs[0].note, "did not converge"));
    assert_logged("did not converge for 1 of 1 pairs");
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

static void assert_refused(const struct toy *toy, int count, coevo_status status, const char *words)
{
    coevo_ranking *ranking;
    assert_fails(coevo_ranking_compute(ctx, toy->families, count, NULL, NULL, &ranking), status,
                 words);
    ck_assert_ptr_null(ranking);
}

START_TEST(test_hopeless_screens_are_refused)
{
    struct toy toy = toy_new();
    assert_refused(&toy, 1, COEVO_ERR_DATA, "at least two");
    assert_ok(coevo_context_set(ctx, "min-sequences", "61"));
    assert_refused(&toy, 3, COEVO_ERR_DATA, "too few matched rows");
    assert_ok(coevo_context_set(ctx, "strategy", "combined"));
    assert_refused(&toy, 3, COEVO_ERR_DATA, "too few matched rows");
    assert_ok(coevo_context_set(ctx, "strategy", "paired"));
    toy_replace(&toy, 1, toy_family("B", 1, 500, 20));
    assert_refused(&toy, 2, COEVO_ERR_DATA, "in common");
    toy_replace(&toy, 2, toy_family("A", 2, 0, 20));
    assert_refused(&toy, 3, COEVO_ERR_DATA, "two families have the name \"A\"");
    toy_free(&toy);
}
END_TEST

START_TEST(test_memory_limit_runs_fewer_fits_and_then_refuses)
{
    struct toy toy = toy_new();
    assert_ok(coevo_context_set(ctx, "threads", "2"));
    coevo_table *plan;
    assert_ok(coevo_ranking_plan(ctx, toy.families, TOY_FAMILIES, NULL, NULL, &plan));
    double largest = coevo_table_numbers(plan, "memory_bytes")[0], inputs = 100000;
    coevo_table_free(plan);
    ck_assert_double_gt(largest, inputs);
    coevo_ranking *wanted = toy_screen(&toy, TOY_FAMILIES, NULL);
    assert_ok(coevo_context_set_number(ctx, "max-memory", largest + inputs));
    assert_same_and_free(toy_screen(&toy, TOY_FAMILIES, NULL), wanted);
    assert_logged("room for only 1 fit at once");
    assert_ok(coevo_context_set_number(ctx, "max-memory", largest));
    assert_refused(&toy, TOY_FAMILIES, COEVO_ERR_LIMIT, "largest fit, of D with E, needs");
    coevo_ranking_free(wanted);
    toy_free(&toy);
}
END_TEST

START_TEST(test_plan_counts_rows_and_fits_nothing)
{
    struct toy toy = toy_new();
    toy_replace(&toy, 1, toy_family("B", 1, 20, TOY_ROWS));
    toy_replace(&toy, 2, toy_family("C", 2, 75, TOY_ROWS));
    coevo_table *plan;
    assert_ok(coevo_ranking_plan(ctx, toy.families, 3, NULL, NULL, &plan));
    static const double rows[] = {5, 0, 40}, columns[] = {11, 10, 9};
    static const char *const notes[] = {"too few matched rows", "no organism in common", ""};
    for (int row = 0; row < 3; row++) {
        ck_assert_double_eq(coevo_table_numbers(plan, "sequences")[row], rows[row]);
        ck_assert_double_eq(coevo_table_numbers(plan, "columns")[row], columns[row]);
        ck_assert_str_eq(coevo_table_texts(plan, "note")[row], notes[row]);
        ck_assert((coevo_table_numbers(plan, "core_seconds")[row] > 0) == (row == 2));
    }
    assert_logged("3 pairs, 0 already stored, 1 to compute");
    coevo_table_free(plan);
    toy_free(&toy);
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    struct toy toy = toy_new();
    coevo_ranking *ranking = toy_screen(&toy, 2, NULL), *made;
    const coevo_alignment *const *all = toy.families, *holed[] = {all[0], NULL};
    const coevo_ranking *shards[] = {ranking, NULL};
    coevo_output *output = written(ranking, "tsv");
    coevo_table *table;
    coevo_pair_list *list;
    const coevo_status found[] = {
        coevo_ranking_compute(NULL, all, 2, NULL, NULL, &made),
        coevo_ranking_compute(ctx, NULL, 2, NULL, NULL, &made),
        coevo_ranking_compute(ctx, holed, 2, NULL, NULL, &made),
        coevo_ranking_compute(ctx, all, 0, NULL, NULL, &made),
        coevo_ranking_compute(ctx, all, 2, NULL, "", &made),
        coevo_ranking_compute(ctx, all, 2, NULL, NULL, NULL),
        coevo_ranking_plan(ctx, NULL, 2, NULL, NULL, &table),
        coevo_ranking_plan(ctx, all, -1, NULL, NULL, &table),
        coevo_ranking_plan(ctx, all, 2, NULL, NULL, NULL),
        coevo_ranking_read(ctx, NULL, &made),
        coevo_ranking_read(ctx, "x", NULL),
        coevo_ranking_read(ctx, "", &made),
        coevo_ranking_read_partial(ctx, NULL, &made),
        coevo_ranking_read_partial(ctx, "x", NULL),
        coevo_ranking_read_memory(ctx, NULL, 1, &made),
        coevo_ranking_read_memory(ctx, "x", -1, &made),
        coevo_ranking_read_memory(ctx, "x", 1, NULL),
        coevo_ranking_merge(ctx, NULL, 1, NULL, &made),
        coevo_ranking_merge(ctx, shards, 0, NULL, &made),
        coevo_ranking_merge(ctx, shards, 2, NULL, &made),
        coevo_ranking_merge(ctx, shards, 1, NULL, NULL),
        coevo_ranking_table(ctx, NULL, 1, &table),
        coevo_ranking_table(ctx, ranking, -1, &table),
        coevo_ranking_table(ctx, ranking, 1, NULL),
        coevo_ranking_contacts(ctx, NULL, 0, &table),
        coevo_ranking_contacts(ctx, ranking, -1, &table),
        coevo_ranking_contacts(ctx, ranking, 1, &table),
        coevo_ranking_contacts(ctx, ranking, 0, NULL),
        coevo_ranking_write(ctx, NULL, "tsv", output),
        coevo_ranking_write(ctx, ranking, NULL, output),
        coevo_ranking_write(ctx, ranking, "xlsx", output),
        coevo_ranking_write(ctx, ranking, "tsv", NULL),
        coevo_pair_list_read(ctx, NULL, &list),
        coevo_pair_list_read(ctx, "x", NULL),
        coevo_pair_list_read_memory(ctx, NULL, 1, &list),
        coevo_pair_list_read_memory(ctx, "x", -1, &list),
        coevo_pair_list_read_memory(ctx, "x", 1, NULL),
    };
    for (size_t index = 0; index < sizeof found / sizeof *found; index++)
        ck_assert_msg(found[index] == COEVO_ERR_ARGUMENT, "call %zu gave %d", index, found[index]);
    ck_assert_int_eq(coevo_ranking_pair_count(NULL), -1);
    ck_assert_int_eq(coevo_ranking_pending_count(NULL), -1);
    coevo_ranking_free(NULL);
    coevo_pair_list_free(NULL);
    coevo_output_free(output);
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_planted_pair_and_its_columns_come_first, 0, 4);
    tcase_add_loop_test(tests, test_each_score_is_that_of_a_fit_made_by_hand, 0, 2);
    tcase_add_loop_test(tests, test_steps_called_one_by_one_give_the_same_numbers, 0, 2);
    tcase_add_loop_test(tests, test_combined_pair_counts_only_rows_that_have_both, 0, 1);
    tcase_add_test(tests, test_threads_and_argument_order_change_no_byte);
    tcase_add_test(tests, test_pairs_without_a_score_are_last_with_their_reason);
    tcase_add_test(tests, test_fit_that_gives_up_is_marked);
    tcase_add_test(tests, test_hopeless_screens_are_refused);
    tcase_add_test(tests, test_memory_limit_runs_fewer_fits_and_then_refuses);
    tcase_add_test(tests, test_plan_counts_rows_and_fits_nothing);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
