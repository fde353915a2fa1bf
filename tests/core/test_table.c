/* test_table.c: reading a table, and writing it as TSV, CSV and JSON. */
#include "core/random.h"
#include "core/table.h"
#include "support/support.h"

#include <math.h>

static const struct cv_column columns[] = {
    {"name", CV_TEXT}, {"rows", CV_INTEGER}, {"score", CV_REAL}, {"p", CV_PROBABILITY}};

/* The second row is left missing. */
static coevo_table *example(const char *name)
{
    coevo_table *table;
    assert_ok(cv_table_new(ctx, columns, 4, 2, &table));
    table->texts[0][0] = cv_table_keep(ctx, table, name);
    table->numbers[1][0] = 4406;
    table->numbers[2][0] = -0.0123456;
    table->numbers[3][0] = 1.23456e-9;
    return table;
}

/* Frees the table. The text is valid until the next call. */
static const char *written(coevo_table *table, const char *format)
{
    static char text[1 << 16];
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_table_write(ctx, table, format, output));
    cv_format(text, sizeof text, "%s", coevo_output_data(output));
    coevo_output_free(output);
    coevo_table_free(table);
    return text;
}

START_TEST(test_columns_are_found_by_name_and_kind)
{
    coevo_table *table = example("RL20");
    ck_assert_int_eq(coevo_table_row_count(table), 2);
    ck_assert_int_eq(coevo_table_column_count(table), 4);
    ck_assert_str_eq(coevo_table_column_name(table, 2), "score");
    ck_assert_str_eq(coevo_table_texts(table, "name")[0], "RL20");
    ck_assert_double_eq(coevo_table_numbers(table, "rows")[0], 4406);
    ck_assert_double_nan(coevo_table_numbers(table, "rows")[1]);
    ck_assert_int_eq(coevo_table_is_integer(table, "rows"), 1);
    ck_assert_int_eq(coevo_table_is_integer(table, "score"), 0);
    ck_assert_int_eq(coevo_table_is_integer(table, "absent"), -1);
    ck_assert_ptr_null(coevo_table_texts(table, "score"));
    ck_assert_ptr_null(coevo_table_numbers(table, "name"));
    ck_assert_ptr_null(coevo_table_numbers(table, "absent"));
    coevo_table_free(table);
}
END_TEST

START_TEST(test_each_format_has_its_layout)
{
    ck_assert_str_eq(written(example("RL20"), "tsv"),
                     "name\trows\tscore\tp\nRL20\t4406\t-0.012346\t1.235e-09\n\tNA\tNA\tNA\n");
    ck_assert_str_eq(written(example("RL20"), "csv"),
                     "name,rows,score,p\nRL20,4406,-0.012346,1.235e-09\n,NA,NA,NA\n");
    ck_assert_str_eq(
        written(example("RL20"), "json"),
        "[\n{\"name\": \"RL20\", \"rows\": 4406, \"score\": -0.012346, \"p\": 1.235e-09},\n"
        "{\"name\": \"\", \"rows\": null, \"score\": null, \"p\": null}\n]\n");
}
END_TEST

START_TEST(test_awkward_text_stays_in_its_cell)
{
    static const char *const cases[][3] = {
        {"tsv", "a\tb", "\n\"a\tb\"\t4406"},      {"tsv", "a,b", "\na,b\t4406"},
        {"tsv", "=1+1", "\n=1+1\t4406"},          {"csv", "a,b", "\n\"a,b\",4406"},
        {"csv", "a\"\nb", "\n\"a\"\"\nb\",4406"}, {"csv", "=1+1", "\n\"'=1+1\",4406"},
        {"json", "a\"b", "\"a\\u0022b\", "},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *text = written(example(cases[i][1]), cases[i][0]);
        ck_assert_msg(strstr(text, cases[i][2]), "got %s", text);
    }
}
END_TEST

START_TEST(test_numbers_of_any_size_read_back_to_six_decimals)
{
    enum { COUNT = 1000 };
    double numbers[COUNT];
    struct cv_random random = cv_random_stream(1, 0);
    coevo_table *table;
    assert_ok(cv_table_new(ctx, &columns[2], 1, COUNT, &table));
    for (int row = 0; row < COUNT; row++)
        table->numbers[0][row] = numbers[row] = cv_random_normal(&random) * pow(10, row % 30 - 8);
    char *at = strchr(written(table, "tsv"), '\n');
    ck_assert_ptr_null(strstr(at, "-0.000000"));
    for (int row = 0; row < COUNT; row++)
        ck_assert_double_eq_tol(strtod(at, &at), numbers[row],
                                5.01e-7 + 1e-12 * fabs(numbers[row]));
}
END_TEST

START_TEST(test_empty_table_keeps_its_columns)
{
    coevo_table *table;
    assert_ok(cv_table_new(ctx, columns, 2, 0, &table));
    ck_assert_ptr_nonnull(coevo_table_numbers(table, "rows"));
    ck_assert_ptr_nonnull(coevo_table_texts(table, "name"));
    ck_assert_str_eq(written(table, "tsv"), "name\trows\n");
}
END_TEST

START_TEST(test_bad_arguments_are_refused)
{
    coevo_table *table = example("RL20");
    coevo_output *output;
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_fails(coevo_table_write(ctx, table, "xls", output), COEVO_ERR_ARGUMENT, "tsv, csv");
    assert_fails(coevo_table_write(ctx, NULL, "tsv", output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_table_write(ctx, table, NULL, output), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_table_write(ctx, table, "tsv", NULL), COEVO_ERR_ARGUMENT, "");
    ck_assert_int_eq(coevo_output_size(output), 0);
    ck_assert_int_eq(coevo_table_row_count(NULL), -1);
    ck_assert_int_eq(coevo_table_column_count(NULL), -1);
    ck_assert_ptr_null(coevo_table_column_name(table, -1));
    ck_assert_ptr_null(coevo_table_column_name(table, 4));
    ck_assert_ptr_null(coevo_table_numbers(table, NULL));
    ck_assert_ptr_null(coevo_table_texts(NULL, "name"));
    coevo_output_free(output);
    coevo_table_free(table);
    coevo_table_free(NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_columns_are_found_by_name_and_kind);
    tcase_add_test(tests, test_each_format_has_its_layout);
    tcase_add_test(tests, test_awkward_text_stays_in_its_cell);
    tcase_add_test(tests, test_numbers_of_any_size_read_back_to_six_decimals);
    tcase_add_test(tests, test_empty_table_keeps_its_columns);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
