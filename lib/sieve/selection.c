/* selection.c: all pairs or a bait's, and one shard's part of them. */
#include "sieve/selection.h"

#include "core/syntax.h"

#include <math.h>
#include <unistd.h>

static coevo_status find_bait(coevo_context *ctx, const coevo_sieve *sieve, int64_t *bait)
{
    const char *name = ctx->options.bait, *slash = strrchr(name, '/');
    const char *file = slash ? slash + 1 : name;
    *bait = -1;
    if (!*name)
        return COEVO_OK;
    /* By its name, or else by its file: the longest name that the file's starts with. */
    for (int64_t family = 0; family < sieve->family_count; family++) {
        const char *known = sieve->families[family].name;
        if (strcmp(known, name) == 0) {
            *bait = family;
            return COEVO_OK;
        }
        if (cv_span_starts(cv_span_of(file), known) && file[strlen(known)] == '.' &&
            access(name, F_OK) == 0)
            *bait = family;
    }
    return *bait >= 0
               ? COEVO_OK
               : cv_fail(ctx, COEVO_ERR_DATA,
                         "the bait \"%.200s\" is none of the families; give a family's name, "
                         "such as \"%.200s\", and its file with the others",
                         name, sieve->families[0].name);
}

/* Shards are runs of families with about equal products. Whole numbers under 2^53 add exactly, so
 * every machine draws the same lines. */
static void take_shard(const coevo_sieve *sieve, int64_t shard, int64_t shard_count,
                       struct cv_sieve_selection *selection)
{
    double total = 0;
    for (int pass = 0; pass < 2; pass++) {
        double before = 0, earlier_columns = 0;
        for (int64_t family = 0; family < sieve->family_count; family++) {
            double columns = (double)sieve->families[family].columns;
            double cost =
                columns * (selection->bait < 0 ? earlier_columns : family != selection->bait);
            if (pass == 1) {
                int64_t owner =
                    cv_min(shard_count,
                           1 + (int64_t)((2 * before + cost) / (2 * total) * (double)shard_count));
                selection->first += owner < shard;
                selection->end += owner <= shard;
            }
            before += cost;
            earlier_columns += columns;
        }
        total = before;
    }
}

static coevo_status require_a_pair(coevo_context *ctx, const coevo_sieve *sieve,
                                   const struct cv_sieve_selection *selection)
{
    for (int64_t family = 0; family < sieve->family_count; family++) {
        struct cv_family_range partners = cv_partners_of(selection, family);
        for (int64_t partner = partners.first; partner < partners.end; partner++)
            if (cv_shared_genomes(sieve, family, partner) >= selection->fewest_shared)
                return COEVO_OK;
    }
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "the sieve can judge no pair, since none shares %lld genomes; check "
                   "`min-sequences`, and that the headers name the organisms alike",
                   (long long)selection->fewest_shared);
}

coevo_status cv_sieve_select(coevo_context *ctx, const coevo_sieve *sieve,
                             struct cv_sieve_selection *selection)
{
    int64_t shard, shard_count;
    double percent;
    *selection = (struct cv_sieve_selection){
        .fewest_shared = cv_max(CV_FEWEST_GENOMES, ctx->options.min_sequences)};
    CV_TRY(find_bait(ctx, sieve, &selection->bait));
    if (!cv_parse_shard(ctx->options.shard, &shard, &shard_count) ||
        !cv_parse_portion(ctx->options.keep, &selection->keep, &percent))
        return cv_fail(ctx, COEVO_ERR_ARGUMENT, "give `shard` as I/N, and `keep` as N or P%%");
    take_shard(sieve, shard, shard_count, selection);
    for (int64_t family = 0; family < sieve->family_count; family++) {
        struct cv_family_range partners = cv_partners_of(selection, family);
        selection->all += partners.end - partners.first;
        if (family >= selection->first && family < selection->end)
            selection->count += partners.end - partners.first;
    }
    if (percent > 0) /* rounded up, but not for a decimal's error */
        selection->keep = (int64_t)ceil((double)selection->all * percent / 100 * (1 - 1e-12));
    return require_a_pair(ctx, sieve, selection);
}

static double widest_sketch(const coevo_sieve *sieve)
{
    return (double)cv_sketch_bytes(sieve->widest, sieve->genome_count);
}

double cv_sketch_task_memory(const coevo_sieve *sieve)
{
    return widest_sketch(sieve) + cv_sketching_memory(sieve->genome_count);
}

double cv_score_task_memory(const coevo_sieve *sieve)
{
    return widest_sketch(sieve) +
           sizeof(float) * (double)cv_scoring_floats(sieve->widest, sieve->widest);
}

double cv_result_memory(const struct cv_sieve_selection *selection)
{
    const double bytes_per_kept_pair = 64;
    return sizeof(float) * (double)selection->count +
           bytes_per_kept_pair * (double)cv_min(selection->keep, selection->count);
}

double cv_least_sifting_memory(const coevo_sieve *sieve, const struct cv_sieve_selection *selection)
{
    return cv_result_memory(selection) + cv_score_task_memory(sieve) + widest_sketch(sieve);
}
