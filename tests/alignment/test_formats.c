/* test_formats.c: reading and writing each format, and what is refused. */
#include "alignment/alignment.h"
#include "helpers.h"

static const char clean[] = ">a\nMK-L\n>b\nMRWL\n";

static const char *const same_alignments[] = {
    "\n>a  \nMK\n\n-L \n> b\nMR WL",
    ">a\nmk-l\n>b\nmrwl\n",
    ">a\nMK-L*\n>b\nMRWL*\n",
    ">a\nMK-L\n>b\nMRWL*\n",
    ">a\nMK.L\n>b\nMRWL\n",
    ">a\nMKXL\n>b\nMRWL\n",
    ">a\nMK-L\n>b\nMrwL\n",
    ">a\nM..K-L\n>b\nMaaRWL\n",
    ">a\nM-K-L\n>b\nMaRWL\n",
    ">a\nMK-L\n>b\naMRccWLd\n",
    ">a\nMK-aL\n>b\nMcRWL\n",
    "#A3M#\n>ss_pred\nCCHH\n>ss_conf\n9981\n>x_consensus\nxKxL\n>a\nMK-L\n>b\nMRWL\n",
    "#4\t1\n>a\nMK-L\n>b\nMRWL\n",
    "# STOCKHOLM 1.0\n#=GF ID x\na MK.\nb MRa\n#=GR b PP 99*\n\na -L\nb WL\n//\n",
    "# STOCKHOLM 1.0\na M-K.\nb MARn\n#=GC RF x.x.\n\na .L\nb wL\n#=GC RF xx\n//\n",
    "CLUSTAL W\n\na MK 2\nb MR 2\n  *:\n\na -L 3\nb wl 4\n   *\n",
    "MUSCLE (3.8) multiple sequence alignment\n\na MK-L\nb MRWL\n",
};

START_TEST(test_spellings_of_one_alignment_agree)
{
    coevo_alignment *alignment = read_text("f", same_alignments[_i]);
    assert_text(written(alignment, "fasta"), clean);
}
END_TEST

static const struct {
    const char *text, *words;
} faults[] = {
    {"", "empty"},
    {" \n# nothing\n", "empty"},
    {">a\n>b\n", "empty"},
    {">a\nMK-L\n>b x\nMK-\n>c\nMKLL\n", "f:3: sequence \"b\" has 3 columns but most have 4"},
    {">a\nMK-\n>b\nMK-L\n>c\nMKLL\n", "f:1: sequence \"a\" has 3"},
    {">a\nMK-L\n>b\nMaKLL\n>c\nMaaKL\n", "\"c\" has 3 columns without its lower-case inserts"},
    {">a\nMK-L\n>b\nMK", "truncated"},
    {">a\nMK-L\n>b", "truncated"},
    {">a\nMKL\n>b\nMKLLW\n>c\nMW\n", "unaligned"},
    {"MK-L\nMK\nMKLL\n", "f:2: row 2"},
    {">a\nACGTACGTAC\n>b\nacgu-cgNac\n", "nucleotides"},
    {">a\nMK1L\n", "\"1\" at position 3"},
    {">a\nMK>b\nMK\n", "line of its own"},
    {"id\tspecies\n", "not an alignment"},
    {"<html>\n", "not an alignment"},
    {"# STOCKHOLM 1.0\na MK\n", "no closing"},
    {"# STOCKHOLM 1.0\na MK\n#=GC RF xxx\n//\n", "RF line has 3"},
    {"# STOCKHOLM 1.0\na MK\nb\n//\n", "f:3: the line of \"b\""},
    {"#2,3\t1,1\n>101\t102\nMKLL\n", "add up to 5"},
};

START_TEST(test_faults_name_their_cause)
{
    assert_fails(try_reading(faults[_i].text), COEVO_ERR_FORMAT, faults[_i].words);
}
END_TEST

START_TEST(test_what_is_changed_or_passed_over_is_told)
{
    assert_text(written(read_text("f", "MB*Z\nMKL*\nMKLL\n"), "fasta"),
                ">1\nM---\n>2\nMKL-\n>3\nMKLL\n");
    assert_logged("f: 4 rare letters");
    assert_text(written(read_text("f", ">a\nM..\n>b\nMK.\n"), "fasta"), ">a\nM--\n>b\nMK-\n");
    assert_ok(try_reading("# STOCKHOLM 1.0\na MK\n//\n# STOCKHOLM 1.0\nb MKL\n//\n"));
    assert_logged("only the first of several");
}
END_TEST

START_TEST(test_stockholm_keeps_descriptions_and_repeated_names)
{
    const char *text = "# STOCKHOLM 1.0\n#=GS a OS Mus musculus\n#=GS a DE one\n#=GS a DE two\n"
                       "#=GS a AC P12345.2\n#=GS absent DE x\na MK\n//\n";
    assert_text(written(read_text("f", text), "fasta"),
                ">a AC=P12345.2 one two OS=Mus musculus\nMK\n");
    text = written(read_text("f", ">a x [y]\nMK\n>a\nML\n>#c\nM-\n"), "stockholm");
    assert_text(written(read_text("f", text), "fasta"), ">a x [y]\nMK\n>2|a\nML\n>3|#c\nM-\n");
}
END_TEST

START_TEST(test_too_many_columns_are_refused)
{
    static char row[CV_MAX_COLUMNS + 2];
    memset(row, 'K', CV_MAX_COLUMNS);
    assert_ok(try_reading(row));
    row[CV_MAX_COLUMNS] = 'K';
    assert_fails(try_reading(row), COEVO_ERR_LIMIT, "100001 columns");
}
END_TEST

static void assert_numbering(const char *text, const char *residues, const char *letters)
{
    coevo_alignment *alignment = read_text("f", text);
    coevo_table *columns;
    assert_ok(coevo_alignment_columns(ctx, alignment, &columns));
    assert_text(column_text(columns, "residue"), residues);
    assert_text(column_text(columns, "letter"), letters);
    coevo_table_free(columns);
    coevo_alignment_free(alignment);
}

START_TEST(test_residues_are_numbered_by_the_query)
{
    assert_numbering(">q\nMK-X\n", "1 2 nan 3", "M K  X");
    assert_numbering(">q/24-29\nhpVeSFk\n>r\n..V.S-.\n", "26 28 29", "V S F");
    const char *rows = ">q10\nMKL\n>sp|P12345|X_ECOLI/5-6\n-RW\n>q1\nAC-\n";
    set_option("query", "P12345");
    assert_numbering(rows, "nan 5 6", " R W");
    set_option("query", "other,q1");
    assert_numbering(rows, "1 2 nan", "A C ");
    set_option("query", "q");
    assert_fails(try_reading(rows), COEVO_ERR_DATA, "`query` \"q\"");
}
END_TEST

START_TEST(test_each_chain_is_numbered_on_its_own)
{
    assert_numbering("#2,1\t1,1\n>101\nMK-\n>102\n--W\n", "1 2 1", "M K W");
    set_option("lengths", "2,2");
    assert_numbering(">a/5-6::b/20-21\nMKLW\n", "5 6 20 21", "M K L W");
    assert_numbering(">A_X/5-6_B_X/20-21\nMKLW\n", "5 6 20 21", "M K L W");
    set_option("lengths", "3,3");
    assert_numbering(">a_b/1-6\nMKacLW\n", "1 2 2 3", "M K L W");
    assert_fails(try_reading(clean), COEVO_ERR_DATA, "add up to 6");
    set_option("lengths", "2,x");
    assert_fails(try_reading(clean), COEVO_ERR_ARGUMENT, "positive numbers");
}
END_TEST

START_TEST(test_colabfold_chains_keep_their_own_rows)
{
    coevo_alignment *complex = read_text("c", "#2,1\t2,1\n>101\t102\nMKW\n>x\ty\nMaRY\n"
                                              ">101\nMK-\n>u\t90\t0.5\t1\nLK-\n>102\n--W\n");
    coevo_alignment *chains[2];
    ck_assert_int_eq(coevo_alignment_family_count(complex), 2);
    ck_assert_str_eq(coevo_alignment_family_name(complex, 1), "c_B");
    for (int i = 0; i < 2; i++)
        assert_ok(coevo_alignment_extract(ctx, complex, i, &chains[i]));
    coevo_alignment_free(complex);
    assert_text(written(chains[0], "fasta"), ">101\nMK\n>x\nMR\n>101\nMK\n>u\t90\t0.5\t1\nLK\n");
    assert_text(written(chains[1], "fasta"), ">102\nW\n>y\nY\n>102\nW\n");
}
END_TEST

START_TEST(test_real_files_have_their_known_sizes)
{
    FILE *expected = fopen(data_path("formats/expected.tsv"), "r");
    ck_assert_ptr_nonnull(expected);
    char line[512], name[600];
    int files = 0;
    for (ck_assert(fgets(line, sizeof line, expected)); fgets(line, sizeof line, expected);
         files++) {
        struct cv_span rest = cv_span_of(line), file = cv_next_word(&rest);
        cv_format(name, sizeof name, "formats/%.*s", CV_SHOW(file));
        coevo_alignment *alignment;
        assert_ok(coevo_alignment_read(ctx, data_path(name), &alignment));
        ck_assert_int_eq(alignment->rows, cv_span_count(cv_next_word(&rest)));
        ck_assert_int_eq(alignment->columns, cv_span_count(cv_next_word(&rest)));
        coevo_alignment_free(alignment);
    }
    fclose(expected);
    ck_assert_int_gt(files, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_spellings_of_one_alignment_agree, 0,
                        sizeof same_alignments / sizeof *same_alignments);
    tcase_add_loop_test(tests, test_faults_name_their_cause, 0, sizeof faults / sizeof *faults);
    tcase_add_test(tests, test_what_is_changed_or_passed_over_is_told);
    tcase_add_test(tests, test_stockholm_keeps_descriptions_and_repeated_names);
    tcase_add_test(tests, test_too_many_columns_are_refused);
    tcase_add_test(tests, test_residues_are_numbered_by_the_query);
    tcase_add_test(tests, test_each_chain_is_numbered_on_its_own);
    tcase_add_test(tests, test_colabfold_chains_keep_their_own_rows);
    if (have_data("the real alignment files"))
        tcase_add_test(tests, test_real_files_have_their_known_sizes);
}
