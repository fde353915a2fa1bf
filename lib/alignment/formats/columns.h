/* columns.h: from raw rows to states. */
#ifndef CV_COLUMNS_H
#define CV_COLUMNS_H

#include "alignment/formats/records.h"

/* Checks that the rows are aligned protein, and decides which characters are columns. */
coevo_status cv_find_columns(coevo_context *ctx, struct cv_records *records);

static inline bool cv_is_insert(char c)
{
    return cv_is_lower(c) || c == '.';
}

static inline bool cv_is_column(const struct cv_records *records, struct cv_span residues,
                                size_t at)
{
    if (records->rule == CV_COLUMNS_BY_MASK)
        return records->mask[at];
    return records->rule == CV_ALL_COLUMNS || !cv_is_insert(residues.text[at]);
}

/* Fills rows x columns states, and gives the number of rare letters that became gaps. */
int64_t cv_encode_records(const struct cv_records *records, uint8_t *states);

#endif
