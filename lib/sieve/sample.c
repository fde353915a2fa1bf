/* sample.c: sampling columns for the genomes' distances, and thinning the genomes by them. */
#include "sieve/sample.h"

enum {
    CORE_FAMILIES = 64,  /* the most widespread ones, which are always sampled */
    MOST_FAMILIES = 256, /* with those that reach genomes which the others miss */
    ENOUGH_COVER = 4,    /* sampled families in a genome */
    DEFAULT_GENOMES = 5000
};

struct candidate {
    int64_t family, genomes, paralogs;
};

/* Paralogs count against a family, since the row that was taken may not follow the species. */
static int most_widespread_first(const void *left, const void *right)
{
    const struct candidate *a = left, *b = right;
    int64_t lead = 4 * (a->genomes - b->genomes) - (a->paralogs - b->paralogs);
    return lead ? (lead > 0 ? -1 : 1) : a->family < b->family ? -1 : 1;
}

static int64_t count_covered_less(const struct cv_genomes *genomes, int64_t family,
                                  const int32_t *cover, int32_t bound)
{
    const int32_t *genome_of = genomes->rows.of[family];
    int64_t count = 0;
    for (int64_t row = 0; row < genomes->families[family]->rows; row++)
        count += genome_of[row] >= 0 && cover[genome_of[row]] < bound;
    return count;
}

static coevo_status choose_families(coevo_context *ctx, const struct cv_genomes *genomes,
                                    int64_t *chosen, int64_t *count)
{
    struct candidate *candidates = cv_alloc(ctx, genomes->family_count, sizeof *candidates);
    int32_t *cover = candidates ? cv_alloc(ctx, genomes->rows.count, sizeof *cover) : NULL;
    if (!cover) {
        free(candidates);
        return COEVO_ERR_MEMORY;
    }
    for (int64_t family = 0; family < genomes->family_count; family++)
        candidates[family] = (struct candidate){
            family, count_covered_less(genomes, family, cover, 1), genomes->paralogs[family]};
    qsort(candidates, (size_t)genomes->family_count, sizeof *candidates, most_widespread_first);
    for (int64_t at = 0; at < genomes->family_count && *count < MOST_FAMILIES; at++) {
        int64_t family = candidates[at].family, present = candidates[at].genomes;
        int64_t needy = count_covered_less(genomes, family, cover, ENOUGH_COVER);
        if (present == 0 || (*count >= CORE_FAMILIES && 10 * needy < present))
            continue;
        chosen[(*count)++] = family;
        for (int64_t row = 0; row < genomes->families[family]->rows; row++)
            if (genomes->rows.of[family][row] >= 0)
                cover[genomes->rows.of[family][row]]++;
    }
    free(candidates);
    free(cover);
    return COEVO_OK;
}

/* A prime above any width: its multiples visit each column once, in a scattered order. */
static const int64_t COLUMN_STRIDE = 1000003;

static void copy_columns(const struct cv_genomes *genomes, int64_t family, int owner,
                         struct cv_sample *sample)
{
    const coevo_alignment *alignment = genomes->families[family];
    int32_t from[CV_MOST_SAMPLED], to[CV_MOST_SAMPLED], count = 0;
    for (int32_t at = 0; at < sample->width; at++)
        if (sample->owners[at] == owner) {
            from[count] = (int32_t)(count * COLUMN_STRIDE % alignment->columns);
            to[count++] = at;
        }
    for (int64_t row = 0; row < alignment->rows; row++) {
        int64_t genome = genomes->rows.of[family][row];
        for (int32_t at = 0; genome >= 0 && at < count; at++)
            sample->states[genome * sample->width + to[at]] =
                alignment->states[row * alignment->columns + from[at]];
    }
}

coevo_status cv_sample_columns(coevo_context *ctx, const struct cv_genomes *genomes, int64_t most,
                               struct cv_sample *sample)
{
    int64_t chosen[MOST_FAMILIES], taken = 0;
    *sample = (struct cv_sample){0};
    memset(sample->owners, -1, sizeof sample->owners);
    CV_TRY(choose_families(ctx, genomes, chosen, &sample->family_count));
    for (int64_t turn = 0; turn < most; turn++)
        for (int16_t owner = 0; owner < sample->family_count && taken < most; owner++)
            if (turn < genomes->families[chosen[owner]]->columns)
                sample->owners[taken++] = owner;
    sample->width = (taken + CV_SAMPLE_STEP - 1) / CV_SAMPLE_STEP * CV_SAMPLE_STEP;
    CV_TRY(cv_require_memory(ctx, (double)genomes->rows.count * (double)sample->width,
                             "comparing the genomes"));
    sample->states = cv_alloc_aligned(ctx, genomes->rows.count, (size_t)sample->width);
    if (!sample->states)
        return COEVO_ERR_MEMORY;
    memset(sample->states, CV_ABSENT, (size_t)(genomes->rows.count * sample->width));
    for (int owner = 0; owner < sample->family_count; owner++)
        copy_columns(genomes, chosen[owner], owner, sample);
    return COEVO_OK;
}

float cv_rough_distance(const struct cv_sieve_kernels *kernels, const struct cv_sample *sample,
                        int64_t a, int64_t b)
{
    struct cv_comparison found =
        kernels->compare(sample->states + a * sample->width, sample->states + b * sample->width,
                         cv_min(sample->width, CV_ROUGH_SAMPLE));
    return (float)(found.different + 4) / (float)(found.shared + 8);
}

int64_t cv_most_genomes(const coevo_context *ctx)
{
    return ctx->options.max_genomes == CV_AUTO ? DEFAULT_GENOMES : ctx->options.max_genomes;
}

/* Past this distance a genome is wholly new, and being stranger still is no merit. */
static const float UNRELATED = 0.3F;
static const float BAR_FALL = 0.85F;

/* A genome's worth is its distance from the chosen ones, times the pairs of families that it has.
 * That only falls, so it is brought up to date only while it is above the bar. */
struct applicant {
    float pairs, nearest;
    int32_t compared; /* with this many of the chosen; -1 once it is one of them */
};

struct thinning {
    const struct cv_sieve_kernels *kernels;
    struct cv_sample sample;
    struct applicant *applicants;
    int32_t *chosen;
    int64_t chosen_count;
};

static void consider(struct thinning *thinning, int32_t genome, float bar)
{
    struct applicant *applicant = &thinning->applicants[genome];
    while (applicant->compared >= 0 && applicant->pairs * applicant->nearest >= bar) {
        if (applicant->compared == thinning->chosen_count) {
            thinning->chosen[thinning->chosen_count++] = genome;
            applicant->compared = -1;
            return;
        }
        float distance = cv_rough_distance(thinning->kernels, &thinning->sample, genome,
                                           thinning->chosen[applicant->compared++]);
        applicant->nearest = distance < applicant->nearest ? distance : applicant->nearest;
    }
}

static coevo_status thin(coevo_context *ctx, const int32_t *family_counts, int64_t most,
                         struct thinning *thinning, struct cv_genomes *genomes)
{
    CV_TRY(cv_sample_columns(ctx, genomes, CV_ROUGH_SAMPLE, &thinning->sample));
    float bar = 0;
    for (int64_t genome = 0; genome < genomes->rows.count; genome++) {
        float pairs = (float)family_counts[genome] * (float)(family_counts[genome] - 1);
        thinning->applicants[genome] = (struct applicant){pairs, UNRELATED, 0};
        bar = pairs * UNRELATED > bar ? pairs * UNRELATED : bar;
    }
    while (thinning->chosen_count < most) {
        /* Files are often sorted by clade, so the last round, which ends early, is scattered. */
        for (int64_t turn = 0; turn < genomes->rows.count && thinning->chosen_count < most;
             turn++) {
            consider(thinning, (int32_t)(turn * INT32_MAX % genomes->rows.count), bar);
            if (turn % 256 == 0)
                CV_TRY(cv_progress(ctx, "thinning genomes",
                                   (double)thinning->chosen_count / (double)most));
        }
        bar *= BAR_FALL;
    }
    return cv_choose_genomes(ctx, thinning->chosen, most, genomes);
}

coevo_status cv_thin_genomes(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                             struct cv_genomes *genomes)
{
    int64_t most = cv_most_genomes(ctx), all = genomes->rows.count;
    if (all <= most)
        return COEVO_OK;
    struct thinning thinning = {.kernels = kernels};
    int32_t *family_counts = cv_count_families(ctx, genomes);
    thinning.applicants = cv_alloc(ctx, all, sizeof *thinning.applicants);
    thinning.chosen = cv_alloc(ctx, most, sizeof *thinning.chosen);
    coevo_status status = family_counts && thinning.applicants && thinning.chosen
                              ? thin(ctx, family_counts, most, &thinning, genomes)
                              : COEVO_ERR_MEMORY;
    free(family_counts);
    free(thinning.applicants);
    free(thinning.chosen);
    free(thinning.sample.states);
    if (status == COEVO_OK)
        cv_note(ctx, "the sieve thinned %lld genomes to %lld diverse ones; `max-genomes` sets that",
                (long long)all, (long long)most);
    return status;
}
