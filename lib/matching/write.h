/* write.h: the families of a matching as the chains of a complex, for writers of A3M rows. */
#ifndef CV_MATCHING_WRITE_H
#define CV_MATCHING_WRITE_H

#include "matching/matching.h"

/* In place of a row's number: gaps alone, and the whole query. */
enum { CV_NO_ROW = -1, CV_QUERY_ROW = -2 };

/* A chain's rows but for its query: first its member of each joined row, which may be CV_NO_ROW,
 * then those that were not matched. Release `rows` with free(). */
struct cv_chain_rows {
    int64_t *rows;
    int64_t paired_count, count;
};

coevo_status cv_chain_rows_new(coevo_context *ctx, const coevo_matching *matching, int64_t chain,
                               struct cv_chain_rows *rows);

/* COEVO_ERR_DATA unless each family is one chain with a query. What follows relies on it. */
coevo_status cv_require_queries(coevo_context *ctx, const coevo_matching *matching);

static inline const char *cv_whole_query(const coevo_alignment *family)
{
    return family->layout.families[0].query;
}

/* Where a column is in the whole query, from 0; -1 if the query has a gap there. */
static inline int64_t cv_query_index(const coevo_alignment *family, int64_t column)
{
    int64_t number = family->layout.residue_numbers[column];
    return number == 0 ? -1 : number - family->layout.families[0].query_start;
}

/* A row with one column for each residue of the whole query. */
void cv_put_a3m_row(coevo_output *output, const coevo_alignment *family, int64_t row);

#endif
