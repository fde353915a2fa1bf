/* table_write.c: tables as TSV, CSV and JSON. */
#include "core/output.h"
#include "core/table.h"

#include <math.h>
#include <string.h>

void cv_put_text_cell(coevo_output *output, const char *text, char separator)
{
    bool formula = separator == ',' && *text && strchr("=+-@\t\r", *text);
    bool quoted = formula || strpbrk(text, separator == ',' ? ",;\t\"\r\n" : "\t\"\r\n");
    if (!quoted) {
        cv_put(output, text);
        return;
    }
    cv_put(output, formula ? "\"'" : "\"");
    for (; *text; text++)
        cv_put_bytes(output, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    cv_put(output, "\"");
}

/* Several times quicker than printf, which shows in a table of all residue pairs. */
static void put_fixed(coevo_output *output, int64_t scaled, int decimals)
{
    char text[32], *at = text + sizeof text;
    int64_t rest = scaled < 0 ? -scaled : scaled;
    for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10) {
        if (place == decimals && decimals > 0)
            *--at = '.';
        *--at = (char)('0' + rest % 10);
    }
    if (scaled < 0)
        *--at = '-';
    cv_put_bytes(output, at, (size_t)(text + sizeof text - at));
}

void cv_put_number_cell(coevo_output *output, double number, enum cv_column_kind kind)
{
    if (!isfinite(number))
        cv_put(output, "NA");
    else if (kind == CV_PROBABILITY)
        cv_putf(output, "%.4g", number);
    else if (fabs(number) >= 1e12)
        cv_putf(output, "%.0f", number);
    else if (kind == CV_INTEGER || (kind == CV_MEASURE && number == floor(number)))
        put_fixed(output, llround(number), 0);
    else
        put_fixed(output, llround(number * 1e6), 6);
}

static void put_separated(coevo_output *output, const coevo_table *table, char separator)
{
    for (int64_t row = -1; row < table->row_count; row++)
        for (int index = 0; index < table->column_count; index++) {
            const struct cv_column *column = &table->columns[index];
            if (row < 0)
                cv_put(output, column->name);
            else if (column->kind == CV_TEXT)
                cv_put_text_cell(output, table->texts[index][row], separator);
            else
                cv_put_number_cell(output, table->numbers[index][row], column->kind);
            cv_put_bytes(output, index + 1 < table->column_count ? &separator : "\n", 1);
        }
}

static void put_json(coevo_output *output, const coevo_table *table)
{
    cv_put(output, "[");
    for (int64_t row = 0; row < table->row_count; row++) {
        cv_put(output, row ? ",\n{" : "\n{");
        for (int index = 0; index < table->column_count; index++) {
            const struct cv_column *column = &table->columns[index];
            cv_putf(output, "%s\"%s\": ", index ? ", " : "", column->name);
            if (column->kind == CV_TEXT)
                cv_put_json_string(output, table->texts[index][row]);
            else if (isfinite(table->numbers[index][row]))
                cv_put_number_cell(output, table->numbers[index][row], column->kind);
            else
                cv_put(output, "null");
        }
        cv_put(output, "}");
    }
    cv_put(output, "\n]\n");
}

coevo_status coevo_table_write(coevo_context *ctx, const coevo_table *table, const char *format,
                               coevo_output *output)
{
    CV_REQUIRE(ctx, table && format && output);
    if (strcmp(format, "tsv") == 0)
        put_separated(output, table, '\t');
    else if (strcmp(format, "csv") == 0)
        put_separated(output, table, ',');
    else if (strcmp(format, "json") == 0)
        put_json(output, table);
    else
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "a table cannot be written as \"%.100s\"; give tsv, csv or json", format);
    return cv_output_status(ctx, output);
}
