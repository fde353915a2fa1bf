/* alphafold3.c: a job as the JSON that AlphaFold 3 reads.
 *
 * It pairs the rows of `pairedMsa` by the species codes of their UniProt names, so each joined row
 * gets a made-up code of its own. Placing pairs by position in `unpairedMsa` would hold only under
 * --resolve_msa_overlaps=false. It takes a chain's profile from `unpairedMsa` alone, so that has
 * every row; it drops the repeats itself.
 */
#include "screen/folding/job.h"

enum { CODE_LENGTH = 5, CODE_RADIX = 36 };

/* Five places hold 60 million codes, more than CV_MAX_ROWS. */
static void put_made_up_name(coevo_output *output, int64_t joined_row)
{
    char code[CODE_LENGTH + 1] = {0};
    for (int place = CODE_LENGTH - 1; place >= 0; place--, joined_row /= CODE_RADIX)
        code[place] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[joined_row % CODE_RADIX];
    cv_putf(output, "tr|PAIR%s|PAIR_%s ", code, code);
}

/* AlphaFold 3 reads U, B and Z as unknown in `sequence` but as C, D and E in a row, and stops if
 * the first row then differs from the sequence. */
static void put_query_row(coevo_output *output, const coevo_alignment *family)
{
    cv_put(output, ">query\\n");
    for (const char *letter = cv_whole_query(family); *letter; letter++)
        cv_put_bytes(output, strchr("UBZ", *letter) ? "X" : letter, 1);
    cv_put(output, "\\n");
}

/* All this is inside a JSON string. An id is only a comment there, so plain ASCII will do. */
static void put_id_and_row(coevo_output *output, const coevo_alignment *family, int64_t row)
{
    for (const char *c = family->labels[row].id; *c; c++)
        cv_put_bytes(output, *c > ' ' && *c <= '~' && *c != '"' && *c != '\\' ? c : "?", 1);
    cv_put(output, "\\n");
    cv_put_a3m_row(output, family, row);
    cv_put(output, "\\n");
}

static void put_msa(coevo_output *output, const coevo_alignment *family,
                    const struct cv_chain_rows *rows, bool for_pairing)
{
    cv_putf(output, "      \"%s\": \"", for_pairing ? "pairedMsa" : "unpairedMsa");
    put_query_row(output, family);
    for (int64_t index = 0; index < (for_pairing ? rows->paired_count : rows->count); index++) {
        if (rows->rows[index] == CV_NO_ROW)
            continue;
        cv_put(output, ">");
        if (for_pairing)
            put_made_up_name(output, index + 1);
        put_id_and_row(output, family, rows->rows[index]);
    }
    cv_put(output, "\",\n");
}

coevo_status cv_write_alphafold3(coevo_context *ctx, const struct cv_job *job, coevo_output *output)
{
    cv_putf(output,
            "{\n  \"dialect\": \"alphafold3\",\n  \"version\": 1,\n  \"name\": \"%s\",\n"
            "  \"modelSeeds\": [1],\n  \"sequences\": [",
            job->name);
    for (int64_t chain = 0; chain < job->matching->family_count; chain++) {
        const coevo_alignment *family = job->matching->families[chain];
        struct cv_chain_rows rows;
        CV_TRY(cv_chain_rows_new(ctx, job->matching, chain, &rows));
        cv_putf(output, "%s\n    {\"protein\": {\n      \"id\": ", chain > 0 ? "," : "");
        cv_put_chain_ids(output, job->matching, chain);
        cv_put(output, ",\n      \"sequence\": \"");
        cv_put_a3m_row(output, family, CV_QUERY_ROW);
        cv_put(output, "\",\n");
        put_msa(output, family, &rows, true);
        put_msa(output, family, &rows, false);
        free(rows.rows);
        cv_put(output, "      \"templates\": []\n    }}");
    }
    cv_put(output, "\n  ]\n}\n");
    return cv_output_status(ctx, output);
}
