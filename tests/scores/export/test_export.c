/* test_export.c: each format, against text written out by hand from its specification. */
#include "scores/scores.h"
#include "support/support.h"

#include <coevo/export.h>
#include <math.h>
#include <stdio.h>

enum { COLUMNS = 4 };

/* Family "=x" has the residues M10, a gap and K11; family "y" has W7. */
static char name_x[] = "=x", name_y[] = "y", letters[] = "M-KW";
static char query_x[] = "MK", query_y[] = "W";
static struct cv_family families[] = {{name_x, 0, 3, query_x, 10, 1},
                                      {name_y, 3, 1, query_y, 7, 1}};
static int64_t numbers[] = {10, 0, 11, 7};
static float norms[] = {0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0};
static float values[] = {0,    0.25F,  0.5F, -0.25F, 0.25F,  0, 0.125F, 1,
                         0.5F, 0.125F, 0,    2,      -0.25F, 1, 2,      0};
static float confidences[COLUMNS * COLUMNS];
static coevo_scores scores;

static void make_scores(void)
{
    for (int at = 0; at < COLUMNS * COLUMNS; at++)
        confidences[at] = NAN;
    scores = (coevo_scores){.layout = {COLUMNS, 2, families, numbers, letters},
                            .norms = norms,
                            .values = values,
                            .confidences = confidences,
                            .rows = 1000,
                            .effective_rows = 500};
}

static const char *exported(const char *format)
{
    static char text[4096];
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_scores_write(ctx, &scores, format, output));
    snprintf(text, sizeof text, "%s", coevo_output_data(output));
    coevo_output_free(output);
    return text;
}

#define assert_has(text, part) ck_assert_msg(strstr(text, part), "found: %s", text)

START_TEST(test_table_has_every_pair_best_first)
{
    static const double column_a[] = {3, 2, 1, 1, 2, 1}, column_b[] = {1, 1, 3, 2, 3, 1};
    static const double score[] = {2, 1, 0.5, 0.25, 0.125, -0.25};
    coevo_table *table;
    assert_ok(coevo_scores_table(ctx, &scores, &table));
    ck_assert_int_eq(coevo_table_row_count(table), 6);
    for (int row = 0; row < 6; row++) {
        ck_assert_double_eq(coevo_table_numbers(table, "column_a")[row], column_a[row]);
        ck_assert_double_eq(coevo_table_numbers(table, "column_b")[row], column_b[row]);
        ck_assert_double_eq(coevo_table_numbers(table, "score")[row], score[row]);
    }
    ck_assert_str_eq(coevo_table_texts(table, "family_b")[0], "y");
    ck_assert_double_eq(coevo_table_numbers(table, "residue_a")[0], 11);
    ck_assert_str_eq(coevo_table_texts(table, "letter_b")[0], "W");
    ck_assert_double_nan(coevo_table_numbers(table, "residue_a")[1]);

    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_table_write(ctx, table, "tsv", output));
    ck_assert_str_eq(exported("tsv"), coevo_output_data(output));
    assert_has(exported("tsv"),
               "family_a\tcolumn_a\tfamily_b\tcolumn_b\tscore\tconfidence\t"
               "residue_a\tletter_a\tresidue_b\tletter_b\n=x\t3\ty\t1\t2.000000\t");
    assert_has(exported("csv"), "\n\"'=x\",3,y,1,2.000000,");
    assert_has(exported("json"), "{\"family_a\": \"=x\", \"column_a\": 3,");
    coevo_output_free(output);
    coevo_table_free(table);
}
END_TEST

START_TEST(test_plmc_lists_columns_in_order)
{
    ck_assert_str_eq(exported("plmc"), "1 M 2 - 0 0.250000\n1 M 3 K 0 0.500000\n"
                                       "1 M 4 W 0 -0.250000\n2 - 3 K 0 0.125000\n"
                                       "2 - 4 W 0 1.000000\n3 K 4 W 0 2.000000\n");
    scores.layout = (struct cv_layout){2, 1, &(struct cv_family){.name = name_y, .columns = 2},
                                       (int64_t[]){24, 27}, letters + 2};
    ck_assert_str_eq(exported("plmc"), "24 K 27 W 0 0.250000\n");
}
END_TEST

START_TEST(test_options_choose_the_pairs)
{
    assert_ok(coevo_context_set(ctx, "min-separation", "2"));
    assert_ok(coevo_context_set(ctx, "best", "3"));
    ck_assert_str_eq(exported("plmc"),
                     "1 M 3 K 0 0.500000\n2 - 4 W 0 1.000000\n3 K 4 W 0 2.000000\n");
    assert_ok(coevo_context_set(ctx, "scope", "within"));
    ck_assert_str_eq(exported("plmc"), "1 M 3 K 0 0.500000\n");
    assert_ok(coevo_context_set(ctx, "scope", "between"));
    ck_assert_str_eq(exported("plmc"),
                     "1 M 4 W 0 -0.250000\n2 - 4 W 0 1.000000\n3 K 4 W 0 2.000000\n");
    coevo_table *table;
    scores.layout.family_count = 1;
    assert_fails(coevo_scores_table(ctx, &scores, &table), COEVO_ERR_DATA, "one family");
}
END_TEST

START_TEST(test_evcouplings_numbers_each_segment_by_its_query)
{
    const char *text = exported("evcouplings");
    assert_has(text, "i,A_i,j,A_j,fn,cn,segment_i,segment_j,probability,score\n"
                     "11,K,7,W,6.000000,2.000000,A_1,B_1,");
    assert_has(text, ",2.000000\n10,M,11,K,2.000000,0.500000,A_1,A_1,");
    assert_has(text, ",0.500000\n10,M,7,W,3.000000,-0.250000,A_1,B_1,");
    ck_assert_ptr_null(strstr(text, ",-,"));
    assert_has(logged(), "left out (1 of 4)");
}
END_TEST

START_TEST(test_ccmpred_is_the_whole_matrix)
{
    assert_has(exported("ccmpred"), "0.00000000000000000000e+00\t2.50000000000000000000e-01\t"
                                    "5.00000000000000000000e-01\t-2.50000000000000000000e-01\t\n");
    char *text = (char *)exported("ccmpred");
    for (int index = 0; index < COLUMNS * COLUMNS; index++)
        ck_assert_float_eq(strtof(text, &text), values[index]);
    ck_assert_str_eq(text, "\t\n");
}
END_TEST

START_TEST(test_casp_numbers_its_own_sequence)
{
    const char *text = exported("casp");
    assert_has(text, "PFRMAT RR\nTARGET _x_y\nAUTHOR libcoevo\nREMARK residues 1 to 2 are _x from "
                     "its residue 10\n"
                     "REMARK residues 3 to 3 are y from its residue 7\nMETHOD ");
    assert_has(text, "\nMODEL 1\nMKW\n2 3 0 8 ");
    char *at = strstr(text, "MKW\n") + 4;
    static const char *const starts[] = {"2 3 0 8 ", "1 2 0 8 ", "1 3 0 8 "};
    for (int row = 0; row < 3; row++, at++) {
        ck_assert_mem_eq(at, starts[row], 8);
        double p = strtod(at + 8, &at);
        ck_assert(p >= 0 && p <= 1);
    }
    ck_assert_str_eq(at, "END\n");
}
END_TEST

/* Two queries with inserts at their ends and inside: msKaLg from residue 21, and aWYc from 101. */
START_TEST(test_a_query_s_inserts_are_written_and_counted)
{
    static char first[] = "MSKALG", second[] = "AWYC", columns[] = "KLWY";
    struct cv_family chains[] = {{name_x, 0, 2, first, 21, 1}, {name_y, 2, 2, second, 101, 1}};
    scores.layout = (struct cv_layout){COLUMNS, 2, chains, (int64_t[]){23, 25, 102, 103}, columns};
    assert_has(exported("casp"), "\nMODEL 1\nMSKALGAWYC\n8 9 0 8 ");
    assert_has(exported("casp"), "\n5 9 0 8 ");
    assert_has(exported("plmc"), "23 K 25 L 0 0.250000\n23 K 28 W 0 0.500000\n23 K 29 Y");
}
END_TEST

START_TEST(test_copies_of_one_chain_have_no_pairs_between_them)
{
    struct cv_family chain = {name_y, 0, 2, query_x, 1, 2};
    scores.layout = (struct cv_layout){2, 1, &chain, (int64_t[]){1, 2}, query_x};
    assert_ok(coevo_context_set(ctx, "scope", "between"));
    coevo_table *table;
    assert_fails(coevo_scores_table(ctx, &scores, &table), COEVO_ERR_DATA, "2 copies");
}
END_TEST

START_TEST(test_chimerax_draws_few_bonds_on_the_given_chains)
{
    ck_assert_str_eq(exported("chimerax"), "; halfbond = false\n; radius = 0.2\n; dashes = 0\n"
                                           "/A:11@CA /B:7@CA #e69f00\n/A:10@CA /B:7@CA #e69f00\n");
    assert_ok(coevo_context_set(ctx, "chain-ids", "BQ,r2"));
    assert_ok(coevo_context_set(ctx, "min-separation", "1"));
    assert_has(exported("chimerax"), "\n/BQ:11@CA /r2:7@CA #e69f00\n/BQ:10@CA /BQ:11@CA #0072b2\n");
    static const char *const bad[] = {"A", "A,B,C"};
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    for (size_t index = 0; index < sizeof bad / sizeof *bad; index++) {
        assert_ok(coevo_context_set(ctx, "chain-ids", bad[index]));
        assert_fails(coevo_scores_write(ctx, &scores, "chimerax", output), COEVO_ERR_ARGUMENT,
                     "one id");
    }
    coevo_output_free(output);
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    coevo_table *table;
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    ck_assert_int_eq(coevo_scores_table(NULL, &scores, &table), COEVO_ERR_ARGUMENT);
    assert_fails(coevo_scores_table(ctx, NULL, &table), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_table(ctx, &scores, NULL), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_write(ctx, NULL, "tsv", output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_write(ctx, &scores, NULL, output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_write(ctx, &scores, "tsv", NULL), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_write(ctx, &scores, "pdf", output), COEVO_ERR_ARGUMENT, "give tsv");
    assert_ok(coevo_context_set(ctx, "max-memory", "100"));
    assert_fails(coevo_scores_write(ctx, &scores, "tsv", output), COEVO_ERR_LIMIT, "needs");
    coevo_output_free(output);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, make_scores, NULL);
    tcase_add_test(tests, test_table_has_every_pair_best_first);
    tcase_add_test(tests, test_plmc_lists_columns_in_order);
    tcase_add_test(tests, test_options_choose_the_pairs);
    tcase_add_test(tests, test_evcouplings_numbers_each_segment_by_its_query);
    tcase_add_test(tests, test_ccmpred_is_the_whole_matrix);
    tcase_add_test(tests, test_casp_numbers_its_own_sequence);
    tcase_add_test(tests, test_a_query_s_inserts_are_written_and_counted);
    tcase_add_test(tests, test_copies_of_one_chain_have_no_pairs_between_them);
    tcase_add_test(tests, test_chimerax_draws_few_bonds_on_the_given_chains);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
