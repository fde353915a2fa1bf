/* genes.c: where each gene lies in its genome, whether it was lost, and what its row is called. */
#include "simulation/simulation.h"

/* An accession's last three characters give the locus, and the five before them the genome. */
enum { LOCI = 36 * 36 * 10 };

static bool names_by_accession(const coevo_context *ctx)
{
    return ctx->options.operons >= 0;
}

/* A genome is a row of slots, each as wide as an operon. A gene keeps its family's position in a
 * slot, so only the genes of one family can collide. */
struct genome {
    int64_t first_copy, copies, slot_count;
    int32_t *slots;  /* a permutation, with those of the operons first */
    int32_t *operon; /* each copy's slot, or -1 */
    struct cv_random *random;
};

static int32_t take_slot(struct genome *genome, int64_t taken)
{
    int64_t pick = taken + cv_random_below(genome->random, genome->slot_count - taken);
    int32_t slot = genome->slots[pick];
    genome->slots[pick] = genome->slots[taken];
    return genome->slots[taken] = slot;
}

static void lay_out(const coevo_context *ctx, struct genome *genome, coevo_simulation *simulation)
{
    int64_t operons = 0;
    for (int64_t copy = 0; copy < genome->copies; copy++) {
        bool together = cv_random_uniform(genome->random) < ctx->options.operons;
        genome->operon[copy] = together ? take_slot(genome, operons++) : -1;
    }
    for (int64_t family = 0; family < simulation->family_count; family++) {
        struct cv_gene *genes = simulation->genes + family * simulation->copy_count;
        for (int64_t copy = 0, taken = operons; copy < genome->copies; copy++) {
            int32_t slot =
                genome->operon[copy] >= 0 ? genome->operon[copy] : take_slot(genome, taken++);
            genes[genome->first_copy + copy].locus =
                (int32_t)(slot * simulation->family_count + family);
        }
    }
}

static coevo_status lay_out_all(coevo_context *ctx, const struct cv_history *history,
                                struct cv_random *random, coevo_simulation *simulation)
{
    int32_t slots[LOCI], operon[LOCI];
    struct genome genome = {0, 0, LOCI / simulation->family_count, slots, operon, random};
    for (int32_t slot = 0; slot < LOCI; slot++)
        slots[slot] = slot;
    for (int64_t index = 0; index < history->genome_count; index++) {
        genome.first_copy = history->first_copy[index];
        genome.copies = history->first_copy[index + 1] - genome.first_copy;
        if (genome.copies > genome.slot_count)
            return cv_fail(ctx, COEVO_ERR_LIMIT,
                           "a simulated genome has %lld genes, but accessions for only %d; lower "
                           "`proteins` or `paralogs`, or leave out `operons`",
                           (long long)(genome.copies * simulation->family_count), LOCI);
        lay_out(ctx, &genome, simulation);
    }
    return COEVO_OK;
}

/* Every family keeps a row, so that it is still an alignment. */
static void lose_genes(const coevo_context *ctx, struct cv_gene *genes, int64_t count,
                       struct cv_random *random)
{
    int64_t spared = cv_random_below(random, count);
    for (int64_t row = 0; row < count; row++)
        if (cv_random_uniform(random) < ctx->options.gene_loss && row != spared)
            genes[row].locus = -1;
}

coevo_status cv_place_genes(coevo_context *ctx, const struct cv_history *history,
                            coevo_simulation *simulation)
{
    int64_t copies = simulation->copy_count;
    struct cv_random random = cv_step_random(ctx, CV_STEP_LABELS);
    simulation->naming = names_by_accession(ctx)          ? CV_BY_ACCESSION
                         : history->genome_count < copies ? CV_BY_ROW
                                                          : CV_BY_GENOME;
    for (int64_t family = 0; family < simulation->family_count; family++)
        for (int32_t copy = 0, genome = 0; copy < copies; copy++) {
            genome += copy == history->first_copy[genome + 1];
            simulation->genes[family * copies + copy] = (struct cv_gene){copy, genome, 0};
        }
    if (simulation->naming == CV_BY_ACCESSION)
        CV_TRY(lay_out_all(ctx, history, &random, simulation));
    for (int64_t family = 0; family < simulation->family_count; family++) {
        struct cv_gene *genes = simulation->genes + family * copies;
        lose_genes(ctx, genes, copies, &random);
        if (simulation->naming != CV_BY_GENOME)
            cv_random_shuffle(&random, genes, copies, sizeof *genes);
    }
    return COEVO_OK;
}

/* Writes a number with the characters that `pattern` has: D a digit, A a letter, X either. */
static void spell(int64_t number, const char *pattern, char *text)
{
    static const char characters[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    text[strlen(pattern)] = '\0';
    for (size_t at = strlen(pattern); at-- > 0;) {
        int first = pattern[at] == 'A' ? 10 : 0, radix = (pattern[at] == 'D' ? 10 : 36) - first;
        text[at] = characters[first + number % radix];
        number /= radix;
    }
}

void cv_gene_header(const coevo_simulation *simulation, int64_t family, int64_t row, char *header)
{
    struct cv_gene gene = simulation->genes[family * simulation->copy_count + row];
    int genome = gene.genome + 1;
    if (simulation->naming == CV_BY_GENOME) {
        cv_format(header, CV_HEADER_BYTES, "genome%d", genome);
    } else if (simulation->naming == CV_BY_ROW) {
        cv_format(header, CV_HEADER_BYTES, "P%lld-%lld OS=genome%d OX=%d", (long long)family + 1,
                  (long long)row + 1, genome, genome);
    } else {
        char accession[16], code[8];
        spell((int64_t)gene.genome * LOCI + gene.locus, "ADAXXDAXXD", accession);
        spell(gene.genome, "AAAAA", code);
        cv_format(header, CV_HEADER_BYTES, "tr|%s|%s_%s Simulated protein OS=genome%d OX=%d",
                  accession, accession, code, genome, genome);
    }
}
