/* test_tables.c: which rows of a table of interactions say that a pair binds. */
#include "evaluation/helpers.h"

static coevo_truth *truth;

static coevo_status read_interactions(const char *text)
{
    return coevo_truth_read_memory(ctx, text, size_of(text), NULL, 0, &truth);
}

/* In each, a binds b and does not bind c. */
static const char *const tables[] = {
    "family_a\tfamily_b\nb\ta\nc\td\n",
    "family_a,family_b,interacts\na,b,1\na,c,0\n",
    "family_a;family_b;label\na;b;1,0\na;c;0,0\n",
    "protein_a\tprotein_b\tis_interacting\na\tb\tTRUE\na\tc\tFALSE\n",
    "family_a\tfamily_b\tclass\na\tb\tpositive\na\tc\tnegative\n",
    "family_a\tfamily_b\ty\na\tb\t+1\na\tc\t-1\n",
    "family_a\tfamily_b\tis_decoy\na\tb\tno\na\tc\tyes\n",
    "family_a\tfamily_b\ttype\na\tb\tdirect\na\tc\tnon-interacting\n",
    "family_a\tfamily_b\tcontacts\na\tb\t12\na\tc\t0\n",
    "family_a\tfamily_b\tlabel\na\tb\tcomplex I\nc\td\tcomplex II\n",
    "protein1 protein2 combined_score\na b 900\nb a 900\nc d 700\n",
};

START_TEST(test_negatives_are_not_positives)
{
    assert_ok(read_interactions(tables[_i]));
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "b"), 1);
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "c"), 0);
    coevo_truth_free(truth);
}
END_TEST

START_TEST(test_what_is_in_doubt_is_said)
{
    assert_fails(read_interactions("family_a,family_b,interacts\na,b,1\na,c,maybe\n"),
                 COEVO_ERR_FORMAT, ":3: \"maybe\" does not say");
    assert_ok(read_interactions("family_a,family_b,verified\na,b,1\na,c,0\n"));
    ck_assert_ptr_nonnull(strstr(logged(), "\"verified\" is passed over"));
    coevo_truth_free(truth);
    assert_ok(read_interactions("protein1 protein2 combined_score\na b 900\na c 150\n"));
    ck_assert_ptr_nonnull(strstr(logged(), "the 1 under STRING's medium"));
    coevo_truth_free(truth);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_negatives_are_not_positives, 0, sizeof tables / sizeof *tables);
    tcase_add_test(tests, test_what_is_in_doubt_is_said);
}
