/* test_ranking.c: the table of protein pairs, its order and its formats, without a screen. */
#include "ranking/ranking.h"
#include "support/support.h"

#include <math.h>

static coevo_status one_residue_pair(coevo_context *context, const coevo_ranking *ranking,
                                     int64_t index, struct cv_residue_pair *best, int64_t *count)
{
    *best = (struct cv_residue_pair){.column_b = 1, .score = 0.5F, .confidence = 0.25F};
    *count = index < ranking->scored_count;
    return cv_poll(context);
}

/* Four families; one pair has no verdict, and one no score. */
static coevo_ranking *example(const char *first_name)
{
    static const struct cv_ranking_source source = {.residue_pairs = one_residue_pair};
    static const struct cv_ranked_pair pairs[] = {
        {0, 1, .sequences = 0, NAN, NAN, NAN, NAN, NAN, .note = "no organism in common"},
        {2, 3, .sequences = 90, 80, .score = 2, .evidence = 0.5, .p_value = 0.04, .note = ""},
        {1, 3, .sequences = 9, 8, .score = 7, .evidence = -999, .p_value = NAN, .note = "shallow"},
        {1, 2, .sequences = 90, 80, .score = 3, .evidence = 0.5, .p_value = 0.04, .note = ""},
        {0, 3, .sequences = 90, 80, .score = 2, .evidence = 0.5, .p_value = 0.5, .note = ""},
        {0, 2, .sequences = 90, 80, .score = 1, .evidence = 4, .p_value = 0.001, .note = ""},
    };
    coevo_ranking *ranking = cv_alloc(ctx, 1, sizeof *ranking);
    *ranking = (coevo_ranking){.family_count = 4,
                               .families = cv_alloc(ctx, 4, sizeof *ranking->families),
                               .pair_count = 6,
                               .scored_count = 5,
                               .pairs = cv_alloc(ctx, 6, sizeof *pairs),
                               .most_residue_pairs = 1,
                               .chosen_from = 6,
                               .source = &source};
    memcpy(ranking->pairs, pairs, sizeof pairs);
    for (int index = 0; index < 4; index++) {
        struct cv_screened_family *family = &ranking->families[index];
        const char name[] = {(char)('A' + index), 0};
        family->columns = 2;
        assert_ok(cv_ranking_keep(ctx, ranking, index ? name : first_name, &family->name));
        assert_ok(cv_family_make_room(ctx, family));
        memcpy(family->residue_letters, "MK", 2);
    }
    assert_ok(cv_ranking_set_q_values(ctx, ranking));
    cv_ranking_sort_best_first(ranking);
    return ranking;
}

static void assert_written(const coevo_ranking *ranking, const char *format, const char *part)
{
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_ranking_write(ctx, ranking, format, output));
    ck_assert_msg(strstr(coevo_output_data(output), part), "%s", (char *)coevo_output_data(output));
    coevo_output_free(output);
}

START_TEST(test_rows_are_by_evidence_then_score_then_name)
{
    coevo_ranking *ranking = example("A");
    assert_written(
        ranking, "csv",
        "family_a,family_b,score,sequences,effective_sequences,p_value,q_value,note,evidence\n"
        "A,C,1.000000,90,80.000000,0.001,0.004,,4.000000\n"
        "B,C,3.000000,90,80.000000,0.04,0.05333,,0.500000\n"
        "A,D,2.000000,90,80.000000,0.5,0.5,,0.500000\n"
        "C,D,2.000000,90,80.000000,0.04,0.05333,,0.500000\n"
        "B,D,7.000000,9,8.000000,NA,NA,shallow,-999.000000\n"
        "A,B,NA,0,NA,NA,NA,no organism in common,NA\n");
    assert_written(ranking, "graphml", "<data key=\"evidence\">4.000000</data>");
    coevo_ranking_free(ranking);
}
END_TEST

START_TEST(test_q_values_count_the_pairs_that_are_not_there)
{
    coevo_ranking *ranking = example("A");
    ranking->chosen_from = 52; /* of which two could not be tested */
    assert_ok(cv_ranking_set_q_values(ctx, ranking));
    ck_assert_double_eq_tol(ranking->pairs[0].q_value, 0.001 * 50, 1e-12);
    ck_assert_double_eq_tol(ranking->pairs[1].q_value, 0.04 * 50 / 3, 1e-12);
    ck_assert_double_eq(ranking->pairs[2].q_value, 1);
    coevo_ranking_free(ranking);
}
END_TEST

START_TEST(test_names_stay_text_in_each_format)
{
    coevo_ranking *ranking = example("=<a&\"b>");
    assert_written(ranking, "csv", "\n\"'=<a&\"\"b>\",C,");
    assert_written(ranking, "json", "\"family_a\": \"=\\u003ca&\\u0022b>\"");
    assert_written(ranking, "graphml", "<edge source=\"=&#60;a&#38;&#34;b&#62;\" target=\"C\">");
    assert_written(ranking, "contacts", "\n\"=<a&\"\"b>\"\t1\tC\t2\t");
    coevo_ranking_free(ranking);
}
END_TEST

START_TEST(test_profile_is_the_share_of_each_state)
{
    static const uint8_t states[] = {0, 20, 0, 3, 1, 3, 0, 3};
    coevo_alignment *family;
    assert_ok(coevo_alignment_new(ctx, "x", NULL, states, 4, 2, &family));
    float found[2 * COEVO_STATES];
    const float wanted[2 * COEVO_STATES] = {0.75F, 0.25F, [21 + 3] = 0.75F, [21 + 20] = 0.25F};
    cv_column_profile(family, found);
    for (int index = 0; index < 2 * COEVO_STATES; index++)
        ck_assert_float_eq(found[index], wanted[index]);
    coevo_alignment_free(family);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_rows_are_by_evidence_then_score_then_name);
    tcase_add_test(tests, test_q_values_count_the_pairs_that_are_not_there);
    tcase_add_test(tests, test_names_stay_text_in_each_format);
    tcase_add_test(tests, test_profile_is_the_share_of_each_state);
}
