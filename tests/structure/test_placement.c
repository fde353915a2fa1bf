/* test_placement.c: families on chains, and the contacts that follow. */
#include "evaluation/helpers.h"

#define FIRST "MKWCHYFDPNEQRTGSVLIAWHCMYDFKNPQE"
#define SECOND "GPCNDWYHEMFRQKTCAWSILVHDYPGMCNFW"
#define HOMOLOG "MKWCHYFDPAEKRSGAVIIGWHCLYDFRNAQD" /* of FIRST */
#define STRANGER "TTEELLKKAASSGGVVDDRRIINNQQPPFFYY"

static char pdb[1 << 16];

/* A straight line of alpha carbons along x. A '.' is a residue that the structure lacks. */
static void add_chain(char name, const char *sequence, double y)
{
    static const char names[] = "ALACYSASPGLUPHEGLYHISILELYSLEUMETASNPROGLNARGSERTHRVALTRPTYR";
    for (int at = 0; sequence[at]; at++)
        if (sequence[at] != '.')
            sprintf(pdb + strlen(pdb), "ATOM      1  CA  %.3s %c%4d    %8.3f%8.3f   0.000\n",
                    names + 3 * strcspn(COEVO_ALPHABET, (char[]){sequence[at], 0}), name, at + 1,
                    3.8 * at, y);
}

/* The families are called a, b and so on; `sequences` ends in NULL. */
static coevo_status try_placing(const char *chains, const char *const *sequences,
                                coevo_truth **truth)
{
    coevo_structure *structure = structure_of(pdb);
    pdb[0] = '\0';
    *truth = NULL;
    coevo_alignment *families[8];
    int count = 0;
    for (; sequences[count]; count++) {
        char text[256], name[] = {(char)('a' + count), '\0'};
        sprintf(text, ">row\n%s\n", sequences[count]);
        assert_ok(coevo_alignment_read_memory(ctx, name, text, size_of(text), &families[count]));
    }
    coevo_status status =
        chains ? coevo_structure_read_chains_memory(ctx, structure, chains, size_of(chains))
               : COEVO_OK;
    if (status == COEVO_OK)
        status = coevo_truth_from_alignments(ctx, structure, (const coevo_alignment **)families,
                                             count, truth);
    while (count > 0)
        coevo_alignment_free(families[--count]);
    coevo_structure_free(structure);
    return status;
}

#define PLACE(chains, ...) try_placing(chains, (const char *[]){__VA_ARGS__, NULL}, &truth)

static void assert_places(coevo_truth *truth, const char *wanted)
{
    coevo_table *table;
    char found[64], *at = found;
    assert_ok(coevo_truth_table(ctx, truth, "chains", &table));
    for (int row = 0; row < coevo_table_row_count(table); row++)
        at += sprintf(at, "%s%s ", coevo_table_texts(table, "family")[row],
                      coevo_table_texts(table, "chain")[row]);
    ck_assert_str_eq(found, wanted);
    coevo_table_free(table);
    coevo_truth_free(truth);
}

START_TEST(test_contacts_are_closer_than_the_limit)
{
    coevo_truth *truth;
    add_chain('A', FIRST, 0);
    add_chain('B', SECOND, _i ? 8 : 7.999);
    assert_ok(PLACE(NULL, FIRST, SECOND, STRANGER));
    ck_assert_str_eq(truth_text(truth, "interactions"), _i ? "" : "a\tb\t32\n");
    ck_assert_int_eq(coevo_truth_interacts(truth, "b", "a"), !_i);
    ck_assert_int_eq(coevo_truth_touches(truth, "b", 31, "a", 31), !_i);
    ck_assert_int_eq(coevo_truth_touches(truth, "a", 4, "b", 5), 0);
    ck_assert_int_eq(coevo_truth_touches(truth, "a", 6, "a", 4), 1);
    ck_assert_int_eq(coevo_truth_touches(truth, "a", 32, "b", 5), -1);
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "c"), -1);
    ck_assert_ptr_nonnull(strstr(logged(), "c fits no chain"));
    coevo_truth_free(truth);
}
END_TEST

START_TEST(test_models_of_an_assembly_touch_and_alternatives_do_not)
{
    bool is_assembly = _i;
    coevo_truth *truth;
    sprintf(pdb, "MODEL        1\n");
    add_chain('A', FIRST, 0);
    add_chain('B', SECOND, 50);
    sprintf(pdb + strlen(pdb), "ENDMDL\nMODEL        2\n");
    add_chain('A', FIRST, is_assembly ? -44 : 0.5);
    add_chain('B', SECOND, 6);
    assert_ok(PLACE(NULL, FIRST, SECOND));
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "b"), is_assembly);
    ck_assert(!strstr(logged(), "alternatives") == is_assembly);
    coevo_truth_free(truth);
}
END_TEST

START_TEST(test_columns_follow_tags_loops_and_missing_residues)
{
    coevo_truth *truth;
    add_chain('A',
              "GSGSG"
              "MKWCHYFDPN"
              "AAA"
              "EQRTGSVLIAWHCMY......."
              "CNDWYHEMF",
              0);
    assert_ok(PLACE(NULL, FIRST SECOND));
    const char *columns = truth_text(truth, "columns");
    ck_assert_ptr_eq(strstr(columns, "a\t1\tA\t6\tM\n"), columns);
    ck_assert_ptr_nonnull(strstr(columns, "a\t10\tA\t15\tN\na\t11\tA\t19\tE\n"));
    ck_assert_ptr_nonnull(strstr(columns, "a\t25\tA\t33\tY\na\t35\tA\t41\tC\n"));
    coevo_truth_free(truth);
}
END_TEST

START_TEST(test_every_copy_of_a_chain_counts)
{
    coevo_truth *truth;
    add_chain('A', FIRST, 0);
    add_chain('B', SECOND, 105);
    add_chain('C', "MKWCHYFDPNEQRTGSVL", 100);
    assert_ok(PLACE(NULL, FIRST, SECOND));
    ck_assert_int_eq(coevo_truth_interacts(truth, "a", "b"), 1);
    assert_places(truth, "aA aC bB ");
}
END_TEST

START_TEST(test_homologs_keep_to_their_own_chains)
{
    coevo_truth *truth;
    add_chain('A', HOMOLOG, 0);
    add_chain('B', FIRST, 50);
    assert_ok(PLACE(NULL, FIRST, HOMOLOG));
    assert_places(truth, "aB bA ");
    add_chain('A', HOMOLOG, 0);
    add_chain('B', FIRST, 50);
    assert_ok(PLACE(NULL, FIRST));
    assert_places(truth, "aB ");
    add_chain('B', FIRST, 50);
    assert_ok(PLACE(NULL, HOMOLOG, FIRST));
    assert_places(truth, "bB ");
    ck_assert_ptr_nonnull(
        strstr(logged(), "a is left out: it fits chain B of the structure, but b"));
}
END_TEST

START_TEST(test_a_strong_family_leaves_a_weak_homolog_its_chain)
{
    coevo_truth *truth;
    add_chain('A', FIRST, 0);
    add_chain('B', "MKWCHYFDPNEQRWWWVLIAWHCMYDFKNPQE", 50);
    assert_ok(PLACE(NULL, FIRST, "MKWCAYADPNEQRWWWVLIAAAAMYDAKNPQE"));
    assert_places(truth, "aA bB ");
}
END_TEST

START_TEST(test_two_families_share_a_fused_chain)
{
    coevo_truth *truth;
    add_chain('A', FIRST SECOND, 0);
    add_chain('B', STRANGER, 5);
    assert_ok(PLACE(NULL, FIRST, SECOND, "TTEELLKKAASSGGVVDDRR"));
    ck_assert_str_eq(truth_text(truth, "interactions"), "a\tb\t3\na\tc\t94\nb\tc\t1\n");
    assert_places(truth, "aA bA cB ");
}
END_TEST

static void add_three_chains(void)
{
    add_chain('A', FIRST, 0);
    add_chain('B', SECOND, 5);
    add_chain('C', FIRST, 50);
}

START_TEST(test_a_chain_table_overrides)
{
    coevo_truth *truth;
    add_three_chains();
    assert_ok(PLACE("family\tchain\nc\tC\nb\t-\nz\tA\n", FIRST, SECOND, STRANGER));
    assert_places(truth, "aA cC ");
    ck_assert_ptr_nonnull(strstr(logged(), "c hardly resembles chain C"));
    add_three_chains();
    assert_ok(try_placing("Chain;Family\n\"C, A\";x\nB;y\n", (const char *[]){NULL}, &truth));
    ck_assert_int_eq(coevo_truth_interacts(truth, "x", "y"), 1);
    ck_assert_int_eq(coevo_truth_touches(truth, "x", 0, "y", 0), -1);
    assert_places(truth, "xA xC yB ");
    add_three_chains();
    assert_fails(PLACE("family\tchain\na\ta\n", FIRST), COEVO_ERR_DATA,
                 ":2: the structure has no protein chain \"a\"; give one of: A B C");
    add_three_chains();
    assert_fails(PLACE(NULL, STRANGER), COEVO_ERR_DATA, "no family fits");
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    add_three_chains();
    coevo_structure *structure = structure_of(pdb), *other;
    coevo_truth *truth;
    pdb[0] = '\0';
    assert_refused(coevo_structure_read(ctx, NULL, &other));
    assert_refused(coevo_structure_read_memory(ctx, "", -1, &other));
    assert_refused(coevo_structure_read_chains(ctx, NULL, "chains.tsv"));
    assert_refused(coevo_structure_read_chains_memory(ctx, structure, NULL, 0));
    assert_refused(coevo_truth_from_ranking(ctx, structure, NULL, &truth));
    assert_refused(coevo_truth_from_alignments(ctx, structure, NULL, 1, &truth));
    assert_refused(
        coevo_truth_from_alignments(ctx, structure, (const coevo_alignment *[]){NULL}, 1, &truth));
    assert_refused(coevo_truth_from_alignments(ctx, NULL, NULL, 0, &truth));
    assert_fails(coevo_truth_from_alignments(ctx, structure, NULL, 0, &truth), COEVO_ERR_DATA,
                 "chain table");
    coevo_structure_free(structure);
}
END_TEST

START_TEST(test_5pti_has_559_contacts_in_both_formats)
{
    static const char sequence[] =
        ">5PTI\nRPDFCLEPPYTGPCKARIIRYFYNAKAGLCQTFVYGGCRAKRNNFKSAEDCMRTCGGA\n";
    coevo_structure *structure;
    coevo_alignment *family;
    coevo_truth *truth;
    coevo_table *table;
    assert_ok(coevo_structure_read(
        ctx, data_path(_i ? "structures/5pti.cif" : "structures/5pti.pdb"), &structure));
    assert_ok(coevo_alignment_read_memory(ctx, "BPTI", sequence, size_of(sequence), &family));
    assert_ok(coevo_truth_from_alignments(ctx, structure, (const coevo_alignment *[]){family}, 1,
                                          &truth));
    assert_ok(coevo_truth_table(ctx, truth, "contacts", &table));
    ck_assert_int_eq(coevo_table_row_count(table), 559);
    coevo_table_free(table);
    coevo_truth_free(truth);
    coevo_alignment_free(family);
    coevo_structure_free(structure);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_contacts_are_closer_than_the_limit, 0, 2);
    tcase_add_loop_test(tests, test_models_of_an_assembly_touch_and_alternatives_do_not, 0, 2);
    tcase_add_test(tests, test_columns_follow_tags_loops_and_missing_residues);
    tcase_add_test(tests, test_every_copy_of_a_chain_counts);
    tcase_add_test(tests, test_homologs_keep_to_their_own_chains);
    tcase_add_test(tests, test_a_strong_family_leaves_a_weak_homolog_its_chain);
    tcase_add_test(tests, test_two_families_share_a_fused_chain);
    tcase_add_test(tests, test_a_chain_table_overrides);
    tcase_add_test(tests, test_bad_arguments_are_refused);
    if (have_data("the contacts of 5PTI"))
        tcase_add_loop_test(tests, test_5pti_has_559_contacts_in_both_formats, 0, 2);
}
