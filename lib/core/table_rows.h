/* table_rows.h: filling a table row by row. The first failure sticks, as in an output. */
#ifndef CV_TABLE_ROWS_H
#define CV_TABLE_ROWS_H

#include "core/glossary.h"
#include "core/table.h"

struct cv_rows {
    coevo_context *ctx;
    coevo_table *table;
    coevo_status status;
    int column;               /* of the next cell */
    struct cv_glossary texts; /* each is kept once */
};

/* `columns` ends in one without a name. At most `most` rows may follow. */
void cv_rows_start(coevo_context *ctx, const struct cv_column *columns, int64_t most,
                   struct cv_rows *rows);

/* Each fills the next cell; after the last column a new row begins. */
void cv_rows_text(struct cv_rows *rows, const char *text);
void cv_rows_number(struct cv_rows *rows, double number);

coevo_status cv_rows_finish(struct cv_rows *rows, coevo_table **table);

#endif
