/* write.c: a matching as a joined alignment, or as the complex A3M that ColabFold reads.
 *
 * In A3M the columns are the residues of the whole query. So where the query has a gap, the other
 * rows' residues become lower-case inserts, and where it has an insert, they have gaps.
 */
#include "matching/write.h"

#include "core/output.h"

enum { FIRST_CHAIN_NAME = 101 };

coevo_status cv_require_queries(coevo_context *ctx, const coevo_matching *matching)
{
    for (int64_t chain = 0; chain < matching->family_count; chain++) {
        const coevo_alignment *family = matching->families[chain];
        if (family->layout.family_count > 1)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s holds several families; extract them before matching", family->name);
        if (!*cv_whole_query(family))
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s: the query is all gaps; pick another with `query`", family->name);
    }
    return COEVO_OK;
}

static void put_gaps(coevo_output *output, int64_t count)
{
    for (; count > 0; count--)
        cv_put_bytes(output, "-", 1);
}

void cv_put_a3m_row(coevo_output *output, const coevo_alignment *family, int64_t row)
{
    if (row == CV_QUERY_ROW) {
        cv_put(output, cv_whole_query(family));
        return;
    }
    int64_t written = 0; /* residues of the query */
    for (int64_t column = 0; row != CV_NO_ROW && column < family->columns; column++) {
        char letter = COEVO_ALPHABET[family->states[row * family->columns + column]];
        int64_t index = cv_query_index(family, column);
        if (index >= 0) {
            put_gaps(output, index - written);
            cv_put_bytes(output, &letter, 1);
            written = index + 1;
        } else if (letter != '-') {
            letter = (char)(letter - 'A' + 'a');
            cv_put_bytes(output, &letter, 1);
        }
    }
    put_gaps(output, (int64_t)strlen(cv_whole_query(family)) - written);
}

static bool joins_queries(const coevo_matching *matching, const int64_t *members)
{
    for (int64_t chain = 0; chain < matching->family_count; chain++)
        if (members[chain] != matching->families[chain]->query)
            return false;
    return true;
}

coevo_status cv_chain_rows_new(coevo_context *ctx, const coevo_matching *matching, int64_t chain,
                               struct cv_chain_rows *rows)
{
    const coevo_alignment *family = matching->families[chain];
    *rows = (struct cv_chain_rows){0};
    bool *is_listed = cv_alloc(ctx, family->rows, sizeof *is_listed);
    if (is_listed)
        rows->rows = cv_alloc(ctx, matching->row_count + family->rows, sizeof *rows->rows);
    if (!rows->rows) {
        free(is_listed);
        return COEVO_ERR_MEMORY;
    }
    is_listed[family->query] = true;
    for (int64_t joined = 0; joined < matching->row_count; joined++) {
        const int64_t *members = matching->rows + joined * matching->family_count;
        if (members[chain] != CV_NO_ROW)
            is_listed[members[chain]] = true;
        if (!joins_queries(matching, members))
            rows->rows[rows->count++] = members[chain];
    }
    rows->paired_count = rows->count;
    for (int64_t row = 0; row < family->rows; row++)
        if (!is_listed[row])
            rows->rows[rows->count++] = row;
    free(is_listed);
    return COEVO_OK;
}

static void put_name(coevo_output *output, const coevo_matching *matching, int64_t chain,
                     int64_t row)
{
    if (row == CV_QUERY_ROW)
        cv_putf(output, "%lld", (long long)chain + FIRST_CHAIN_NAME);
    else
        cv_put(output, row == CV_NO_ROW ? "DUMMY" : matching->families[chain]->labels[row].id);
}

/* `members` is NULL for the queries. */
static void put_paired(coevo_output *output, const coevo_matching *matching, const int64_t *members)
{
    for (int64_t chain = 0; chain < matching->family_count; chain++) {
        cv_put(output, chain == 0 ? ">" : "\t");
        put_name(output, matching, chain, members ? members[chain] : CV_QUERY_ROW);
    }
    cv_put(output, "\n");
    for (int64_t chain = 0; chain < matching->family_count; chain++)
        cv_put_a3m_row(output, matching->families[chain], members ? members[chain] : CV_QUERY_ROW);
    cv_put(output, "\n");
}

static void put_unpaired(coevo_output *output, const coevo_matching *matching, int64_t own_chain,
                         int64_t row)
{
    cv_put(output, ">");
    put_name(output, matching, own_chain, row);
    cv_put(output, "\n");
    for (int64_t chain = 0; chain < matching->family_count; chain++)
        cv_put_a3m_row(output, matching->families[chain], chain == own_chain ? row : CV_NO_ROW);
    cv_put(output, "\n");
}

static void put_lengths_and_copies(coevo_output *output, const coevo_matching *matching)
{
    for (int64_t chain = 0; chain < matching->family_count; chain++)
        cv_putf(output, "%c%zu", chain == 0 ? '#' : ',',
                strlen(cv_whole_query(matching->families[chain])));
    for (int64_t chain = 0; chain < matching->family_count; chain++)
        cv_putf(output, "%c%lld", chain == 0 ? '\t' : ',',
                (long long)matching->families[chain]->layout.families[0].copies);
    cv_put(output, "\n");
}

static coevo_status write_colabfold(coevo_context *ctx, const coevo_matching *matching,
                                    coevo_output *output)
{
    CV_TRY(cv_require_queries(ctx, matching));
    int64_t chains = matching->family_count;
    put_lengths_and_copies(output, matching);
    put_paired(output, matching, NULL);
    for (int64_t joined = 0; joined < matching->row_count; joined++)
        if (!joins_queries(matching, matching->rows + joined * chains))
            put_paired(output, matching, matching->rows + joined * chains);
    for (int64_t chain = 0; chains > 1 && chain < chains; chain++) {
        struct cv_chain_rows rows;
        CV_TRY(cv_chain_rows_new(ctx, matching, chain, &rows));
        put_unpaired(output, matching, chain, CV_QUERY_ROW);
        for (int64_t index = rows.paired_count; index < rows.count; index++)
            put_unpaired(output, matching, chain, rows.rows[index]);
        free(rows.rows);
        CV_TRY(cv_poll(ctx));
    }
    return cv_output_status(ctx, output);
}

coevo_status coevo_matching_write(coevo_context *ctx, const coevo_matching *matching,
                                  const char *format, coevo_output *output)
{
    CV_REQUIRE(ctx, matching && format && output);
    if (strcmp(format, "a3m") == 0)
        return write_colabfold(ctx, matching, output);
    if (strcmp(format, "fasta") != 0 && strcmp(format, "stockholm") != 0)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "a matching cannot be written as \"%s\"; use fasta, stockholm or a3m",
                       format);
    coevo_alignment *joined;
    CV_TRY(coevo_matching_join(ctx, matching, &joined));
    coevo_status status = coevo_alignment_write(ctx, joined, format, output);
    coevo_alignment_free(joined);
    return status;
}
