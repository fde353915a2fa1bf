/* genomes.c: which row stands for a family in each genome.
 *
 * A sketch is made once for all of a family's pairs, so paralogs cannot be matched pair by pair.
 * The copy that is nearest the query is most often its ortholog.
 */
#include "sieve/genomes.h"

#include "core/hash.h"

static int by_name(const void *a, const void *b)
{
    return strcmp((*(const coevo_alignment *const *)a)->name,
                  (*(const coevo_alignment *const *)b)->name);
}

static coevo_status sort_families(coevo_context *ctx, const coevo_alignment *const *families,
                                  struct cv_genomes *genomes)
{
    for (int64_t index = 0; index < genomes->family_count; index++) {
        const coevo_alignment *family = genomes->families[index] = families[index];
        if (!family)
            return cv_fail(ctx, COEVO_ERR_ARGUMENT, "family number %lld is NULL", (long long)index);
        if (family->layout.family_count != 1)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s holds several families; extract them, and give each on its own",
                           family->name);
    }
    qsort((void *)genomes->families, (size_t)genomes->family_count, sizeof(void *), by_name);
    for (int64_t index = 1; index < genomes->family_count; index++)
        if (by_name(&genomes->families[index - 1], &genomes->families[index]) == 0)
            return cv_fail(ctx, COEVO_ERR_DATA, "two families are called %s; rename one",
                           genomes->families[index]->name);
    return COEVO_OK;
}

static int64_t identity_to_query(const coevo_alignment *family, int64_t row)
{
    const uint8_t *states = family->states + row * family->columns;
    const uint8_t *query = family->states + family->query * family->columns;
    int64_t same = 0;
    for (int64_t column = 0; column < family->columns; column++)
        same += (states[column] == query[column]) & (states[column] != CV_GAP);
    return same;
}

/* `best` is all -1, before and after. Gives how many rows gave way. */
static int64_t drop_paralogs(const coevo_alignment *family, int32_t *genome_of, int32_t *best)
{
    int64_t dropped = 0;
    for (int32_t row = 0; row < family->rows; row++) {
        if (cv_count_residues(family->states + row * family->columns, family->columns) == 0)
            genome_of[row] = -1;
        if (genome_of[row] < 0)
            continue;
        int32_t *kept = &best[genome_of[row]], rival = *kept;
        bool wins = rival < 0 || identity_to_query(family, row) > identity_to_query(family, rival);
        *kept = wins ? row : rival;
        if (rival >= 0) {
            genome_of[wins ? rival : row] = -1;
            dropped++;
        }
    }
    for (int64_t row = 0; row < family->rows; row++)
        if (genome_of[row] >= 0)
            best[genome_of[row]] = -1;
    return dropped;
}

static coevo_status keep_one_row_each(coevo_context *ctx, struct cv_genomes *genomes)
{
    int32_t *best = cv_alloc(ctx, genomes->rows.count, sizeof *best);
    if (!best)
        return COEVO_ERR_MEMORY;
    memset(best, -1, (size_t)genomes->rows.count * sizeof *best);
    coevo_status status = COEVO_OK;
    for (int64_t family = 0; status == COEVO_OK && family < genomes->family_count; family++) {
        genomes->paralogs[family] =
            drop_paralogs(genomes->families[family], genomes->rows.of[family], best);
        status = cv_poll(ctx);
    }
    free(best);
    return status;
}

static coevo_status keep_shared_genomes(coevo_context *ctx, struct cv_genomes *genomes)
{
    int32_t *counts = cv_count_families(ctx, genomes);
    int32_t *shared = cv_alloc(ctx, genomes->rows.count, sizeof *shared);
    int64_t kept = 0;
    for (int32_t genome = 0; counts && shared && genome < genomes->rows.count; genome++)
        if (counts[genome] >= 2)
            shared[kept++] = genome;
    coevo_status status =
        counts && shared ? cv_choose_genomes(ctx, shared, kept, genomes) : COEVO_ERR_MEMORY;
    free(counts);
    free(shared);
    if (status == COEVO_OK && kept < CV_FEWEST_GENOMES)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "only %lld organisms occur in more than one family, and the sieve needs %d; "
                       "if the headers name none, give a table as `species`",
                       (long long)kept, CV_FEWEST_GENOMES);
    return status;
}

coevo_status cv_find_genomes(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, struct cv_genomes *genomes)
{
    *genomes = (struct cv_genomes){.family_count = count};
    genomes->families = (const coevo_alignment **)cv_alloc(ctx, count, sizeof(void *));
    genomes->paralogs = cv_alloc(ctx, count, sizeof *genomes->paralogs);
    if (!genomes->families || !genomes->paralogs)
        return COEVO_ERR_MEMORY;
    CV_TRY(sort_families(ctx, families, genomes));
    CV_TRY(cv_number_organisms(ctx, genomes->families, count, &genomes->rows));
    CV_TRY(keep_one_row_each(ctx, genomes));
    return keep_shared_genomes(ctx, genomes);
}

void cv_genomes_free(struct cv_genomes *genomes)
{
    cv_organisms_free(&genomes->rows);
    free((void *)genomes->families);
    free(genomes->paralogs);
}

coevo_status cv_choose_genomes(coevo_context *ctx, const int32_t *chosen, int64_t count,
                               struct cv_genomes *genomes)
{
    int32_t *numbers = cv_alloc(ctx, genomes->rows.count, sizeof *numbers);
    if (!numbers)
        return COEVO_ERR_MEMORY;
    memset(numbers, -1, (size_t)genomes->rows.count * sizeof *numbers);
    for (int32_t number = 0; number < count; number++)
        numbers[chosen[number]] = number;
    for (int64_t family = 0; family < genomes->family_count; family++) {
        int32_t *genome_of = genomes->rows.of[family];
        for (int64_t row = 0; row < genomes->families[family]->rows; row++)
            genome_of[row] = genome_of[row] < 0 ? -1 : numbers[genome_of[row]];
    }
    genomes->rows.count = count;
    free(numbers);
    return COEVO_OK;
}

int32_t *cv_count_families(coevo_context *ctx, const struct cv_genomes *genomes)
{
    int32_t *counts = cv_alloc(ctx, genomes->rows.count, sizeof *counts);
    for (int64_t family = 0; counts && family < genomes->family_count; family++)
        for (int64_t row = 0; row < genomes->families[family]->rows; row++)
            if (genomes->rows.of[family][row] >= 0)
                counts[genomes->rows.of[family][row]]++;
    return counts;
}

int64_t cv_rows_of_genomes(const struct cv_genomes *genomes, int64_t family, int32_t *rows)
{
    int64_t present = 0;
    memset(rows, -1, (size_t)genomes->rows.count * sizeof *rows);
    for (int32_t row = 0; row < genomes->families[family]->rows; row++)
        if (genomes->rows.of[family][row] >= 0) {
            rows[genomes->rows.of[family][row]] = row;
            present++;
        }
    return present;
}

uint64_t cv_hash_genomes(const struct cv_genomes *genomes, uint64_t seed)
{
    for (int64_t index = 0; index < genomes->family_count; index++) {
        const coevo_alignment *family = genomes->families[index];
        seed = cv_hash(seed, family->name, strlen(family->name));
        seed = cv_hash(seed, family->states, (size_t)(family->rows * family->columns));
        seed = cv_hash(seed, genomes->rows.of[index], (size_t)family->rows * sizeof(int32_t));
    }
    return seed;
}
