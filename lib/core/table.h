/* table.h: building a coevo_table, and writing rows without holding one. */
#ifndef CV_TABLE_H
#define CV_TABLE_H

#include "core/memory.h"

#include <coevo/table.h>

/* How a column is written: CV_REAL with 6 decimals, CV_PROBABILITY with 4 significant digits,
 * CV_MEASURE as an integer when it is whole and else as CV_REAL. */
enum cv_column_kind { CV_TEXT, CV_INTEGER, CV_REAL, CV_PROBABILITY, CV_MEASURE };

struct cv_column {
    const char *name; /* a literal */
    enum cv_column_kind kind;
};

enum { CV_MAX_TABLE_COLUMNS = 32 };

/* Fill numbers[column][row] and texts[column][row] directly; they start as NaN and "". A text must
 * be a literal or a copy made by cv_table_keep. */
struct coevo_table {
    int64_t row_count;
    int column_count;
    struct cv_column columns[CV_MAX_TABLE_COLUMNS];
    double *numbers[CV_MAX_TABLE_COLUMNS];
    const char **texts[CV_MAX_TABLE_COLUMNS];
    struct cv_arena strings;
};

coevo_status cv_table_new(coevo_context *ctx, const struct cv_column *columns, int column_count,
                          int64_t row_count, coevo_table **table);

/* A copy that lives as long as the table, for use in any number of cells. NULL without memory. */
const char *cv_table_keep(coevo_context *ctx, coevo_table *table, const char *text);

/* One cell of a tab- or comma-separated line, as coevo_table_write has it, without a separator. */
void cv_put_text_cell(coevo_output *output, const char *text, char separator);
void cv_put_number_cell(coevo_output *output, double number, enum cv_column_kind kind);

#endif
