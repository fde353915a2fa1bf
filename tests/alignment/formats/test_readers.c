/* test_readers.c: PHYLIP, NEXUS, MSF, the folding programs' files, and files of several queries. */
#include "alignment/helpers.h"

static const char clean[] = ">alpha\nMK-LHEDFGWYP\n>beta\nMRWLHE-FGWYQ\n";

static const char *const same_alignments[] = {
    " 2 12\nalpha MK-LHEDFGWYP\nbeta MRWLHE-FGWYQ\n",
    "2 12\nalpha     MK-LHEDFGW YP\nbeta      MRWLHE-FGW YQ\n",
    "2 12 I\nalpha     MK-LHED\nbeta      MRWLHE-\n\n          FGWYP\n          FGWYQ\n",
    "2 12\nalpha     MK-LHED\n          FGWYP\nbeta      MRWLHE-\n          FGWYQ\n",
    "2 12\nalpha MK-LHED\nbeta  MRWLHE-\n\nalpha FGWYP\nbeta  FGWYQ\n",
    "#NEXUS\nbegin data; dimensions ntax=2 nchar=12; format datatype=protein gap=-;\n"
    "matrix\nalpha MK-LHEDFGWYP\nbeta MRWLHE-FGWYQ\n;\nend;\n",
    "#nexus [a [nested] remark]\nBEGIN TAXA; DIMENSIONS NTAX = 2; TAXLABELS alpha beta; END;\n"
    "BEGIN CHARACTERS; DIMENSIONS NCHAR=12; FORMAT INTERLEAVE GAP=~ MATCHCHAR=.;\nMATRIX\n"
    "'alpha' MK~LHE [6]\nbeta .RW...\n\nalpha DFGWYP\nbeta ~....Q\n;\nEND;\nBEGIN TREES; END;\n",
    "#NEXUS\nbegin data; dimensions ntax=2 nchar=12;\nmatrix\n"
    "alpha MK{DE}LHE\nDFGWYP\nbeta MRWLHE\n?FGWYQ;\nend;\n",
    "!!AA_MULTIPLE_ALIGNMENT 1.0\n\n x.msf MSF: 12 Type: P Check: 0 ..\n\n"
    " Name: alpha Len: 12 Check: 0 Weight: 1.0\n Name: beta Len: 12 Check: 0 Weight: 1.0\n\n//\n\n"
    "      1    6\nalpha MK. LHE\nbeta  MRW LHE\n\nalpha DFG WYP\nbeta  ~FG WYQ\n",
};

START_TEST(test_spellings_of_one_alignment_agree)
{
    assert_text(written(read_text("f", same_alignments[_i]), "fasta"), clean);
}
END_TEST

START_TEST(test_names_with_blanks_stay_whole)
{
    assert_text(written(read_text("f", "2 4\nStrain 12 MK-L\nStrain 13 MRWL\n"), "fasta"),
                ">Strain_12\nMK-L\n>Strain_13\nMRWL\n");
    assert_text(written(read_text("f", "#NEXUS\nbegin data; dimensions nchar=2; matrix\n"
                                       "'Homo sapiens' MK\n'it''s' ML;\nend;"),
                        "fasta"),
                ">Homo_sapiens\nMK\n>it's\nML\n");
}
END_TEST

static const struct {
    const char *text, *words;
} faults[] = {
    {"2 4\nalpha MK-L\nbeta MRW\n", "2 rows of 4 columns"},
    {"900 900\nalpha MK-L\n", "truncated"},
    {"#NEXUS\nbegin trees; tree t = (a,b); end;\n", "not a tree"},
    {"#NEXUS\n[open\n", "never closed"},
    {"#NEXUS\nbegin data; dimensions nchar=2; matrix\na MKL\n;", "f:3: \"a\" runs past"},
    {"#NEXUS\nbegin data; dimensions ntax=2 nchar=2; matrix\na MK\n;", "ntax is 2"},
    {"#NEXUS\nbegin data; dimensions nchar=2; matrix\na MK\n", "truncated"},
    {"#NEXUS\nbegin data; dimensions nchar=2; format transpose;", "transposed"},
    {"MSF: 2 Type: P ..\nName: a Len: 2\n//\nb MK\n", "f:4: \"b\" is not among"},
    {"MSF: 4 Type: P ..\nName: a Len: 4\n//\na MK\n", "said to have 4 columns but has 2"},
    {"MSF: 2 Type: P ..\nName: a Len: 2\nName: a Len: 2\n//\n", "two rows"},
    {">a\nMK-L\n>b\nMK-\n>c\nMKLL\n>d\nMKLL\n>e\nM-\n", "2 of the 5 rows differ so"},
    {">a\nMK-LHE\n>b\nMKW-H\n>c\nM-WL\n", "pad the short rows"},
    {"#2,3\t1,1\n>101\t102\nMKLHE\n>x\nMR\n", "as wide as one chain"},
    {">a\nACGTRYACGTKMACGTSWACGTACGTRYACGTKMACGTSWACGTACGTRYACGTKMACGTSWACGT\n", "nucleotides"},
};

START_TEST(test_faults_name_their_cause)
{
    assert_fails(try_reading(faults[_i].text), COEVO_ERR_FORMAT, faults[_i].words);
}
END_TEST

START_TEST(test_dots_that_may_repeat_the_first_row_are_not_silently_gaps)
{
    const char *found =
        written(read_text("f", ">a\nMKWLHEDFGWYP\n>b\n.R.........Q\n>c\n...I....A...\n"), "fasta");
    ck_assert(strstr(found, "MRWLHEDFGWYQ") || strstr(logged(), "dots"));
}
END_TEST

/* Each family's name, rows and columns. */
static const char *sizes_of(const char *bytes, size_t size)
{
    static char text[TEXT_SIZE];
    coevo_families *families;
    assert_ok(coevo_families_read_memory(ctx, "f", bytes, (int64_t)size, &families));
    int length = 0;
    for (int64_t at = 0; at < coevo_families_count(families); at++) {
        const coevo_alignment *family = coevo_families_alignments(families)[at];
        length += sprintf(text + length, "%s %dx%d;", coevo_alignment_name(family),
                          (int)coevo_alignment_row_count(family),
                          (int)coevo_alignment_column_count(family));
    }
    coevo_families_free(families);
    return text;
}

#define SIZES_OF(literal) sizes_of(literal, sizeof(literal) - 1)

START_TEST(test_each_query_of_a_file_is_a_family)
{
    assert_text(SIZES_OF(">101\nMKL\n>x\nMRL\n\0>102\nWH\n>y\nWY\n>z\nFY\n\0"),
                "f_101 2x3;f_102 3x2;");
    assert_text(SIZES_OF(">101\nMKL\n>x\nMRL\n>102\nWHE\n>y\nWYE\n>z\nFYE\n"),
                "f_101 2x3;f_102 3x3;");
    assert_text(SIZES_OF(">101\nMKL\n>x\nMRL\n\0>101\nMKL\n>y\nMHL\n\0"), "f 4x3;");
}
END_TEST

START_TEST(test_boltz_rows_carry_their_keys)
{
    coevo_alignment *alignment = read_text("f", "key,sequence\n0,MKL\n7,MaR-\n-1,MHL\n,MWL\n");
    assert_text(written(alignment, "fasta"),
                ">1 key=0\nMKL\n>2 key=7\nMR-\n>3 key=-1\nMHL\n>4 key=-1\nMWL\n");
}
END_TEST

static const char job[] =
    "{\"name\": \"x\", \"sequences\": [{\"ligand\": {\"id\": \"L\"}},"
    "{\"protein\": {\"id\": [\"A\", \"B\"], \"pairedMsa\": \">query\\nMKL\\n>x OX=9\\nMRL\\n\","
    " \"unpairedMsa\": \">query\\nMKL\\n>u\\nMHL\\n\"}},"
    "{\"protein\": {\"id\": \"C\", \"unpairedMsa\": \">query\\nWH\\n>y\\nWaY\\n\"}}]}";

#ifdef CV_HAVE_JSON
START_TEST(test_alphafold3_job_is_read_or_its_lack_of_a_library_is_told)
{
    assert_text(SIZES_OF(job), "f_A 3x3;f_C 2x2;");
    assert_logged("no proteins");
    assert_fails(try_reading("{\"sequences\": [{\"protein\": {\"id\": \"A\"}}]}"), COEVO_ERR_FORMAT,
                 "no protein of the job has an alignment");
    assert_fails(try_reading("{\"sequences\":\n[{\"protein\""), COEVO_ERR_FORMAT, "f:2: the JSON");
    char deep[100] = "{\"sequences\":";
    memset(deep + strlen(deep), '[', 40);
    assert_fails(try_reading(deep), COEVO_ERR_LIMIT, "nests deeper");
}
#else
START_TEST(test_alphafold3_job_is_read_or_its_lack_of_a_library_is_told)
{
    assert_fails(try_reading(job), COEVO_ERR_FORMAT, "built without Jansson");
}
#endif
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_spellings_of_one_alignment_agree, 0,
                        sizeof same_alignments / sizeof *same_alignments);
    tcase_add_test(tests, test_names_with_blanks_stay_whole);
    tcase_add_loop_test(tests, test_faults_name_their_cause, 0, sizeof faults / sizeof *faults);
    tcase_add_test(tests, test_dots_that_may_repeat_the_first_row_are_not_silently_gaps);
    tcase_add_test(tests, test_each_query_of_a_file_is_a_family);
    tcase_add_test(tests, test_boltz_rows_carry_their_keys);
    tcase_add_test(tests, test_alphafold3_job_is_read_or_its_lack_of_a_library_is_told);
}
