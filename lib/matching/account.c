/* account.c: who went with whom and who was left out, as tables and in words. */
#include "matching/account.h"

#include "core/table.h"

enum { MOST_FAMILIES_NOTED = 4 };

static const char coevolution_hint[] =
    "`match` coevolution can pair paralogs from their sequences alone";

static int64_t count_outcome(const coevo_matching *matching, enum cv_outcome outcome)
{
    int64_t count = 0;
    for (int64_t family = 0; family < matching->family_count; family++)
        count += matching->outcomes[family][outcome];
    return count;
}

static void name_families(const coevo_matching *matching, char *text, size_t size)
{
    if (matching->family_count == 2)
        cv_format(text, size, "%s and %s", matching->families[0]->name,
                  matching->families[1]->name);
    else
        cv_format(text, size, "the %lld families", (long long)matching->family_count);
}

/* The last row that names an organism, if any does. */
static const char *sample_species(const coevo_alignment *family)
{
    int64_t row = family->rows - 1;
    while (row > 0 && !*cv_label_species(&family->labels[row]))
        row--;
    return cv_label_species(&family->labels[row]);
}

static coevo_status fail_no_organism(coevo_context *ctx, const coevo_matching *matching,
                                     const char *who)
{
    const coevo_alignment *a = matching->families[0], *b = matching->families[1];
    if (matching->doubt == CV_IDS_ARE_SERIAL)
        return cv_fail(
            ctx, COEVO_ERR_DATA,
            "the rows of %s name no organism: their names, such as \"%.80s\", are serial "
            "numbers, and the families differ in depth; give each row's organism with "
            "`species`, after naming the rows apart",
            who, a->labels[a->rows - 1].id);
    const coevo_alignment *bare = cv_has_only_ids(a) ? a : b;
    bool has_only_ids = cv_has_only_ids(bare);
    const struct cv_label *example = &bare->labels[cv_max(cv_count_pairable_rows(bare) - 1, 0)];
    if (has_only_ids)
        cv_set_error(ctx,
                     "%s have no organism in common: the headers of %s name no organism, and ids "
                     "such as \"%.80s\" do not recur in the other family; give each row's organism "
                     "with `species`, as a table or as UniProt's or NCBI's mapping file",
                     who, bare->name, example->id);
    else
        cv_set_error(
            ctx,
            "%s have no organism in common (one has \"%.80s\", another \"%.80s\"); name the "
            "organisms alike with `species`",
            who, sample_species(a), sample_species(b));
    /* The hits of two searches are in no common order, even if there are as many. One file's may
     * be: the MMseqs2 server's pair.a3m is, and so is a job that was paired for AlphaFold 3. */
    bool may_be_in_order =
        cv_count_pairable_rows(a) == cv_count_pairable_rows(b) &&
        (!(has_only_ids && example->is_protein_id) || (a->has_siblings && b->has_siblings));
    return cv_fail(ctx, COEVO_ERR_DATA, "%s%s", ctx->error,
                   may_be_in_order ? ", or use `match` rows if row n goes with row n" : "");
}

/* ColabFold's paired block may hold nothing but the queries, once or more. */
static bool pairs_only_queries(const coevo_matching *matching)
{
    if (matching->rule != CV_MATCH_ROWS || matching->family_count < 2 ||
        !cv_share_a_source(matching->families[0], matching->families[1]))
        return false;
    bool has_others = false;
    for (int64_t at = 0; at < matching->row_count * matching->family_count; at++) {
        const coevo_alignment *family = matching->families[at % matching->family_count];
        has_others |= family->rows > matching->row_count;
        if (matching->rows[at] >= 0 &&
            memcmp(family->states + matching->rows[at] * family->columns,
                   family->states + family->query * family->columns, (size_t)family->columns) != 0)
            return false;
    }
    return has_others;
}

coevo_status cv_matching_require_rows(coevo_context *ctx, const coevo_matching *matching)
{
    if (matching->row_count > 0 && !pairs_only_queries(matching))
        return COEVO_OK;
    char who[512];
    name_families(matching, who, sizeof who);
    if (count_outcome(matching, CV_OUTCOME_INCOMPLETE) > 0)
        return cv_fail(
            ctx, COEVO_ERR_DATA,
            "no organism has a match in enough of %s; raise `max-missing`, or join fewer", who);
    if (count_outcome(matching, CV_OUTCOME_UNCONFIDENT) > 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "no pair of %s is confident enough; lower `min-confidence`", who);
    if (matching->rule == CV_MATCH_ROWS)
        return cv_fail(
            ctx, COEVO_ERR_DATA,
            "%s have no paired rows%s; give an alignment with a paired block, or name the "
            "rows' organisms with `species` and set `match` to proximity",
            who, matching->row_count > 0 ? " but their queries" : "");
    if (matching->shared_species == 0)
        return fail_no_organism(ctx, matching, who);
    return cv_fail(
        ctx, COEVO_ERR_DATA,
        "%s share %lld organisms, but the rule \"%s\" matched no rows: each has paralogs "
        "or pools many species, with no neighbours to go by; %s, or give gene positions "
        "with `species`",
        who, (long long)matching->shared_species, coevo_matching_rule(matching), coevolution_hint);
}

void cv_warn_of_doubts(coevo_context *ctx, const coevo_matching *matching)
{
    static const char *const doubts[] = {
        [CV_IDS_ARE_SERIAL] = "those look like serial numbers. If equal numbers are partners, all "
                              "is well (set `match` to rows to say so)",
        [CV_IDS_ARE_PROTEINS] = "those are proteins' ids. That is right only if the families are "
                                "parts of the same proteins",
        [CV_FEW_IDS_SHARED] =
            "few of those recur, perhaps by chance. That is right only if they are genomes' names",
    };
    if (matching->row_count == 0)
        return;
    if (matching->doubt == CV_KEYS_OF_TWO_JOBS) {
        cv_warn(ctx,
                "%s and %s: are named as chains of two Boltz jobs, and a job numbers its keys for "
                "itself, so equal keys are no partners; match the files of one job, or alignments "
                "that name their organisms",
                matching->families[matching->doubted[0]]->name,
                matching->families[matching->doubted[1]]->name);
        return;
    }
    if (matching->doubt != CV_NO_DOUBT) {
        cv_warn(ctx,
                "%s and %s: rows that name no organism are matched by their ids, and %s; if not, "
                "give their organisms with `species`",
                matching->families[matching->doubted[0]]->name,
                matching->families[matching->doubted[1]]->name, doubts[matching->doubt]);
        return;
    }
    for (int64_t i = 0; i < matching->family_count; i++) {
        const coevo_alignment *family = matching->families[i];
        int64_t lacking = matching->outcomes[i][CV_OUTCOME_NO_ORGANISM];
        if (2 * lacking > family->rows && cv_has_only_ids(family)) {
            cv_warn(ctx,
                    "%s: %lld of its %lld rows name no organism, and are left out; give their "
                    "organisms with `species`",
                    family->name, (long long)lacking, (long long)family->rows);
            return;
        }
    }
}

static void note_left_out(coevo_context *ctx, const char *who, const int64_t *outcomes)
{
    char text[512];
    size_t length = 0;
    long long left_out = 0;
    for (int outcome = 0; outcome < CV_OUTCOME_MATCHED; outcome++) {
        if (outcomes[outcome] > 0)
            length += cv_format(text + length, sizeof text - length, "%s%lld %s",
                                left_out > 0 ? ", " : "", (long long)outcomes[outcome],
                                cv_outcome_reason(outcome));
        left_out += outcomes[outcome];
    }
    if (left_out > 0)
        cv_note(ctx, "%s: %lld of %lld rows left out: %s", who, left_out,
                left_out + (long long)outcomes[CV_OUTCOME_MATCHED], text);
}

void cv_note_matching(coevo_context *ctx, const coevo_matching *matching)
{
    char who[512];
    name_families(matching, who, sizeof who);
    cv_note(ctx, "matched %lld rows of %s by the rule \"%s\"", (long long)matching->row_count, who,
            coevo_matching_rule(matching));
    int64_t totals[CV_OUTCOMES];
    for (int outcome = 0; outcome < CV_OUTCOMES; outcome++)
        totals[outcome] = count_outcome(matching, outcome);
    if (matching->family_count > MOST_FAMILIES_NOTED)
        note_left_out(ctx, who, totals);
    else
        for (int64_t family = 0; family < matching->family_count; family++)
            note_left_out(ctx, matching->families[family]->name, matching->outcomes[family]);
    int64_t members = matching->row_count * matching->family_count;
    if (totals[CV_OUTCOME_MATCHED] < members)
        cv_note(ctx, "gaps stand in for %lld missing proteins, of %lld",
                (long long)(members - totals[CV_OUTCOME_MATCHED]), (long long)members);
    if (ctx->options.match == CV_MATCH_AUTO &&
        4 * totals[CV_OUTCOME_PARALOG] > totals[CV_OUTCOME_MATCHED])
        cv_note(ctx, "many paralogs stay unmatched; %s", coevolution_hint);
}

enum { ID_A, ID_B, SPECIES, RULE, CONFIDENCE, FAMILY_A, FAMILY_B, ROW, PAIR_COLUMNS };

/* `first` and `second` are indices into the matching's rows. */
static bool list_pair(coevo_context *ctx, const coevo_matching *matching, int64_t first,
                      int64_t second, coevo_table *table, int64_t line)
{
    static const char *const rules[] = {
        [CV_LINK_UNIQUE] = "unique",     [CV_LINK_PROXIMITY] = "proximity",
        [CV_LINK_SHUFFLED] = "shuffled", [CV_LINK_COEVOLUTION] = "coevolution",
        [CV_LINK_ROWS] = "rows",         [CV_LINK_KNOWN] = "known",
    };
    const coevo_alignment *a = matching->families[first % matching->family_count];
    const coevo_alignment *b = matching->families[second % matching->family_count];
    const struct cv_link *link = &matching->links[second];
    const char *texts[PAIR_COLUMNS] = {
        [ID_A] = a->labels[matching->rows[first]].id,
        [ID_B] = b->labels[matching->rows[second]].id,
        [SPECIES] = link->species,
        [FAMILY_A] = a->name,
        [FAMILY_B] = b->name,
    };
    for (int column = 0; column < PAIR_COLUMNS; column++) {
        if (!texts[column])
            continue;
        table->texts[column][line] = cv_table_keep(ctx, table, texts[column]);
        if (!table->texts[column][line])
            return false;
    }
    int64_t row = first / matching->family_count;
    table->texts[RULE][line] = rules[link->rule];
    table->numbers[CONFIDENCE][line] = link->confidence;
    table->numbers[ROW][line] = (double)(row + 1);
    return true;
}

coevo_status coevo_matching_pairs(coevo_context *ctx, const coevo_matching *matching,
                                  coevo_table **table)
{
    static const struct cv_column columns[PAIR_COLUMNS] = {
        {"id_a", CV_TEXT},       {"id_b", CV_TEXT},     {"species", CV_TEXT},  {"rule", CV_TEXT},
        {"confidence", CV_REAL}, {"family_a", CV_TEXT}, {"family_b", CV_TEXT}, {"row", CV_INTEGER},
    };
    CV_CLEAR(table);
    CV_REQUIRE(ctx, matching && table);
    int64_t count = matching->family_count, line = 0;
    CV_TRY(cv_table_new(ctx, columns, PAIR_COLUMNS,
                        count_outcome(matching, CV_OUTCOME_MATCHED) - matching->row_count, table));
    bool filled = true;
    for (int64_t row = 0; filled && row < matching->row_count; row++) {
        int64_t first = row * count;
        while (matching->rows[first] < 0)
            first++;
        for (int64_t second = first + 1; filled && second < (row + 1) * count; second++)
            if (matching->rows[second] >= 0)
                filled = list_pair(ctx, matching, first, second, *table, line++);
    }
    return cv_table_deliver(filled ? COEVO_OK : COEVO_ERR_MEMORY, table);
}

coevo_status coevo_matching_summary(coevo_context *ctx, const coevo_matching *matching,
                                    coevo_table **table)
{
    enum { FAMILY, SEQUENCES, FIRST_OUTCOME };
    static const struct cv_column columns[FIRST_OUTCOME + CV_OUTCOMES] = {
        {"family", CV_TEXT},         {"sequences", CV_INTEGER},  {"matched", CV_INTEGER},
        {"no_partner", CV_INTEGER},  {"paralogs", CV_INTEGER},   {"pooled", CV_INTEGER},
        {"unconfident", CV_INTEGER}, {"incomplete", CV_INTEGER}, {"no_organism", CV_INTEGER},
        {"isoforms", CV_INTEGER},
    };
    static const enum cv_outcome outcomes[CV_OUTCOMES] = {
        CV_OUTCOME_MATCHED,     CV_OUTCOME_NO_PARTNER, CV_OUTCOME_PARALOG,     CV_OUTCOME_POOLED,
        CV_OUTCOME_UNCONFIDENT, CV_OUTCOME_INCOMPLETE, CV_OUTCOME_NO_ORGANISM, CV_OUTCOME_ISOFORM};
    CV_CLEAR(table);
    CV_REQUIRE(ctx, matching && table);
    CV_TRY(cv_table_new(ctx, columns, FIRST_OUTCOME + CV_OUTCOMES, matching->family_count, table));
    for (int64_t line = 0; line < matching->family_count; line++) {
        const coevo_alignment *family = matching->families[line];
        (*table)->numbers[SEQUENCES][line] = (double)family->rows;
        for (int i = 0; i < CV_OUTCOMES; i++)
            (*table)->numbers[FIRST_OUTCOME + i][line] =
                (double)matching->outcomes[line][outcomes[i]];
        (*table)->texts[FAMILY][line] = cv_table_keep(ctx, *table, family->name);
        if (!(*table)->texts[FAMILY][line])
            return cv_table_deliver(COEVO_ERR_MEMORY, table);
    }
    return COEVO_OK;
}
