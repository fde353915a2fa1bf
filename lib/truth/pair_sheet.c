/* pair_sheet.c: reading tables of pairs. */
#include "truth/pair_sheet.h"

#include "alignment/alignment.h"

#include <math.h>

coevo_status cv_cell_number(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                            int column, double *number)
{
    const char *cell = cv_sheet_text(sheet, row, column), *name = sheet->columns[column].names;
    *number = NAN;
    if (cv_span_is_any(cv_span_of(cell), "|NA|N/A|#N/A|NaN|null|none|-"))
        return COEVO_OK;
    char text[64];
    size_t length = cv_format(text, sizeof text, "%s", cell);
    char *comma = strchr(text, ',');
    if (comma)
        *comma = '.';
    if (length < sizeof text && cv_parse_number(text, length, number))
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_FORMAT,
                   "%s:%lld: \"%.100s\" under %.*s is not a number; give one such as 0.25, or NA",
                   sheet->name, (long long)sheet->lines[row], cell, (int)strcspn(name, "|"), name);
}

static coevo_status read_end(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row, int at,
                             bool has_column, struct cv_glossary *families, int32_t *end)
{
    CV_TRY(cv_glossary_add(ctx, families, cv_sheet_text(sheet, row, at), &end[0]));
    int64_t column = 1;
    if (has_column)
        CV_TRY(cv_sheet_integer(ctx, sheet, row, at + 1, &column));
    if (column < 1 || column > CV_MAX_COLUMNS)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: there is no column %lld; columns count from 1, up to %d",
                       sheet->name, (long long)sheet->lines[row], (long long)column,
                       CV_MAX_COLUMNS);
    end[1] = (int32_t)column - 1;
    return COEVO_OK;
}

static coevo_status read_rows(coevo_context *ctx, const struct cv_sheet *sheet,
                              const struct cv_pair_format *format, struct cv_glossary *families,
                              void *target)
{
    int64_t with_itself = 0;
    for (int64_t row = 0; row < sheet->row_count; row++) {
        if (row % 4096 == 0)
            CV_TRY(cv_poll(ctx));
        int32_t a[2], b[2];
        CV_TRY(read_end(ctx, sheet, row, 0, format->has_columns, families, a));
        CV_TRY(
            read_end(ctx, sheet, row, 1 + format->has_columns, format->has_columns, families, b));
        if (a[0] == b[0] && a[1] == b[1])
            with_itself++;
        else
            CV_TRY(format->take(ctx, sheet, row, (struct cv_ends){a[0], a[1], b[0], b[1]}, target));
    }
    if (with_itself)
        cv_note(ctx, "%s: left out %lld rows that pair a %s with itself", sheet->name,
                (long long)with_itself, format->has_columns ? "column" : "family");
    return COEVO_OK;
}

coevo_status cv_read_pairs(coevo_context *ctx, struct cv_source source,
                           const struct cv_pair_format *format, struct cv_glossary *families,
                           void *target)
{
    if (!cv_source_given(source))
        return COEVO_OK;
    struct cv_sheet sheet;
    CV_TRY(source.path
               ? cv_sheet_read(ctx, source.path, format->columns, format->column_count, &sheet)
               : cv_sheet_read_memory(ctx, format->title, source.data, (size_t)source.size,
                                      format->columns, format->column_count, &sheet));
    coevo_status status = read_rows(ctx, &sheet, format, families, target);
    cv_sheet_free(&sheet);
    return status;
}
