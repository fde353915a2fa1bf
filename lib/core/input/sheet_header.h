/* sheet_header.h: finding a table's header row and its separator. */
#ifndef CV_SHEET_HEADER_H
#define CV_SHEET_HEADER_H

#include "core/input/cells.h"
#include "core/input/sheet.h"

struct cv_sheet_header {
    int64_t positions[CV_MAX_SHEET_COLUMNS]; /* of each wanted column in a row, or -1 */
    int64_t width;                           /* the cells of a row */
    struct cv_cursor names;                  /* the header's line; empty if the table has none */
    struct cv_cursor rows;                   /* the text that follows */
};

/* Of `sheet`, only the name and the columns are used. */
coevo_status cv_find_sheet_header(coevo_context *ctx, const struct cv_sheet *sheet,
                                  const struct cv_input *input, struct cv_sheet_header *header);

/* Which of a column's names the text is, from 0; -1 for none. */
int cv_rank_of_name(struct cv_span text, const struct cv_sheet_column *column);

#endif
