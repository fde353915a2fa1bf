/* pair_rows.h: the table of residue pairs, which scores and rankings share. */
#ifndef CV_PAIR_ROWS_H
#define CV_PAIR_ROWS_H

#include "core/table.h"

struct cv_pair_end {
    const char *family;
    int64_t column;  /* from 0, within the family */
    int64_t residue; /* as in cv_layout */
    char letter;
};

struct cv_pair_row {
    struct cv_pair_end a, b;
    float score, confidence;
};

coevo_status cv_pair_table_new(coevo_context *ctx, int64_t row_count, coevo_table **table);
coevo_status cv_pair_table_set(coevo_context *ctx, coevo_table *table, int64_t index,
                               const struct cv_pair_row *row);

/* Gives `status`, and frees and clears the table unless that is COEVO_OK. */
static inline coevo_status cv_table_outcome(coevo_status status, coevo_table **table)
{
    if (status != COEVO_OK) {
        coevo_table_free(*table);
        *table = NULL;
    }
    return status;
}

/* The same as tab-separated text, for tables too long to hold. */
void cv_put_pair_header(coevo_output *output);
void cv_put_pair_row(coevo_output *output, const struct cv_pair_row *row);

#endif
