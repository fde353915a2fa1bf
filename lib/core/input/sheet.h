/* sheet.h: tables as spreadsheets save them.
 *
 * Cells are separated by tabs, commas, semicolons or blanks, and may be quoted. The header is the
 * first line that names every required column, in any order and letter case, with ' ', '-' and '_'
 * alike. What stands above it, empty rows, '#' comments and other columns are passed over. A table
 * with no header at all is read in the order of `columns`, with a note.
 */
#ifndef CV_SHEET_H
#define CV_SHEET_H

#include "core/input/sheet_header.h"

struct cv_sheet {
    const char *name; /* for messages; borrowed */
    int64_t row_count;
    int column_count;
    const struct cv_sheet_column *columns; /* borrowed */
    bool has_header;
    char yes_no_column[64]; /* the name of one that was passed over though it says yes and no */
    bool present[CV_MAX_SHEET_COLUMNS];
    const char **cells; /* use cv_sheet_text */
    int64_t *lines;     /* each row's line in the file */
    struct cv_arena strings;
};

/* A header with no rows is no error. After a failure there is nothing to free. */
coevo_status cv_sheet_read(coevo_context *ctx, const char *path,
                           const struct cv_sheet_column *columns, int column_count,
                           struct cv_sheet *sheet);
coevo_status cv_sheet_read_memory(coevo_context *ctx, const char *name, const void *data,
                                  size_t size, const struct cv_sheet_column *columns,
                                  int column_count, struct cv_sheet *sheet);
void cv_sheet_free(struct cv_sheet *sheet);

/* For a table of any size: reads on from the first part, and hands `visit` the rows of each. */
typedef coevo_status (*cv_sheet_visitor)(coevo_context *ctx, const struct cv_sheet *rows,
                                         void *user);
coevo_status cv_sheet_visit(coevo_context *ctx, struct cv_text_parts *parts,
                            const struct cv_sheet_column *columns, int column_count,
                            cv_sheet_visitor visit, void *user);

/* Trimmed and unquoted. It is never "" in a CV_REQUIRED column. `column` indexes `columns`. */
static inline const char *cv_sheet_text(const struct cv_sheet *sheet, int64_t row, int column)
{
    return sheet->cells[row * sheet->column_count + column];
}

/* A whole number, also as "12.0"; anything else gets a message with the line and the value. */
coevo_status cv_sheet_integer(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                              int column, int64_t *value);

#endif
