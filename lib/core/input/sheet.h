/* sheet.h: tables as spreadsheets save them.
 *
 * Cells are separated by tabs, commas, semicolons or blanks, and may be quoted. The header is the
 * first line that names every required column, in any order and letter case, with ' ', '-' and '_'
 * alike. What stands above it, empty rows, '#' comments and other columns are passed over. A table
 * with no header at all is read in the order of `columns`, with a note.
 */
#ifndef CV_SHEET_H
#define CV_SHEET_H

#include "core/input/input.h"

enum { CV_MAX_SHEET_COLUMNS = 8 };

/* List a table's columns in this order. The first two are `false` and `true` for "optional". */
enum cv_column_need {
    CV_REQUIRED,
    CV_OPTIONAL,     /* may be absent, or have empty cells */
    CV_BY_NAME_ONLY, /* optional, and absent from a table without a header */
    CV_MAY_BE_EMPTY  /* required but for its cells; list it among the required */
};

struct cv_sheet_column {
    const char *names; /* in lower case; other accepted names follow after '|' */
    enum cv_column_need need;
};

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

/* The words for yes and no in a cell, as cv_span_is_any takes them. */
#define CV_YES_WORDS "1|1.0|+1|yes|y|true|t|+|positive|pos|interacting|interacts|binder"
#define CV_NO_WORDS "0|0.0|-1|-1.0|no|n|false|f|" CV_DENIAL_WORDS
/* Those that deny an interaction whatever their column is called. */
#define CV_DENIAL_WORDS                                                                            \
    "negative|neg|non-interacting|noninteracting|non_interacting|non-binder|decoy"

/* Trimmed and unquoted. It is never "" in a CV_REQUIRED column. `column` indexes `columns`. */
static inline const char *cv_sheet_text(const struct cv_sheet *sheet, int64_t row, int column)
{
    return sheet->cells[row * sheet->column_count + column];
}

/* The first of a column's names. */
static inline struct cv_span cv_column_name(const struct cv_sheet *sheet, int column)
{
    struct cv_span names = cv_span_of(sheet->columns[column].names);
    return cv_next_field(&names, "|");
}

/* A whole number, also as "12.0"; anything else gets a message with the line and the value. */
coevo_status cv_sheet_integer(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                              int column, int64_t *value);

#endif
