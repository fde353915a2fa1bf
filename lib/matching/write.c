/* write.c: a matching as a joined alignment, or as the complex A3M that ColabFold reads.
 *
 * In A3M the columns are the query's residues, so where the query has a gap, the other rows'
 * residues become lower-case inserts.
 */
#include "core/output.h"
#include "matching/matching.h"

enum { FIRST_CHAIN_NAME = 101, NO_ROW = -1, QUERY_ROW = -2 };

static int64_t query_length(const coevo_alignment *family)
{
    int64_t length = 0;
    for (int64_t column = 0; column < family->columns; column++)
        length += family->layout.residue_letters[column] != '-';
    return length;
}

static void put_chain(coevo_output *output, const coevo_alignment *family, int64_t row)
{
    for (int64_t column = 0; column < family->columns; column++) {
        char query = family->layout.residue_letters[column], letter = '-';
        if (row >= 0)
            letter = COEVO_ALPHABET[family->states[row * family->columns + column]];
        else if (row == QUERY_ROW)
            letter = query;
        if (query == '-' && letter != '-')
            letter = (char)(letter - 'A' + 'a');
        if (query != '-' || letter != '-')
            cv_put_bytes(output, &letter, 1);
    }
}

/* A paired record names every chain; an unpaired one, `only` its own. */
static void put_record(coevo_output *output, const coevo_matching *matching, const int64_t *rows,
                       int64_t only)
{
    const char *lead = ">";
    for (int64_t i = 0; i < matching->family_count; i++) {
        if (only >= 0 && i != only)
            continue;
        cv_put(output, lead);
        lead = "\t";
        if (rows[i] == QUERY_ROW)
            cv_putf(output, "%lld", (long long)i + FIRST_CHAIN_NAME);
        else
            cv_put(output, rows[i] >= 0 ? matching->families[i]->labels[rows[i]].id : "DUMMY");
    }
    cv_put(output, "\n");
    for (int64_t i = 0; i < matching->family_count; i++)
        put_chain(output, matching->families[i], only < 0 || i == only ? rows[i] : NO_ROW);
    cv_put(output, "\n");
}

static void put_paired_block(coevo_output *output, const coevo_matching *matching, int64_t *rows)
{
    int64_t count = matching->family_count;
    for (int64_t i = 0; i < count; i++) {
        cv_putf(output, "%c%lld", i ? ',' : '#', (long long)query_length(matching->families[i]));
        rows[i] = QUERY_ROW;
    }
    for (int64_t i = 0; i < count; i++)
        cv_put(output, i ? ",1" : "\t1");
    cv_put(output, "\n");
    put_record(output, matching, rows, -1);
    for (int64_t row = 0; row < matching->row_count; row++) {
        const int64_t *members = matching->rows + row * count;
        bool all_queries = true;
        for (int64_t i = 0; i < count; i++)
            all_queries = all_queries && members[i] == matching->families[i]->query;
        if (!all_queries)
            put_record(output, matching, members, -1);
    }
}

static coevo_status put_unpaired_block(coevo_context *ctx, coevo_output *output,
                                       const coevo_matching *matching, int64_t chain, int64_t *rows)
{
    const coevo_alignment *family = matching->families[chain];
    bool *written = cv_alloc(ctx, family->rows, sizeof *written);
    if (!written)
        return COEVO_ERR_MEMORY;
    written[family->query] = true;
    for (int64_t row = 0; row < matching->row_count; row++) {
        int64_t member = matching->rows[row * matching->family_count + chain];
        if (member >= 0)
            written[member] = true;
    }
    rows[chain] = QUERY_ROW;
    put_record(output, matching, rows, chain);
    for (rows[chain] = 0; rows[chain] < family->rows; rows[chain]++)
        if (!written[rows[chain]])
            put_record(output, matching, rows, chain);
    free(written);
    return cv_poll(ctx);
}

static coevo_status write_a3m(coevo_context *ctx, const coevo_matching *matching,
                              coevo_output *output)
{
    int64_t count = matching->family_count;
    for (int64_t i = 0; i < count; i++) {
        const coevo_alignment *family = matching->families[i];
        if (query_length(family) == 0)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s: the query is all gaps; pick another with --query", family->name);
        if (family->layout.family_count > 1)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s holds several families; extract them before matching", family->name);
    }
    int64_t *rows = cv_alloc(ctx, count, sizeof *rows);
    if (!rows)
        return COEVO_ERR_MEMORY;
    put_paired_block(output, matching, rows);
    coevo_status status = COEVO_OK;
    for (int64_t chain = 0; status == COEVO_OK && count > 1 && chain < count; chain++)
        status = put_unpaired_block(ctx, output, matching, chain, rows);
    free(rows);
    return status == COEVO_OK ? cv_output_status(ctx, output) : status;
}

coevo_status coevo_matching_write(coevo_context *ctx, const coevo_matching *matching,
                                  const char *format, coevo_output *output)
{
    CV_REQUIRE(ctx, matching && format && output);
    if (strcmp(format, "a3m") == 0)
        return write_a3m(ctx, matching, output);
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
