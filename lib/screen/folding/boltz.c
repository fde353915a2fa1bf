/* boltz.c: a job as the YAML that Boltz reads, with a CSV file of rows for each chain.
 *
 * Rows of one key are paired, and -1 is no key. Boltz drops a row whose residues repeat an earlier
 * row's, which would leave its partners unpaired. Inserts after the last column count in that
 * comparison and in nothing else, so a repeat that has new partners is told apart by some.
 */
#include "screen/folding/job.h"

#include "core/hash.h"
#include "core/input/names.h"

#include <limits.h>

/* In ångströms between any two atoms: the distance that a confidence speaks of. */
enum { CONTACT_DISTANCE = 8, LETTERS = 26 };

/* Key 0 is the queries', and key k that of paired row k - 1. */
struct keyed_rows {
    int64_t chain_count, key_count;
    struct cv_chain_rows *chains;
    uint64_t *hashes; /* keys x chains: of the residues, without gaps */
    bool *is_new;     /* for each key: no earlier key has the same residues in every chain */
};

static uint64_t hash_residues(const coevo_alignment *family, int64_t row)
{
    uint64_t hash = 0;
    if (row == CV_QUERY_ROW)
        for (const char *letter = cv_whole_query(family); *letter; letter++)
            hash = cv_mix(hash + (uint64_t)*letter);
    for (int64_t column = 0; row >= 0 && column < family->columns; column++) {
        int state = family->states[row * family->columns + column];
        hash = state == CV_GAP ? hash : cv_mix(hash + (uint64_t)COEVO_ALPHABET[state]);
    }
    return hash;
}

/* Adds `count` hashes to a set as one item. */
static coevo_status add_hashes(coevo_context *ctx, struct cv_names *set, const uint64_t *hashes,
                               int64_t count, bool *is_new)
{
    int64_t known = set->count, number;
    struct cv_span bytes = {(const char *)hashes, (size_t)count * sizeof *hashes};
    CV_TRY(cv_names_add(ctx, set, bytes, &number));
    *is_new = number == known;
    return COEVO_OK;
}

static int64_t row_of_key(const struct keyed_rows *keyed, int64_t chain, int64_t key)
{
    return key == 0 ? CV_QUERY_ROW : keyed->chains[chain].rows[key - 1];
}

static coevo_status key_rows(coevo_context *ctx, const coevo_matching *matching,
                             struct keyed_rows *keyed)
{
    int64_t chains = matching->family_count;
    keyed->chains = cv_alloc(ctx, chains, sizeof *keyed->chains);
    if (!keyed->chains)
        return COEVO_ERR_MEMORY;
    keyed->chain_count = chains;
    for (int64_t chain = 0; chain < chains; chain++)
        CV_TRY(cv_chain_rows_new(ctx, matching, chain, &keyed->chains[chain]));
    keyed->key_count = keyed->chains[0].paired_count + 1;
    keyed->hashes = cv_alloc(ctx, keyed->key_count * chains, sizeof *keyed->hashes);
    keyed->is_new = cv_alloc(ctx, keyed->key_count, sizeof *keyed->is_new);
    coevo_status status = keyed->hashes && keyed->is_new ? COEVO_OK : COEVO_ERR_MEMORY;
    struct cv_names seen = {0};
    for (int64_t key = 0; status == COEVO_OK && key < keyed->key_count; key++) {
        uint64_t *hashes = keyed->hashes + key * chains;
        for (int64_t chain = 0; chain < chains; chain++)
            hashes[chain] = hash_residues(matching->families[chain], row_of_key(keyed, chain, key));
        status = add_hashes(ctx, &seen, hashes, chains, &keyed->is_new[key]);
    }
    cv_names_free(&seen);
    return status;
}

static void free_keyed_rows(struct keyed_rows *keyed)
{
    for (int64_t chain = 0; chain < keyed->chain_count; chain++)
        free(keyed->chains[chain].rows);
    free(keyed->chains);
    free(keyed->hashes);
    free(keyed->is_new);
}

/* No row but the query has an X, so the result is no other row's residues. */
static void put_key_as_inserts(coevo_output *output, int64_t key)
{
    cv_put(output, "x");
    for (; key > 0; key /= LETTERS)
        cv_putf(output, "%c", (int)('a' + key % LETTERS));
}

static coevo_status put_csv(coevo_context *ctx, const coevo_alignment *family,
                            const struct keyed_rows *keyed, int64_t chain, coevo_output *output)
{
    cv_put(output, "key,sequence\n");
    struct cv_names seen = {0};
    coevo_status status = COEVO_OK;
    for (int64_t key = 0; status == COEVO_OK && key < keyed->key_count; key++) {
        int64_t row = row_of_key(keyed, chain, key);
        if (row == CV_NO_ROW)
            continue;
        bool is_new = true;
        status =
            add_hashes(ctx, &seen, &keyed->hashes[key * keyed->chain_count + chain], 1, &is_new);
        cv_putf(output, "%lld,", (long long)key);
        cv_put_a3m_row(output, family, row);
        if (!is_new && keyed->is_new[key])
            put_key_as_inserts(output, key);
        cv_put(output, "\n");
    }
    cv_names_free(&seen);
    const struct cv_chain_rows *rows = &keyed->chains[chain];
    for (int64_t index = rows->paired_count; index < rows->count; index++) {
        cv_put(output, "-1,");
        cv_put_a3m_row(output, family, rows->rows[index]);
        cv_put(output, "\n");
    }
    return status;
}

static coevo_status write_csv(coevo_context *ctx, const coevo_alignment *family,
                              const struct keyed_rows *keyed, int64_t chain, const char *path)
{
    coevo_output *output;
    CV_TRY(coevo_output_open(ctx, path, &output));
    return cv_output_close(ctx, output, put_csv(ctx, family, keyed, chain, output));
}

/* Boltz refuses two chains of one sequence unless they name one file. */
static int64_t first_with_query(const coevo_matching *matching, int64_t chain)
{
    int64_t first = 0;
    while (strcmp(cv_whole_query(matching->families[first]),
                  cv_whole_query(matching->families[chain])) != 0)
        first++;
    return first;
}

static coevo_status put_chain(coevo_context *ctx, const coevo_matching *matching,
                              const struct keyed_rows *keyed, int64_t chain, const char *folder,
                              const char *name, coevo_output *output)
{
    const coevo_alignment *family = matching->families[chain];
    int64_t first = first_with_query(matching, chain);
    char first_id[CV_CHAIN_ID_BYTES];
    cv_chain_id(matching, first, 0, first_id);
    char *path = cv_asprintf(ctx, "%s/%s_%s.csv", folder, name, first_id);
    if (!path)
        return COEVO_ERR_MEMORY;
    if (first < chain)
        cv_warn(ctx, "%s and %s have one query, so Boltz takes the rows of the first for both",
                matching->families[first]->name, family->name);
    coevo_status status = first < chain ? COEVO_OK : write_csv(ctx, family, keyed, chain, path);
    cv_put(output, "  - protein:\n      id: ");
    cv_put_chain_ids(output, matching, chain);
    cv_put(output, "\n      sequence: \"");
    cv_put_a3m_row(output, family, CV_QUERY_ROW);
    cv_put(output, "\"\n      msa: ");
    cv_put_json_string(output, path); /* which YAML reads too */
    cv_put(output, "\n");
    free(path);
    return status;
}

static void put_restraint(coevo_output *output, const coevo_matching *matching,
                          const struct cv_restraint *restraint)
{
    cv_putf(output, "  - contact:  # confidence %.2f\n", restraint->confidence);
    for (int side = 0; side < 2; side++) {
        char id[CV_CHAIN_ID_BYTES];
        cv_chain_id(matching, restraint->chains[side], 0, id);
        cv_putf(output, "      token%d: [\"%s\", %lld]\n", side + 1, id,
                (long long)restraint->residues[side]);
    }
    cv_putf(output, "      max_distance: %d.0\n", CONTACT_DISTANCE);
}

coevo_status cv_write_boltz(coevo_context *ctx, const struct cv_job *job, const char *rows_folder,
                            const char *rows_name, coevo_output *output)
{
    /* Boltz would look for a relative path from where it runs, not from the job. */
    char folder[PATH_MAX];
    if (!realpath(rows_folder, folder))
        return cv_fail_system(ctx, rows_folder, "find");
    struct keyed_rows keyed = {0};
    coevo_status status = key_rows(ctx, job->matching, &keyed);
    cv_put(output, "version: 1\nsequences:\n");
    for (int64_t chain = 0; status == COEVO_OK && chain < keyed.chain_count; chain++)
        status = put_chain(ctx, job->matching, &keyed, chain, folder, rows_name, output);
    free_keyed_rows(&keyed);
    CV_TRY(status);
    if (job->restraint_count > 0)
        cv_put(output, "constraints:\n");
    for (int64_t index = 0; index < job->restraint_count; index++)
        put_restraint(output, job->matching, &job->restraints[index]);
    return cv_output_status(ctx, output);
}
