/* sheet_header.h: finding a table's header row and its separator. */
#ifndef CV_SHEET_HEADER_H
#define CV_SHEET_HEADER_H

#include "core/input/cells.h"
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

struct cv_sheet_header {
    int64_t positions[CV_MAX_SHEET_COLUMNS]; /* of each wanted column in a row, or -1 */
    int64_t width;                           /* the cells of a row */
    struct cv_cursor names;                  /* the header's line; empty if the table has none */
    struct cv_cursor rows;                   /* the text that follows */
};

coevo_status cv_find_sheet_header(coevo_context *ctx, const struct cv_input *input,
                                  const struct cv_sheet_column *columns, int column_count,
                                  struct cv_sheet_header *header);

/* The first of a column's names. */
static inline struct cv_span cv_column_name(const struct cv_sheet_column *column)
{
    struct cv_span names = cv_span_of(column->names);
    return cv_next_field(&names, "|");
}

/* Which of a column's names the text is, from 0; -1 for none. */
int cv_rank_of_name(struct cv_span text, const struct cv_sheet_column *column);

#endif
