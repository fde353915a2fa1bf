/* test_verdict.c: p- and q-values against their definitions, and on screens with known answers. */
#include "core/random.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>

static coevo_table *screen(const coevo_alignment *const *families, int64_t count)
{
    coevo_ranking *ranking;
    coevo_table *table;
    assert_ok(coevo_ranking_compute(ctx, families, count, NULL, NULL, &ranking));
    assert_ok(coevo_ranking_table(ctx, ranking, INT64_MAX, &table));
    coevo_ranking_free(ranking);
    return table;
}

static coevo_table *simulate_and_screen(int proteins, int length, int rows, int interacting)
{
    assert_ok(coevo_context_set_number(ctx, "proteins", proteins));
    assert_ok(coevo_context_set_number(ctx, "protein-length", length));
    assert_ok(coevo_context_set_number(ctx, "sequences", rows));
    assert_ok(coevo_context_set_number(ctx, "interacting-pairs", interacting));
    coevo_simulation *simulation;
    coevo_alignment *families[8];
    assert_ok(coevo_simulation_compute(ctx, &simulation));
    for (int index = 0; index < proteins; index++)
        assert_ok(coevo_simulation_family(ctx, simulation, index, &families[index]));
    coevo_table *table = screen((const coevo_alignment *const *)families, proteins);
    for (int index = 0; index < proteins; index++)
        coevo_alignment_free(families[index]);
    coevo_simulation_free(simulation);
    return table;
}

START_TEST(the_true_pairs_are_called_and_q_values_follow_their_definition)
{
    assert_ok(coevo_context_set(ctx, "interface-strength", "1.5"));
    coevo_table *table = simulate_and_screen(5, 24, 1500, 2);
    const double *p = coevo_table_numbers(table, "p_value"),
                 *q = coevo_table_numbers(table, "q_value");
    const char *const *a = coevo_table_texts(table, "family_a"), *const *b = coevo_table_texts(
                                                                     table, "family_b");
    for (int row = 0; row < 10; row++) {
        double least = 1;
        for (int later = row; later < 10; later++) {
            ck_assert_double_le(p[row], p[later]);
            least = fmin(least, p[later] * 10 / (later + 1));
        }
        ck_assert_double_eq_tol(q[row], least, 1e-12);
        bool partners = b[row][1] == a[row][1] + 1 && b[row][1] <= '3';
        ck_assert_msg((q[row] <= 0.1) == partners, "%s-%s has q %g", a[row], b[row], q[row]);
    }
    coevo_table_free(table);
}
END_TEST

START_TEST(shared_ancestry_alone_is_seldom_called)
{
    int calling = 0;
    assert_ok(coevo_context_set(ctx, "ancestry", "tree"));
    for (int seed = 1; seed <= 10; seed++) {
        assert_ok(coevo_context_set_number(ctx, "seed", seed));
        coevo_table *table = simulate_and_screen(4, 24, 250, 0);
        double best = coevo_table_numbers(table, "q_value")[0];
        ck_assert(!isnan(best));
        calling += best <= 0.1;
        coevo_table_free(table);
    }
    ck_assert_int_le(calling, 2);
}
END_TEST

START_TEST(too_little_data_gets_a_reason_and_no_number)
{
    coevo_table *table =
        _i ? simulate_and_screen(2, 12, 300, 1) : simulate_and_screen(2, 24, 30, 1);
    ck_assert(isfinite(coevo_table_numbers(table, "score")[0]));
    ck_assert(isnan(coevo_table_numbers(table, "p_value")[0]));
    ck_assert(isnan(coevo_table_numbers(table, "q_value")[0]));
    ck_assert_ptr_nonnull(strstr(coevo_table_texts(table, "note")[0], _i ? "columns" : "shallow"));
    coevo_table_free(table);
}
END_TEST

START_TEST(a_single_real_pair_gets_its_verdict)
{
    coevo_alignment *pair[2];
    assert_ok(coevo_alignment_read(ctx, data_path("ribosome/families/RL21.fasta.gz"), &pair[0]));
    assert_ok(coevo_alignment_read(
        ctx, data_path(_i ? "ribosome/families/RS19.fasta.gz" : "ribosome/families/RL20.fasta.gz"),
        &pair[1]));
    coevo_table *table = screen((const coevo_alignment *const *)pair, 2);
    double p = coevo_table_numbers(table, "p_value")[0];
    ck_assert_msg(_i ? p > 0.05 : p < 0.01, "p is %g", p);
    coevo_table_free(table);
    coevo_alignment_free(pair[0]);
    coevo_alignment_free(pair[1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_true_pairs_are_called_and_q_values_follow_their_definition);
    tcase_add_test(tests, shared_ancestry_alone_is_seldom_called);
    tcase_add_loop_test(tests, too_little_data_gets_a_reason_and_no_number, 0, 2);
    if (have_data("verdicts on real pairs"))
        tcase_add_loop_test(tests, a_single_real_pair_gets_its_verdict, 0, 2);
}
