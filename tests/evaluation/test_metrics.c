/* test_metrics.c: metrics and curves, from tables of predictions and of the truth. */
#include "core/random.h"
#include "evaluation/helpers.h"

#define PAIRS "family_a\tfamily_b\tscore\n"
#define KNOWN "family_a\tfamily_b\n"
#define RESIDUES "family_a\tcolumn_a\tfamily_b\tcolumn_b\tscore\n"
#define CONTACTS "family_a\tcolumn_a\tfamily_b\tcolumn_b\n"

static coevo_evaluation *evaluation;

static coevo_status evaluate(const char *pairs, const char *residues, const char *interactions,
                             const char *contacts)
{
    coevo_truth *truth;
    coevo_status status = coevo_truth_read_memory(ctx, interactions, size_of(interactions),
                                                  contacts, size_of(contacts), &truth);
    if (status == COEVO_OK)
        status = coevo_evaluation_compute_memory(ctx, pairs, size_of(pairs), residues,
                                                 size_of(residues), truth, &evaluation);
    coevo_truth_free(truth);
    return status;
}

static double metric(const char *name)
{
    return coevo_evaluation_metric(evaluation, name);
}

/* `wanted` has the column's values, each followed by a blank. */
static void assert_column(const char *name, const char *column, const char *wanted)
{
    coevo_table *table;
    char found[512] = "", *at = found;
    assert_ok(coevo_evaluation_table(ctx, evaluation, name, &table));
    for (int row = 0; row < coevo_table_row_count(table); row++)
        at += sprintf(at, "%.3g ", coevo_table_numbers(table, column)[row]);
    ck_assert_str_eq(found, wanted);
    coevo_table_free(table);
}

START_TEST(test_a_worked_example_with_a_tie_and_a_missing_score)
{
    assert_ok(evaluate(PAIRS "c\td\tNA\nb\tc\t0.5\na\tb\t0.9\na\tc\t0.5\na\td\t-0.2\n", NULL,
                       KNOWN "b\ta\na\tc\nc\td\na\tb\na\ta\n", NULL));
    assert_column("metrics", "value", "5 3 0.583 0.756 0.6 nan nan 0 ");
    assert_column("pairs", "precision", "1 0.75 0.667 0.5 0.6 ");
    assert_column("pairs", "best_precision", "1 1 1 0.75 0.6 ");
    assert_column("pairs", "chance_precision", "0.6 0.6 0.6 0.6 0.6 ");
    assert_column("pairs", "negative_precision", "0.4 0.5 0.5 0.5 0 ");
    assert_column("roc", "false_positive_rate", "0 0 0.5 1 1 ");
    assert_column("roc", "true_positive_rate", "0 0.333 0.667 0.667 1 ");
    assert_column("histogram", "interacting", "0 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 1 ");
    assert_column("top", "top", "");
    coevo_evaluation_free(evaluation);
}
END_TEST

START_TEST(test_metrics_agree_with_their_definitions_on_random_ties)
{
    enum { COUNT = 40 };
    char pairs[2048] = PAIRS, known[2048] = KNOWN;
    int scores[COUNT], right[COUNT];
    struct cv_random random = cv_random_stream(3, (uint64_t)_i);
    for (int i = 0; i < COUNT; i++) {
        scores[i] = (int)cv_random_below(&random, 2 + 3 * _i);
        right[i] = i == 0 || (i > 1 && cv_random_uniform(&random) < 0.3);
        sprintf(pairs + strlen(pairs), "bait\tf%d\t%d\n", i, scores[i]);
        if (right[i])
            sprintf(known + strlen(known), "f%d\tbait\n", i);
    }
    double wins = 0, matches = 0, precisions = 0, positives = 0, in_first_10 = 0;
    for (int i = 0; i < COUNT; i++) {
        double above = 0, tied = 0, right_so_far = 0;
        for (int j = 0; right[i] && j < COUNT; j++) {
            wins += !right[j] * (scores[i] > scores[j] ? 1 : scores[i] == scores[j] ? 0.5 : 0);
            matches += !right[j];
            above += scores[j] > scores[i];
            tied += scores[j] == scores[i];
            right_so_far += right[j] && scores[j] >= scores[i];
        }
        positives += right[i];
        precisions += right[i] ? right_so_far / (above + tied) : 0;
        in_first_10 += right[i] ? fmin(1, fmax(0, (10 - above) / tied)) : 0;
    }
    assert_ok(evaluate(pairs, NULL, known, NULL));
    ck_assert_double_eq_tol(metric("auc"), wins / matches, 1e-12);
    ck_assert_double_eq_tol(metric("average_precision"), precisions / positives, 1e-12);
    ck_assert_double_eq_tol(metric("precision_at_10"), in_first_10 / 10, 1e-12);
    coevo_evaluation_free(evaluation);
}
END_TEST

START_TEST(test_rising_p_values_keep_a_screen_s_own_order)
{
    assert_ok(evaluate(_i ? "family_a\tfamily_b\tscore\tp_value\na\tb\t1\t0.01\na\tc\t2\t0.5\n"
                          : "family_a\tfamily_b\tscore\tp_value\na\tb\t1\t0.5\na\tc\t2\t0.01\n",
                       NULL, KNOWN "a\tb\n", NULL));
    ck_assert_double_eq(metric("auc"), _i);
    coevo_evaluation_free(evaluation);
}
END_TEST

START_TEST(test_residue_pairs_between_and_within_families)
{
    assert_ok(evaluate(PAIRS "a\tb\t1\na\tc\t2\n",
                       RESIDUES
                       "b\t7\ta\t2\t0.8\na\t3\tb\t7\t0.7\na\t1\tc\t1\t0.9\na\t2\tc\t1\t0.1\n"
                       "a\t1\ta\t5\t9\na\t1\ta\t6\t3\na\t9\ta\t1\t4\nb\t1\tb\t9\t5\n",
                       NULL, CONTACTS "a\t2\tb\t7\na\t6\ta\t1\na\t1\ta\t5\n"));
    assert_column("between", "column_a", "1 7 3 2 ");
    assert_column("between", "touches", "0 1 0 0 ");
    assert_column("between", "precision", "0 0.5 0.333 0.25 ");
    assert_column("within", "column_b", "9 6 ");
    assert_column("metrics", "value", "2 1 0 0.5 0.5 0.25 0.5 0 ");
    assert_column("top", "auc", "0 1 ");
    assert_column("top-pairs", "score", "0.9 0.8 0.75 0.5 ");
    coevo_evaluation_free(evaluation);
}
END_TEST

START_TEST(test_undefined_metrics_are_missing)
{
    assert_ok(evaluate(PAIRS "a\tb\t1\n", RESIDUES "a\t1\tb\t1\t1\n", KNOWN, NULL));
    assert_column("metrics", "value", "1 0 nan nan 0 nan nan 0 ");
    assert_column("between", "precision", "nan ");
    assert_column("histogram", "other", "1 ");
    coevo_evaluation_free(evaluation);
}
END_TEST

START_TEST(test_a_table_can_deny_a_pair)
{
    assert_ok(evaluate("Family A;Family B;Score\na;b;0,9\na;c;0,5\nc;a;0,5\n", NULL,
                       _i ? "family_a,family_b,contacts\na,b,12\na,c,0\n"
                          : "family_a,family_b,interacts\na,b,Yes\na,c,FALSE\n",
                       NULL));
    assert_column("pairs", "interacts", "1 0 ");
    assert_column("pairs", "score", "0.9 0.5 ");
    coevo_evaluation_free(evaluation);
}
END_TEST

START_TEST(test_faults_in_tables_are_named)
{
    assert_fails(evaluate(PAIRS "a\tb\t1\n", NULL, KNOWN "A\tB\n", NULL), COEVO_ERR_DATA,
                 "no family in common");
    assert_fails(evaluate(PAIRS, NULL, KNOWN, NULL), COEVO_ERR_DATA, "no pair");
    assert_fails(evaluate(PAIRS "a\tb\thigh\n", NULL, KNOWN, NULL), COEVO_ERR_FORMAT,
                 ":2: \"high\" under score");
    assert_fails(evaluate(KNOWN "a\tb\n", NULL, KNOWN, NULL), COEVO_ERR_FORMAT,
                 "no column \"score\"");
    assert_fails(evaluate(PAIRS "a\tb\t1\nb\ta\t2\n", NULL, KNOWN, NULL), COEVO_ERR_FORMAT,
                 ":3: this pair is also on line 2");
    assert_fails(evaluate(PAIRS, NULL, NULL, CONTACTS "a\t0\tb\t1\n"), COEVO_ERR_FORMAT,
                 "count from 1");
    assert_fails(evaluate(PAIRS, NULL, "family_a,family_b,interacts\na,b,maybe\n", NULL),
                 COEVO_ERR_FORMAT, "give 1 or 0");
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    coevo_truth *truth;
    coevo_table *table;
    assert_refused(coevo_truth_read(ctx, NULL, NULL, &truth));
    assert_refused(coevo_truth_read_memory(ctx, KNOWN, -1, NULL, 0, &truth));
    assert_refused(coevo_truth_read_memory(ctx, KNOWN, 1, NULL, 1, &truth));
    assert_ok(coevo_truth_read(ctx, NULL, scratch_file("c.tsv", CONTACTS "a\t1\tb\t1\n"), &truth));
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "other"), 0);
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "a"), -1);
    ck_assert_int_eq(coevo_truth_interacts(truth, NULL, "a"), -1);
    ck_assert_int_eq(coevo_truth_touches(truth, "a", -1, "b", 0), -1);
    ck_assert_int_eq(coevo_truth_touches(truth, "a", 1LL << 32, "b", 0), -1);
    ck_assert_int_eq(coevo_truth_touches(NULL, "a", 0, "b", 0), -1);
    assert_refused(coevo_truth_table(ctx, truth, "other", &table));
    assert_refused(coevo_truth_table(ctx, NULL, "contacts", &table));
    assert_refused(coevo_evaluation_compute(ctx, NULL, truth, &evaluation));
    assert_refused(coevo_evaluation_compute_files(ctx, NULL, NULL, truth, &evaluation));
    assert_refused(coevo_evaluation_compute_memory(ctx, PAIRS, 1, NULL, 0, NULL, &evaluation));
    assert_refused(coevo_evaluation_compute_memory(ctx, PAIRS, -1, NULL, 0, truth, &evaluation));
    assert_ok(coevo_evaluation_compute_files(ctx, scratch_file("p.tsv", PAIRS "a\tb\t1\n"), NULL,
                                             truth, &evaluation));
    assert_refused(coevo_evaluation_table(ctx, evaluation, "other", &table));
    assert_refused(coevo_evaluation_table(ctx, evaluation, NULL, &table));
    ck_assert_double_nan(metric("other"));
    ck_assert_double_nan(coevo_evaluation_metric(NULL, "auc"));
    coevo_evaluation_free(evaluation);
    coevo_truth_free(truth);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_a_worked_example_with_a_tie_and_a_missing_score);
    tcase_add_loop_test(tests, test_metrics_agree_with_their_definitions_on_random_ties, 0, 8);
    tcase_add_loop_test(tests, test_rising_p_values_keep_a_screen_s_own_order, 0, 2);
    tcase_add_test(tests, test_residue_pairs_between_and_within_families);
    tcase_add_test(tests, test_undefined_metrics_are_missing);
    tcase_add_loop_test(tests, test_a_table_can_deny_a_pair, 0, 2);
    tcase_add_test(tests, test_faults_in_tables_are_named);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
