/* pairing.c: which rows of two families come from one organism.
 *
 * A row may name its organism in several ways, and the files may differ in which. So kinds of key
 * are tried in turn, on the rows still left. Rows that a tried kind has told apart stay apart.
 */
#include "matching/pairing.h"

#include "alignment/formats/reader.h"
#include "alignment/organisms/ids.h"

/* A more trusted kind goes first unless it reaches less than this fraction of what another does. */
static const double ENOUGH_REACH = 0.8;

/* Of the smaller family's rows. Unrelated searches share a few ids by chance, but not most. */
static const double MOST_IDS = 0.5, FEW_IDS = 0.1;

struct grouper {
    struct cv_pairing *pairing;
    bool *taken[2];
    int64_t grouped[2];
    unsigned tried; /* a bit for each kind */
    bool shares_most_ids;
};

/* The rows of one family that have one key. */
struct run {
    const struct cv_keyed_row *first, *end;
};

static double reach(const struct grouper *grouper, int kind)
{
    double product = 1;
    bool broad = true;
    for (int side = 0; side < 2 && product > 0; side++) {
        const coevo_alignment *family = grouper->pairing->families[side];
        const struct cv_key_index *index = &family->index[kind];
        int64_t left = 0;
        for (int64_t i = 0; i < index->count; i++)
            left += !grouper->taken[side][index->rows[i].row];
        product *= (double)left;
        broad = broad && left > 0 && cv_key_is_broad(&family->labels[index->rows[0].row], kind);
    }
    return broad ? 0 : product;
}

enum cv_key_kind cv_choose_key_kind(const double *reaches)
{
    double most = 0;
    for (int kind = 0; kind < CV_KEY_ID; kind++)
        most = reaches[kind] > most ? reaches[kind] : most;
    for (int kind = 0; kind < CV_KEY_ID; kind++)
        if (reaches[kind] > 0 && (kind == CV_KEY_TABLE || reaches[kind] >= ENOUGH_REACH * most))
            return kind;
    return CV_KEY_ID;
}

static int next_kind(const struct grouper *grouper)
{
    double reaches[CV_KEY_ID];
    for (int kind = 0; kind < CV_KEY_ID; kind++)
        reaches[kind] = grouper->tried >> kind & 1 ? 0 : reach(grouper, kind);
    return cv_choose_key_kind(reaches);
}

static unsigned tried_kinds_of(const struct grouper *grouper, int side, int64_t row)
{
    unsigned kinds = 0;
    for (int kind = 0; grouper->tried >> kind; kind++)
        kinds |= (unsigned)(grouper->pairing->families[side]->labels[row].keys[kind] != NULL)
                 << kind;
    return kinds & grouper->tried;
}

static unsigned disputed_kinds(const struct grouper *grouper, const struct run *runs)
{
    unsigned kinds[2] = {0, 0};
    for (int side = 0; side < 2; side++)
        for (const struct cv_keyed_row *at = runs[side].first; at < runs[side].end; at++)
            if (!grouper->taken[side][at->row])
                kinds[side] |= tried_kinds_of(grouper, side, at->row);
    return kinds[0] & kinds[1];
}

/* A protein's id stands for its organism only where the families are parts of the same proteins. */
static bool is_chance_id(const struct grouper *grouper, const struct run *runs)
{
    const struct cv_label *a = &grouper->pairing->families[0]->labels[runs[0].first->row];
    const struct cv_label *b = &grouper->pairing->families[1]->labels[runs[1].first->row];
    if (!(a->is_protein_id || b->is_protein_id) || cv_ranges_are_apart(a->id, b->id))
        return false;
    if (grouper->shares_most_ids && !grouper->taken[0][runs[0].first->row] &&
        !grouper->taken[1][runs[1].first->row] && cv_label_kind(a) == CV_KEY_ID)
        grouper->pairing->doubt = CV_IDS_ARE_PROTEINS;
    return !grouper->shares_most_ids;
}

static void add_species(struct grouper *grouper, int kind, const struct run *runs)
{
    struct cv_pairing *pairing = grouper->pairing;
    struct cv_species species = {.key = runs[0].first->key};
    unsigned disputed = disputed_kinds(grouper, runs);
    for (int side = 0; side < 2; side++) {
        int64_t *rows = pairing->grouped[side] + grouper->grouped[side];
        for (const struct cv_keyed_row *at = runs[side].first; at < runs[side].end; at++)
            if (!grouper->taken[side][at->row] &&
                !(tried_kinds_of(grouper, side, at->row) & disputed))
                rows[species.counts[side]++] = at->row;
        if (species.counts[side] == 0)
            return;
        species.rows[side] = rows;
    }
    for (int side = 0; side < 2; side++) {
        grouper->grouped[side] += species.counts[side];
        for (int64_t i = 0; i < species.counts[side]; i++) {
            int64_t row = species.rows[side][i];
            grouper->taken[side][row] = true;
            species.pooled |= pairing->families[side]->labels[row].pooled >> kind & 1;
        }
    }
    species.name = pairing->families[0]->labels[species.rows[0][0]].keys[kind];
    pairing->species[pairing->species_count++] = species;
}

static void group_by(struct grouper *grouper, int kind)
{
    const struct cv_key_index *a = &grouper->pairing->families[0]->index[kind];
    const struct cv_key_index *b = &grouper->pairing->families[1]->index[kind];
    for (int64_t i = 0, j = 0; i < a->count && j < b->count;) {
        if (a->rows[i].key < b->rows[j].key) {
            i++;
        } else if (a->rows[i].key > b->rows[j].key) {
            j++;
        } else {
            struct run runs[2] = {{a->rows + i, a->rows + cv_key_run_end(a, i)},
                                  {b->rows + j, b->rows + cv_key_run_end(b, j)}};
            if (kind != CV_KEY_ID || !is_chance_id(grouper, runs))
                add_species(grouper, kind, runs);
            i = runs[0].end - a->rows;
            j = runs[1].end - b->rows;
        }
    }
    grouper->tried |= 1U << kind;
}

/* Search tools give every query the same name, which alone is nothing in common. */
static bool share_only_a_placeholder(const struct cv_pairing *pairing)
{
    if (pairing->species_count != 1 || pairing->families[0]->rows == 1)
        return false;
    const char *name = pairing->species[0].name;
    bool is_id = name == pairing->families[0]->labels[pairing->species[0].rows[0][0]].id;
    return is_id && (!strcmp(name, "query") || !strcmp(name, "Query") || !strcmp(name, "101"));
}

/* The fraction of the smaller family's rows whose id the other has too. */
static double shared_ids(const coevo_alignment *const *families)
{
    const struct cv_key_index *a = &families[0]->index[CV_KEY_ID],
                              *b = &families[1]->index[CV_KEY_ID];
    int64_t shared = 0;
    for (int64_t i = 0, j = 0; i < a->count && j < b->count;) {
        uint64_t key_a = a->rows[i].key, key_b = b->rows[j].key;
        shared += key_a == key_b;
        i += key_a <= key_b;
        j += key_a >= key_b;
    }
    return (double)shared / (double)cv_max(cv_min(a->count, b->count), 1);
}

static void group_by_ids(struct grouper *grouper, double shared)
{
    struct cv_pairing *pairing = grouper->pairing;
    const coevo_alignment *a = pairing->families[0], *b = pairing->families[1];
    int64_t by_other_keys = pairing->species_count;
    bool serial = a->id_habit >= CV_IDS_ARE_NUMBERED && b->id_habit >= CV_IDS_ARE_NUMBERED;
    /* Rows that are merely counted can be partners only if there are as many of them. */
    bool refused =
        a->id_habit == CV_IDS_COUNT_ROWS && b->id_habit == CV_IDS_COUNT_ROWS && a->rows != b->rows;
    if (!refused)
        group_by(grouper, CV_KEY_ID);
    if (serial && (pairing->species_count > by_other_keys || (refused && by_other_keys == 0)))
        pairing->doubt = CV_IDS_ARE_SERIAL;
    else if (by_other_keys == 0 && pairing->species_count > 0 && shared < FEW_IDS)
        pairing->doubt = CV_FEW_IDS_SHARED;
}

bool cv_shape_misleads(const coevo_alignment *a, const coevo_alignment *b)
{
    return a->id_habit == CV_IDS_ARE_SHAPED && a->index[CV_KEY_TABLE].count == 0 &&
           shared_ids((const coevo_alignment *[]){a, b}) >= MOST_IDS;
}

/* Boltz calls a chain's file JOB_NUMBER, and its keys count that job's paired rows from 0. Gives
 * the job's name, or nothing for any other family. */
static struct cv_span boltz_job(const coevo_alignment *family)
{
    struct cv_span job = cv_span_of(family->name);
    const char *first_key = family->labels[0].keys[CV_KEY_TABLE];
    bool is_chain = family->format && strcmp(family->format, CV_BOLTZ_FORMAT) == 0 && first_key &&
                    strcmp(first_key, "0") == 0 && cv_span_count(cv_cut_last(&job, '_')) >= 0;
    return is_chain ? job : cv_span_of("");
}

static void group(struct grouper *grouper)
{
    const coevo_alignment *const *families = grouper->pairing->families;
    double shared = shared_ids(families);
    grouper->shares_most_ids = shared >= MOST_IDS;
    bool ids_only = cv_shape_misleads(families[0], families[1]);
    for (int kind; !ids_only && (kind = next_kind(grouper)) != CV_KEY_ID;)
        group_by(grouper, kind);
    group_by_ids(grouper, shared);
    struct cv_span jobs[2] = {boltz_job(families[0]), boltz_job(families[1])};
    if (jobs[0].length > 0 && jobs[1].length > 0 && !cv_span_equal(jobs[0], jobs[1]))
        grouper->pairing->doubt = CV_KEYS_OF_TWO_JOBS;
}

coevo_status cv_pairing_init(coevo_context *ctx, const coevo_alignment *a, const coevo_alignment *b,
                             struct cv_pairing *pairing)
{
    *pairing = (struct cv_pairing){.families = {a, b}};
    for (int side = 0; side < 2; side++) {
        int64_t rows = pairing->families[side]->rows;
        pairing->partners[side] = cv_alloc(ctx, rows, sizeof(int64_t));
        pairing->grouped[side] = cv_alloc(ctx, rows, sizeof(int64_t));
        if (!pairing->partners[side] || !pairing->grouped[side])
            return COEVO_ERR_MEMORY;
        memset(pairing->partners[side], -1, (size_t)rows * sizeof(int64_t));
    }
    pairing->species = cv_alloc(ctx, cv_min(a->rows, b->rows), sizeof *pairing->species);
    pairing->link_rules = cv_alloc(ctx, a->rows, sizeof *pairing->link_rules);
    pairing->confidences = cv_alloc(ctx, a->rows, sizeof *pairing->confidences);
    if (!pairing->species || !pairing->link_rules || !pairing->confidences)
        return COEVO_ERR_MEMORY;
    bool *taken = cv_alloc(ctx, a->rows + b->rows, sizeof *taken);
    if (!taken)
        return COEVO_ERR_MEMORY;
    struct grouper grouper = {.pairing = pairing, .taken = {taken, taken + a->rows}};
    group(&grouper);
    free(taken);
    if (share_only_a_placeholder(pairing))
        pairing->species_count = 0;
    return COEVO_OK;
}

void cv_pairing_free(struct cv_pairing *pairing)
{
    for (int side = 0; side < 2; side++) {
        free(pairing->partners[side]);
        free(pairing->grouped[side]);
    }
    free(pairing->species);
    free(pairing->link_rules);
    free(pairing->confidences);
    *pairing = (struct cv_pairing){0};
}
