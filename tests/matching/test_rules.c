/* test_rules.c: who goes with whom under each rule, and what is made of it. */
#include "alignment/helpers.h"
#include "matching/matching.h"

enum { MOST_FAMILIES = 4 };

static coevo_matching *matching;

/* The families are freed at once: the matching must not need them. */
static coevo_status match_texts(const char *const *texts, int count)
{
    coevo_alignment *families[MOST_FAMILIES];
    for (int i = 0; i < count; i++)
        families[i] = read_text((char[]){(char)('A' + i), '\0'}, texts[i]);
    coevo_matching_free(matching);
    coevo_status status =
        coevo_matching_new(ctx, (const coevo_alignment *const *)families, count, &matching);
    for (int i = 0; i < count; i++)
        coevo_alignment_free(families[i]);
    return status;
}

static coevo_status match(const char *a, const char *b)
{
    return match_texts((const char *[]){a, b}, 2);
}

typedef coevo_status (*tabulate_fn)(coevo_context *, const coevo_matching *, coevo_table **);

static void assert_column(tabulate_fn tabulate, const char *column, const char *wanted)
{
    coevo_table *table;
    assert_ok(tabulate(ctx, matching, &table));
    assert_text(column_text(table, column), wanted);
    coevo_table_free(table);
}

static void assert_pairs(const char *ids_a, const char *ids_b)
{
    assert_column(coevo_matching_pairs, "id_a", ids_a);
    assert_column(coevo_matching_pairs, "id_b", ids_b);
}

static const char *exported(const char *format)
{
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_matching_write(ctx, matching, format, output));
    return take_text(output);
}

static const char operon_a[] = ">Q00010_LONE\nA\n>Q00100_PARA\nC\n>Q00900_PARA\nD\n"
                               ">Q01000_9POOL\nE\n>Q02000_9FAR\nF\n>Q03000_ONLY\nG\n";
static const char operon_b[] = ">Q00101_PARA\nH\n>Q90010_LONE\nI\n>Q00500_PARA\nK\n"
                               ">Q01002_9POOL\nL\n>Q02900_9FAR\nM\n";

START_TEST(test_auto_takes_lone_rows_and_neighbours)
{
    assert_ok(match(operon_a, operon_b));
    ck_assert_str_eq(coevo_matching_rule(matching), "proximity");
    assert_pairs("Q00010_LONE Q00100_PARA Q01000_9POOL", "Q90010_LONE Q00101_PARA Q01002_9POOL");
    assert_column(coevo_matching_pairs, "rule", "unique proximity proximity");
    assert_column(coevo_matching_summary, "no_partner", "1 0");
    assert_column(coevo_matching_summary, "paralogs", "1 1");
    assert_column(coevo_matching_summary, "pooled", "1 1");
    assert_logged("A: 3 of 6 rows left out");
    assert_logged("`match` coevolution");
    ck_assert_mem_eq(coevo_matching_row_indices(matching), ((int64_t[]){0, 1, 1, 0, 3, 3}),
                     6 * sizeof(int64_t));
}
END_TEST

START_TEST(test_unique_and_distance_zero_take_lone_rows_only)
{
    set_option(_i ? "match" : "max-distance", _i ? "unique" : "0");
    assert_ok(match(operon_a, operon_b));
    assert_pairs("Q00010_LONE", "Q90010_LONE");
}
END_TEST

START_TEST(test_like_is_compared_with_like)
{
    const char *uniprot = ">a OS=E coli OX=1\nA\n>b OS=B sub OX=2\nA\n>c OS=M mus OX=3\nA\n";
    assert_ok(match(uniprot, ">y [B_sub]\nA\n>x [e coli]\nA\n"));
    assert_pairs("a b", "x y");
    assert_ok(match(uniprot, ">x OX=1\nA\n>y [B sub]\nA\n>z OS=M mus OX=4\nA\n"));
    assert_pairs("a b", "x y");
    assert_ok(
        match(">RS_GCF_000000001.1 d__B;s__E coli\nA\n>RS_GCF_000000002.1 d__B;s__E coli\nA\n",
              ">GCF_000000002.1 d__B;s__E coli\nA\n"));
    assert_pairs("RS_GCF_000000002.1", "GCF_000000002.1");
    assert_ok(match(">g1/1-9\nA\n>g2/1-9\nA\n", ">g2/3-7\nA\n"));
    assert_pairs("g2/1-9", "g2/3-7");
}
END_TEST

START_TEST(test_gene_positions_replace_accessions)
{
    assert_ok(
        match(">c_1 # 1 # 9 # 1 #\nA\n>c_500 # 1 # 9 # 1 #\nA\n", ">c_499 # 1 # 9 # 1 #\nA\n"));
    assert_pairs("c_500", "c_499");
    set_option("species",
               scratch_file("species.csv", "id,species,contig,position\n"
                                           "Q00001,S,c,5\nQ00900,S,d,5\nQ00002,S,d,7\n"));
    assert_ok(match(">Q00001\nA\n>Q00900\nA\n", ">Q00002\nA\n"));
    assert_pairs("Q00900", "Q00002");
}
END_TEST

START_TEST(test_known_pairs_come_first_in_either_order)
{
    set_option("known-pairs", scratch_file("known.csv", "id_a,id_b\ny,a\na,x\nnone,x\n"));
    assert_ok(match(">a [S]\nA\n>b [S]\nA\n>c [T]\nA\n", ">x [S]\nA\n>y [S]\nA\n>z [T]\nA\n"));
    assert_pairs("a c", "y z");
    assert_column(coevo_matching_pairs, "rule", "known unique");
    assert_logged("1 of the known pairs were not used");
}
END_TEST

START_TEST(test_min_confidence_spares_safe_pairs_and_counts_the_rest)
{
    const char *a = ">a [S]\nAC\n>b [T]\nDE\n>c [T]\nDE\n",
               *b = ">x [S]\nF\n>y [T]\nG\n>z [T]\nG\n";
    set_option("match", "coevolution");
    assert_ok(match(a, b));
    assert_column(coevo_matching_pairs, "rule", "unique coevolution coevolution");
    set_option("min-confidence", "0.9");
    assert_ok(match(a, b));
    assert_column(coevo_matching_pairs, "confidence", "1");
    assert_column(coevo_matching_summary, "unconfident", "2 2");
}
END_TEST

START_TEST(test_no_match_tells_why)
{
    assert_fails(match(">a [S]\nA\n", ">a [T]\nA\n"), COEVO_ERR_DATA, "no organism in common");
    assert_fails(match(">101\nA\n>a\nA\n", ">101\nA\n>b\nA\n"), COEVO_ERR_DATA, "in common");
    assert_fails(match("A\nC\n", "A\nC\n"), COEVO_ERR_DATA, "`match` rows");
    assert_fails(match(">a [S]\nA\n>b [S]\nA\n", ">x [S]\nA\n"), COEVO_ERR_DATA, "coevolution");
    set_option("match", "rows");
    assert_fails(match("A\nC\n", "A\n"), COEVO_ERR_DATA, "A has 2 rows but B has 1");
    assert_ok(match("A\nC\n", "DE\nFG\n"));
    assert_text(exported("fasta"), ">1::1\nADE\n>2::2\nCFG\n");
}
END_TEST

START_TEST(test_missing_families_are_padded_up_to_a_share)
{
    const char *families[] = {">x\nA\n>z\nC\n", ">y\nD\n>x\nE\n>z\nF\n", ">x\nG\n>y\nH\n",
                              ">x\nI\n>y\nK\n>z\nL\n>z\nM\n"};
    assert_ok(match_texts(families, 4));
    assert_text(exported("fasta"), ">x::x::x::x [x]\nAEGI\n>-::y::y::y [y]\n-DHK\n");
    assert_column(coevo_matching_summary, "incomplete", "1 1 0 0");
    assert_column(coevo_matching_pairs, "family_a", "A A A B B");
    set_option("max-missing", "0");
    assert_ok(match_texts(families, 4));
    ck_assert_int_eq(coevo_matching_row_count(matching), 1);
    set_option("max-missing", "1");
    assert_ok(match_texts(families, 4));
    ck_assert_int_eq(coevo_matching_row_count(matching), 3);
}
END_TEST

START_TEST(test_a_joined_row_never_has_two_rows_of_a_family)
{
    set_option("max-missing", "1");
    const char *families[] = {">Q00010_SPEC\nA\n>Q00090_SPEC\nC\n",
                              ">Q00020_SPEC\nD\n>Q90000_SPEC\nE\n",
                              ">Q00080_SPEC\nF\n>Q80000_SPEC\nG\n"};
    set_option("max-distance", "60");
    assert_ok(match_texts(families, 3));
    assert_pairs("Q00010_SPEC Q00090_SPEC", "Q00020_SPEC Q00080_SPEC");
}
END_TEST

START_TEST(test_a3m_has_a_gapless_query_and_reads_back_paired)
{
    assert_ok(match(">q\nM-K\n>r\nLWR\n>s\nI-K\n", ">q\nY\n>t\nH\n>r\nF\n"));
    const char *text = exported("a3m");
    assert_text(text, "#2,1\t1,1\n>101\t102\nMKY\n>r\tr\nLwRF\n"
                      ">101\nMK-\n>s\nIK-\n>102\n--Y\n>t\n--H\n");
    const char *path = scratch_file("complex.a3m", text);
    coevo_families *chains;
    assert_ok(coevo_families_read(ctx, &path, 1, &chains));
    coevo_matching_free(matching);
    assert_ok(coevo_matching_new(ctx, coevo_families_alignments(chains),
                                 coevo_families_count(chains), &matching));
    coevo_families_free(chains);
    ck_assert_str_eq(coevo_matching_rule(matching), "rows");
    assert_pairs("101 r", "102 r");
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    assert_ok(match(">a\nA\n", ">a\nA\n"));
    const coevo_alignment *none[] = {NULL};
    coevo_matching *made;
    coevo_alignment *joined;
    coevo_table *table;
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_fails(coevo_matching_new(ctx, none, 1, &made), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_matching_new(ctx, none, 0, &made), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_matching_join(ctx, NULL, &joined), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_matching_pairs(ctx, NULL, &table), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_matching_summary(ctx, matching, NULL), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_matching_write(ctx, matching, NULL, output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_matching_write(ctx, matching, "pdf", output), COEVO_ERR_ARGUMENT, "a3m");
    ck_assert(coevo_matching_row_count(NULL) == -1 && coevo_matching_family_count(NULL) == -1 &&
              !coevo_matching_rule(NULL) && !coevo_matching_row_indices(NULL));
    coevo_output_free(output);
}
END_TEST

static void free_matching(void)
{
    coevo_matching_free(matching);
    matching = NULL;
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, free_matching);
    tcase_add_test(tests, test_auto_takes_lone_rows_and_neighbours);
    tcase_add_loop_test(tests, test_unique_and_distance_zero_take_lone_rows_only, 0, 2);
    tcase_add_test(tests, test_like_is_compared_with_like);
    tcase_add_test(tests, test_gene_positions_replace_accessions);
    tcase_add_test(tests, test_known_pairs_come_first_in_either_order);
    tcase_add_test(tests, test_min_confidence_spares_safe_pairs_and_counts_the_rest);
    tcase_add_test(tests, test_no_match_tells_why);
    tcase_add_test(tests, test_missing_families_are_padded_up_to_a_share);
    tcase_add_test(tests, test_a_joined_row_never_has_two_rows_of_a_family);
    tcase_add_test(tests, test_a3m_has_a_gapless_query_and_reads_back_paired);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
