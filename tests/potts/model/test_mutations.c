/* test_mutations.c: substitution effects, against the energies of the mutants themselves. */
#include "potts/model/models.h"

enum { L = 6 };

static struct arrays given, centred;

START_TEST(test_effects_are_differences_of_energy_in_any_gauge)
{
    uint8_t sequence[L], mutant[L];
    struct cv_random random = cv_random_stream((uint64_t)_i, 1);
    for (int i = 0; i < L; i++)
        sequence[i] = (uint8_t)(Q * cv_random_uniform(&random));
    draw_arrays(&given, L, (uint64_t)_i);
    coevo_potts *potts = model_of(&given);
    double effects[L * Q], interface[L * Q];
    assert_ok(coevo_potts_substitution_effects(ctx, potts, sequence, L, effects, interface, L * Q));
    assert_ok(coevo_potts_set_gauge(ctx, potts, "zero-sum"));
    read_arrays(potts, &centred);
    for (int at = 0; at < L * Q; at++) {
        memcpy(mutant, sequence, L);
        mutant[at / Q] = (uint8_t)(at % Q);
        double whole = plain_energy(&given, sequence, false) - plain_energy(&given, mutant, false);
        double part = plain_energy(&centred, sequence, true) - plain_energy(&centred, mutant, true);
        ck_assert_double_eq_tol(effects[at], whole, 1e-12);
        ck_assert_double_eq_tol(interface[at], part, 1e-12);
    }
    coevo_potts_free(potts);
}
END_TEST

START_TEST(test_table_follows_the_query_and_skips_its_gaps)
{
    assert_ok(coevo_context_set(ctx, "lengths", "2,2"));
    assert_ok(coevo_context_set(ctx, "theta", "0"));
    coevo_alignment *rows = alignment_of(">q\nK-EW\n>b\nEAKW\n>c\nECKW\n>d\nKCEY\n");
    coevo_potts *potts;
    coevo_table *table;
    assert_ok(coevo_potts_fit(ctx, rows, &potts));
    assert_ok(coevo_potts_mutations(ctx, potts, &table));
    ck_assert_ptr_nonnull(strstr(logged(), "no amino acid in 1 of 4 columns"));
    ck_assert_int_eq(coevo_table_row_count(table), 3 * 19);
    ck_assert_int_eq(coevo_potts_family_first_column(potts, 1), 2);
    ck_assert_int_eq(coevo_potts_family_first_column(potts, 2), -1);

    enum { K = 8, E_TO_K = 19 + K - 1 };
    double effects[4 * Q], interface[4 * Q];
    assert_ok(coevo_potts_substitution_effects(ctx, potts, coevo_alignment_states(rows), 4, effects,
                                               interface, 4 * Q));
    ck_assert_str_eq(coevo_table_texts(table, "family")[E_TO_K], coevo_potts_family_name(potts, 1));
    ck_assert_double_eq(coevo_table_numbers(table, "column")[E_TO_K], 1);
    ck_assert_str_eq(coevo_table_texts(table, "letter")[E_TO_K], "E");
    ck_assert_str_eq(coevo_table_texts(table, "substitute")[E_TO_K], "K");
    ck_assert_double_eq(coevo_table_numbers(table, "effect")[E_TO_K], effects[2 * Q + K]);
    ck_assert_double_eq(coevo_table_numbers(table, "interface_effect")[E_TO_K],
                        interface[2 * Q + K]);
    ck_assert_double_lt(interface[2 * Q + K], 0); /* K never faces K */
    ck_assert_double_eq_tol(coevo_table_numbers(table, "frequency")[E_TO_K], 0.5, 1e-12);
    coevo_table_free(table);
    coevo_potts_free(potts);
    coevo_alignment_free(rows);
}
END_TEST

START_TEST(test_bad_arguments_and_a_model_without_a_query_are_refused)
{
    draw_arrays(&given, 3, 1);
    coevo_potts *potts = model_of(&given);
    coevo_table *table;
    double effects[3 * Q];
    const uint8_t good[] = {0, 1, 2}, bad[] = {0, Q, 2};
    assert_fails(coevo_potts_mutations(ctx, potts, &table), COEVO_ERR_DATA, "no amino acid");
    assert_fails(coevo_potts_mutations(ctx, NULL, &table), COEVO_ERR_ARGUMENT, "potts");
    assert_ok(coevo_potts_substitution_effects(ctx, potts, good, 3, effects, NULL, 3 * Q));
    assert_fails(coevo_potts_substitution_effects(ctx, potts, bad, 3, effects, NULL, 3 * Q),
                 COEVO_ERR_ARGUMENT, "cannot be 21; give 0 to 20");
    assert_fails(coevo_potts_substitution_effects(ctx, potts, good, 2, effects, NULL, 2 * Q),
                 COEVO_ERR_ARGUMENT, "length cannot be 2; give 3");
    assert_fails(coevo_potts_substitution_effects(ctx, potts, good, 3, effects, NULL, Q),
                 COEVO_ERR_ARGUMENT, "count cannot be 21; give 63");
    coevo_potts_free(potts);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_effects_are_differences_of_energy_in_any_gauge, 0, 5);
    tcase_add_test(tests, test_table_follows_the_query_and_skips_its_gaps);
    tcase_add_test(tests, test_bad_arguments_and_a_model_without_a_query_are_refused);
}
