/* test_sheet.c: tables as spreadsheets save them. */
#include "core/input/sheet.h"
#include "support/support.h"

static const struct cv_sheet_column columns[] = {
    {"id_a|protein", false}, {"species", false}, {"position", true}};
static struct cv_sheet sheet;

static coevo_status read_sheet(const char *text)
{
    cv_sheet_free(&sheet);
    return cv_sheet_read_memory(ctx, "t", text, strlen(text), columns, 3, &sheet);
}

static const char *const same_tables[] = {
    "id_a\tspecies\nx\tE. coli\ny\tB\n",
    "ID A,Species\r\nx,E. coli\r\ny,B",
    "\"id_a\";\"species\"\n\"x\";\"E. coli\"\n\"y\" ; B \n",
    "The id_a and species of May,,\n,,\n,SPECIES,Id-A\n\n,E. coli,x\n,,\n,B,y\n",
    "sep=;\nprotein;note;species\nx;\"two\nlines\";\"E.\ncoli\"\n# a comment\ny;;B\n",
    "#id_a\tprotein\tspecies\t\nx\tp\tE. coli\t\nid_a\tprotein\tspecies\ny\tq\tB\t\t\n",
    "id_a   species\nx  \"E. coli\"\n  y B  \n",
    "x,E. coli\ny,B\n",
};

START_TEST(test_spellings_of_one_table_agree)
{
    assert_ok(read_sheet(same_tables[_i]));
    ck_assert_int_eq(sheet.row_count, 2);
    const char *wanted[] = {"x", "E. coli", "", "y", "B", ""};
    for (int cell = 0; cell < 6; cell++)
        ck_assert_str_eq(cv_sheet_text(&sheet, cell / 3, cell % 3), wanted[cell]);
    ck_assert(sheet.present[1] && !sheet.present[2]);
    cv_sheet_free(&sheet);
}
END_TEST

START_TEST(test_quotes_protect_separators_and_quotes)
{
    assert_ok(read_sheet("id_a,species\n\"a,\"\"b\"\"\",\"Candidatus\" X\n'=c,d\n"));
    ck_assert_str_eq(cv_sheet_text(&sheet, 0, 0), "a,\"b\"");
    ck_assert_str_eq(cv_sheet_text(&sheet, 0, 1), "\"Candidatus\" X");
    ck_assert_str_eq(cv_sheet_text(&sheet, 1, 0), "=c");
    cv_sheet_free(&sheet);
}
END_TEST

START_TEST(test_faults_name_their_line)
{
    assert_fails(read_sheet(""), COEVO_ERR_FORMAT, "t:1: the table has no column \"id_a\"");
    assert_fails(read_sheet("\nid_a,kind\n"), COEVO_ERR_FORMAT,
                 "t:2: the table has no column \"sp");
    assert_fails(read_sheet("id_a,species,Species\n"), COEVO_ERR_FORMAT, "more than one");
    assert_fails(read_sheet("id_a,species\nx,A\ny\n"), COEVO_ERR_FORMAT, "t:3: the row has no");
    assert_fails(read_sheet("id_a,species\nx,A, K12\n"), COEVO_ERR_FORMAT, "t:2: the row has 3");
    assert_fails(read_sheet("id_a,species\nx,\"A\ny,B\n"), COEVO_ERR_FORMAT, "t:2: a quote");
}
END_TEST

START_TEST(test_doubtful_numbers_are_refused)
{
    assert_ok(read_sheet("id_a;species;position\nx;A;12\nx;A;12,0\nx;A;1.2E+01\n"
                         "x;A;12.000\nx;A;1,200\nx;A;1.5\nx;A;ten\nx;A;1.2E+06\n"));
    for (int64_t row = 0, value; row < sheet.row_count; row++) {
        coevo_status status = cv_sheet_integer(ctx, &sheet, row, 2, &value);
        if (row < 3)
            ck_assert(status == COEVO_OK && value == 12);
        else
            assert_fails(status, COEVO_ERR_FORMAT, "not a whole number");
    }
    cv_sheet_free(&sheet);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_spellings_of_one_table_agree, 0,
                        sizeof same_tables / sizeof *same_tables);
    tcase_add_test(tests, test_quotes_protect_separators_and_quotes);
    tcase_add_test(tests, test_faults_name_their_line);
    tcase_add_test(tests, test_doubtful_numbers_are_refused);
}
