/* layout.h: which family each column belongs to, and the query's residue there. */
#ifndef CV_LAYOUT_H
#define CV_LAYOUT_H

#include "core/memory.h"

#include <coevo/alignment.h>

enum { CV_GAP = COEVO_STATES - 1, CV_MAX_ROWS = 10000000, CV_MAX_COLUMNS = 100000 };

/* A run of columns that belongs to one family. */
struct cv_family {
    char *name;
    int64_t first_column, columns;
    /* The whole query in upper case, inserts included: residue number n is query[n - query_start].
     * Whoever fills a new layout may leave it NULL; a copy then has it from the columns. */
    char *query;
    int64_t query_start;
    int64_t copies; /* of the chain in its complex; at least 1 in a copy */
};

/* Results keep a copy. */
struct cv_layout {
    int64_t columns, family_count;
    struct cv_family *families;
    int64_t *residue_numbers; /* for each column; 0 where the query has a gap */
    char *residue_letters;    /* for each column; '-' where the query has a gap */
};

/* How many of `count` states are not gaps. */
int64_t cv_count_residues(const uint8_t *states, int64_t count);

/* Room for the columns and the families, whose fields the caller fills. */
coevo_status cv_layout_new(coevo_context *ctx, int64_t columns, int64_t family_count,
                           struct cv_layout *layout);
coevo_status cv_layout_copy(coevo_context *ctx, const struct cv_layout *from, struct cv_layout *to);
void cv_layout_free(struct cv_layout *layout);

/* Makes a family of `from` number `index` of `to`, after those that were appended before it. */
coevo_status cv_layout_append(coevo_context *ctx, const struct cv_layout *from, int64_t family,
                              struct cv_layout *to, int64_t index);

/* Gives each column one number, as plmc and EVcouplings do: from the first query's start on through
 * all the queries, inserts included. That cannot name a column where a query has a gap; the columns
 * are then numbered from 1, and the result is false. The numbers fit an int32_t. */
bool cv_layout_number_through(const struct cv_layout *layout, int64_t *numbers);

#endif
