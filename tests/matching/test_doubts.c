/* test_doubts.c: rows are never paired on a guess without a word. */
#include "alignment/helpers.h"

static char ids[TEXT_SIZE];

/* Leaves the first family's matched ids in `ids`. */
static coevo_status match(const char *a, const char *b)
{
    coevo_alignment *both[] = {read_text("A", a), read_text("B", b)};
    coevo_matching *matching;
    coevo_status status = coevo_matching_new(ctx, (const coevo_alignment **)both, 2, &matching);
    coevo_table *pairs = NULL;
    if (status == COEVO_OK) {
        assert_ok(coevo_matching_pairs(ctx, matching, &pairs));
        snprintf(ids, sizeof ids, "%s", column_text(pairs, "id_a"));
    }
    coevo_table_free(pairs);
    coevo_matching_free(matching);
    coevo_alignment_free(both[0]);
    coevo_alignment_free(both[1]);
    return status;
}

static const char *const no_organisms[] = {
    "OX=0",
    "OS=unknown",
    "OS=N/A",
    "[unidentified]",
    "[synthetic construct]",
    "[marine metagenome]",
    "[Enterobacteriaceae]",
    "[Bacillus cereus group]",
    "OS=Bacteria OX=2",
    "Tax=Streptomyces TaxID=1883",
    "Tax=Vertebrata <vertebrates> TaxID=7742",
    "[NADPH]",
    "key=-1",
};

START_TEST(test_a_placeholder_or_a_clade_pairs_nothing)
{
    char texts[2][TEXT_SIZE];
    for (int side = 0; side < 2; side++)
        snprintf(texts[side], TEXT_SIZE,
                 ">%c1 [Homo sapiens]\nMK\n>%c2 %s\nMR\n>%c3 [Mus musculus]\nMH\n", 'a' + side,
                 'a' + side, no_organisms[_i], 'a' + side);
    assert_ok(match(texts[0], texts[1]));
    assert_text(ids, "a1 a3");
}
END_TEST

START_TEST(test_serial_numbers_are_no_genomes)
{
    const char *four =
        _i ? ">seq1\nMK\n>seq2\nMR\n>seq3\nMH\n>seq4\nMW\n" : ">1\nMK\n>2\nMR\n>3\nMH\n>4\nMW\n";
    const char *three = _i ? ">seq1\nMK\n>seq2\nMR\n>seq3\nMH\n" : ">1\nMK\n>2\nMR\n>3\nMH\n";
    assert_fails(match(four, three), COEVO_ERR_DATA, "serial numbers");
    set_option("match", "rows");
    assert_ok(match(four, four));
    ck_assert_ptr_null(strstr(logged(), "serial"));
    set_option("match", "auto");
    assert_ok(match(four, four));
    assert_logged("serial numbers");
}
END_TEST

START_TEST(test_hits_without_taxa_point_to_a_species_table)
{
    static const char hits[] = ">101\nMK\n>UniRef100_P12345\nMR\n>UniRef100_Q9XYZ1\nMH\n";
    assert_fails(match(hits, ">101\nWH\n>UniRef100_P54321\nWY\n>UniRef100_Q9XYZ2\nFY\n"),
                 COEVO_ERR_DATA, "name no organism");
    ck_assert_ptr_null(strstr(coevo_context_error(ctx), "`match` rows"));
    coevo_status status = match(hits, ">101\nWH\n>UniRef100_P12345\nWY\n>UniRef100_Q9XYZ2\nFY\n");
    const char *said = status == COEVO_OK ? logged() : coevo_context_error(ctx);
    ck_assert(strstr(said, "name no organism") && strstr(said, "`species`"));
}
END_TEST

START_TEST(test_a_gene_counts_once_by_its_fullest_isoform)
{
    assert_ok(match(">x1 [organism=Homo sapiens] [GeneID=7]\nM-\n"
                    ">x2 [organism=Homo sapiens] [GeneID=7]\nMK\n"
                    ">y1 [organism=Mus musculus] [GeneID=8]\nMK\n"
                    ">y2 [organism=Mus musculus] [GeneID=9]\nMR\n",
                    ">p [Homo sapiens]\nWH\n>q [Mus musculus]\nWY\n"));
    assert_text(ids, "x2");
}
END_TEST

START_TEST(test_boltz_pairs_by_key_alone)
{
    assert_ok(
        match("key,sequence\n0,MK\n5,MR\n-1,MH\n6,MW\n", "key,sequence\n0,WH\n6,WY\n-1,FY\n"));
    assert_text(ids, "1 4");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_a_placeholder_or_a_clade_pairs_nothing, 0,
                        sizeof no_organisms / sizeof *no_organisms);
    tcase_add_loop_test(tests, test_serial_numbers_are_no_genomes, 0, 2);
    tcase_add_test(tests, test_hits_without_taxa_point_to_a_species_table);
    tcase_add_test(tests, test_a_gene_counts_once_by_its_fullest_isoform);
    tcase_add_test(tests, test_boltz_pairs_by_key_alone);
}
