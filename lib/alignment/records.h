/* records.h: an alignment file as headers and raw rows, between parsing and encoding. */
#ifndef CV_RECORDS_H
#define CV_RECORDS_H

#include "alignment/alignment.h"
#include "core/input/input.h"

struct cv_record {
    struct cv_span header;   /* empty if the row has none */
    struct cv_span residues; /* as written, inserts included, without blanks */
    int64_t line;
};

/* Which characters of a row are the alignment's columns. */
enum cv_column_rule { CV_ALL_COLUMNS, CV_COLUMNS_BY_CASE, CV_COLUMNS_BY_MASK };

/* Starts zeroed but for `name`. The spans point into the input, or into `storage`. */
struct cv_records {
    const char *name; /* for messages */
    struct cv_record *rows;
    int64_t count, capacity;
    struct cv_span reference; /* Stockholm's RF line */
    struct cv_span lengths;   /* the chain lengths on ColabFold's first line */
    struct cv_span copies;    /* and the copy numbers after them */
    bool has_no_inserts;      /* the format gives lower case no meaning */
    char *storage;

    /* Set by cv_find_columns. */
    enum cv_column_rule rule;
    bool *mask;
    int64_t columns;
};

/* Tells the format by its content and parses it. The input is rearranged in place. */
coevo_status cv_parse_records(coevo_context *ctx, struct cv_input *input,
                              struct cv_records *records);
coevo_status cv_parse_stockholm(coevo_context *ctx, struct cv_lines lines,
                                struct cv_records *records);
coevo_status cv_parse_clustal(coevo_context *ctx, struct cv_lines lines,
                              struct cv_records *records);
coevo_status cv_records_add(coevo_context *ctx, struct cv_records *records,
                            struct cv_record record);
void cv_records_free(struct cv_records *records);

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

/* Makes the layout of one family called `name`, or of the chains that `lengths` or the file give.
 */
coevo_status cv_lay_out_chains(coevo_context *ctx, const struct cv_records *records,
                               const char *name, struct cv_layout *layout);

/* Picks the query and numbers the residues. `found` tells whether the option `query` named a row.
 */
coevo_status cv_number_residues(coevo_context *ctx, const struct cv_records *records,
                                coevo_alignment *alignment, bool *found);

#endif
