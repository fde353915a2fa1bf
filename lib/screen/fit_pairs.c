/* fit_pairs.c: matching, fitting and storing the pairs of a screen, by either strategy. */
#include "core/parallel.h"
#include "matching/matching.h"
#include "screen/screen.h"
#include "screen/settings.h"

#include <inttypes.h>
#include <math.h>

enum { RULE_COUNT = CV_MATCH_ROWS + 1 };

/* What matching did, over the pairs that one slot worked on. */
struct tally {
    int64_t pairs[RULE_COUNT];
    const char *rules[RULE_COUNT];
    int64_t rows[CV_FATES];
};

struct fit {
    coevo_alignment *joined;
    coevo_scores *scores;
};

struct work {
    const struct cv_screen *screen;
    struct cv_ranked_pair **pairs; /* those without a record, costliest first */
    int64_t count;
    struct tally *tallies; /* for each slot of the paired strategy */
    struct fit combined;
};

static coevo_status store_result(coevo_context *ctx, const struct cv_screen *screen,
                                 struct cv_ranked_pair *pair, struct cv_pair_result *result,
                                 const struct cv_residue_pair *best)
{
    const struct cv_journal *journal = &screen->journal;
    struct cv_packer record = {.ctx = ctx};
    result->key = cv_pair_key(journal->ranking, journal->key_seed, pair);
    cv_pack_result(&record, result, best);
    coevo_status status = cv_store_append(journal->ranking->store, &record, &pair->record);
    free(record.bytes);
    return status;
}

static coevo_status store_unscored(coevo_context *ctx, const struct cv_screen *screen,
                                   struct cv_ranked_pair *pair, int64_t rows, const char *reason)
{
    struct cv_pair_result result = {
        .sequences = rows, .effective_sequences = NAN, .evidence.score = NAN, .note = reason};
    return store_result(ctx, screen, pair, &result, NULL);
}

/* `a` and `b` are the pair's families within the fit. */
static coevo_status store_scored(coevo_context *ctx, const struct cv_screen *screen,
                                 struct cv_ranked_pair *pair, const struct fit *fit, int64_t a,
                                 int64_t b)
{
    const coevo_scores *scores = fit->scores;
    struct cv_pair_result result = {.sequences = fit->joined->rows,
                                    .effective_sequences = scores->effective_rows,
                                    .note = scores->converged ? "" : CV_NOT_CONVERGED};
    CV_TRY(cv_weigh_pair(ctx, scores, a, b, &result.evidence));
    if (!isfinite(result.evidence.score))
        return store_unscored(ctx, screen, pair, result.sequences, "the fit gave no finite score");

    const struct cv_family *families = scores->layout.families;
    int64_t most = cv_min(ctx->options.residue_pairs, families[a].columns * families[b].columns);
    struct cv_residue_pair *best = cv_alloc(ctx, most, sizeof *best);
    if (!best)
        return COEVO_ERR_MEMORY;
    result.residue_pair_count = cv_scores_best_between(scores, a, b, most, best);
    for (int64_t index = 0; index < result.residue_pair_count; index++) {
        best[index].column_a -= (int32_t)families[a].first_column;
        best[index].column_b -= (int32_t)families[b].first_column;
    }
    coevo_status status = store_result(ctx, screen, pair, &result, best);
    free(best);
    return status;
}

/* Rows that were paired for co-evolving would prove it of any two families, unless the model that
 * pairs a row has never seen it. */
static coevo_status match_guarded(coevo_context *ctx, const coevo_alignment *const *families,
                                  int64_t count, coevo_matching **matching)
{
    int given = ctx->options.cross_fit;
    if (given == CV_CROSS_FIT_AUTO)
        ctx->options.cross_fit = CV_CROSS_FIT_YES;
    coevo_status status = ctx->options.strategy == CV_STRATEGY_COMBINED
                              ? coevo_matching_new(ctx, families, count, matching)
                              : cv_matching_new(ctx, families, count, matching);
    ctx->options.cross_fit = given;
    return status;
}

static coevo_status fit_matching(coevo_context *ctx, const coevo_matching *matching,
                                 struct fit *fit)
{
    CV_TRY(cv_matching_join_states(ctx, matching, &fit->joined));
    return coevo_scores_compute(ctx, fit->joined, &fit->scores);
}

static void free_fit(struct fit *fit)
{
    coevo_scores_free(fit->scores);
    coevo_alignment_free(fit->joined);
}

static void count_matching(const coevo_matching *matching, struct tally *tally)
{
    tally->pairs[matching->rule]++;
    tally->rules[matching->rule] = coevo_matching_rule(matching);
    for (int fate = 0; fate < CV_FATES; fate++)
        tally->rows[fate] += matching->fates[0][fate] + matching->fates[1][fate];
}

static coevo_status score_matching(coevo_context *ctx, const struct cv_screen *screen,
                                   struct cv_ranked_pair *pair, const coevo_matching *matching)
{
    int64_t rows = matching->row_count;
    if (rows < ctx->options.min_sequences)
        return store_unscored(ctx, screen, pair, rows,
                              rows == 0 && matching->shared_species == 0 ? CV_NOTHING_SHARED
                                                                         : CV_TOO_FEW_ROWS);
    struct fit fit = {0};
    coevo_status status = fit_matching(ctx, matching, &fit);
    if (status == COEVO_OK)
        status = store_scored(ctx, screen, pair, &fit, 0, 1);
    free_fit(&fit);
    return status;
}

static coevo_status fit_one_pair(coevo_context *worker, void *shared, int64_t index, int slot)
{
    const struct work *work = shared;
    struct cv_ranked_pair *pair = work->pairs[index];
    const coevo_alignment *both[] = {work->screen->alignments[pair->family_a],
                                     work->screen->alignments[pair->family_b]};
    coevo_matching *matching = NULL;
    int64_t rows = 0;
    coevo_status status = match_guarded(worker, both, 2, &matching);
    if (status == COEVO_OK) {
        rows = matching->row_count;
        status = score_matching(worker, work->screen, pair, matching);
        if (status != COEVO_ERR_LIMIT) /* or else it may be tried again */
            count_matching(matching, &work->tallies[slot]);
        coevo_matching_free(matching);
    }
    /* Data that does not suit one pair does not stop the others. */
    return status == COEVO_ERR_DATA
               ? store_unscored(worker, work->screen, pair, rows, worker->error)
               : status;
}

static struct tally sum_tallies(const struct tally *tallies, int slots)
{
    struct tally sum = {0};
    for (const struct tally *tally = tallies; tally < tallies + slots; tally++) {
        for (int rule = 0; rule < RULE_COUNT; rule++) {
            sum.pairs[rule] += tally->pairs[rule];
            sum.rules[rule] = tally->rules[rule] ? tally->rules[rule] : sum.rules[rule];
        }
        for (int fate = 0; fate < CV_FATES; fate++)
            sum.rows[fate] += tally->rows[fate];
    }
    return sum;
}

static void log_tally(coevo_context *ctx, struct tally sum)
{
    static const char *const fates[CV_FATES] = {
        [CV_FATE_NO_PARTNER] = "whose organism the other family lacks",
        [CV_FATE_POOLED] = "in pooled species",
        [CV_FATE_PARALOG] = "among paralogs",
        [CV_FATE_UNCONFIDENT] = "under min-confidence",
    };
    char rules[512] = "", reasons[512] = "";
    size_t used = 0;
    for (int rule = 0; rule < RULE_COUNT; rule++)
        if (sum.rules[rule])
            used += cv_format(rules + used, sizeof rules - used, "%s%s for %" PRId64 " pair%s",
                              used ? ", " : "", sum.rules[rule], sum.pairs[rule],
                              sum.pairs[rule] == 1 ? "" : "s");
    int64_t all = 0;
    used = 0;
    for (int fate = 0; fate < CV_FATES; fate++) {
        all += sum.rows[fate];
        if (fates[fate] && sum.rows[fate] > 0)
            used += cv_format(reasons + used, sizeof reasons - used, "%s %" PRId64 " %s",
                              used ? "," : ":", sum.rows[fate], fates[fate]);
    }
    if (all > 0)
        cv_note(ctx, "matched by %s; of their %" PRId64 " rows, %" PRId64 " were left out%s", rules,
                all, all - sum.rows[CV_FATE_MATCHED], reasons);
}

static void list_work(struct work *work)
{
    coevo_ranking *ranking = work->screen->journal.ranking;
    work->count = 0;
    for (int64_t index = 0; index < ranking->pair_count; index++)
        if (ranking->pairs[index].record == CV_NO_RECORD)
            work->pairs[work->count++] = &ranking->pairs[index];
}

static coevo_status run_fits(coevo_context *ctx, struct work *work, int slots, double *costs)
{
    if (work->count == 1) /* then the fit itself tells how far it is */
        return fit_one_pair(ctx, work, 0, 0);
    for (;; slots /= 2) {
        if (slots < cv_min(cv_thread_count(ctx), work->count))
            cv_note(ctx, "max-memory has room for only %d fit%s at once", slots,
                    slots > 1 ? "s" : "");
        for (int64_t index = 0; index < work->count; index++)
            costs[index] = cv_pair_seconds(ctx, work->screen, work->pairs[index]);
        const struct cv_tasks tasks = {.stage = "screening pairs",
                                       .count = work->count,
                                       .run = fit_one_pair,
                                       .shared = work,
                                       .costs = costs,
                                       .max_slots = slots};
        coevo_status status = cv_parallel(ctx, &tasks);
        /* Matching can need more than its fit, and then refuses its share of the memory. */
        if (status != COEVO_ERR_LIMIT || slots == 1)
            return status;
        list_work(work);
    }
}

static coevo_status fit_paired(coevo_context *ctx, struct work *work)
{
    int slots;
    CV_TRY(cv_count_slots(ctx, work->screen, &slots));
    slots = (int)cv_min(slots, work->count);
    double *costs = cv_alloc(ctx, work->count, sizeof *costs);
    work->tallies = cv_alloc(ctx, slots, sizeof *work->tallies);
    coevo_status status =
        costs && work->tallies ? run_fits(ctx, work, slots, costs) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        log_tally(ctx, sum_tallies(work->tallies, slots));
    free(costs);
    free(work->tallies);
    return status;
}

static coevo_status read_one_block(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct work *work = shared;
    struct cv_ranked_pair *pair = work->pairs[index];
    return store_scored(worker, work->screen, pair, &work->combined, pair->family_a,
                        pair->family_b);
}

static coevo_status fit_combined(coevo_context *ctx, struct work *work)
{
    coevo_matching *matching;
    CV_TRY(match_guarded(ctx, work->screen->alignments, work->screen->journal.ranking->family_count,
                         &matching));
    coevo_status status =
        matching->row_count >= ctx->options.min_sequences
            ? fit_matching(ctx, matching, &work->combined)
            : cv_fail(ctx, COEVO_ERR_DATA,
                      "no pair can be scored: " CV_TOO_FEW_ROWS
                      "; all the families match in %" PRId64 " and min-sequences is %" PRId64
                      "; raise max-missing, or use the paired "
                      "strategy",
                      matching->row_count, ctx->options.min_sequences);
    coevo_matching_free(matching);
    const struct cv_tasks tasks = {
        .stage = "weighing pairs", .count = work->count, .run = read_one_block, .shared = work};
    if (status == COEVO_OK)
        status = cv_parallel(ctx, &tasks);
    free_fit(&work->combined);
    return status;
}

coevo_status cv_fit_pairs(coevo_context *ctx, struct cv_screen *screen)
{
    coevo_ranking *ranking = screen->journal.ranking;
    struct work work = {.screen = screen};
    work.pairs = cv_alloc(ctx, ranking->pair_count, sizeof(struct cv_ranked_pair *));
    if (!work.pairs)
        return COEVO_ERR_MEMORY;
    list_work(&work);
    coevo_status status = ctx->options.strategy == CV_STRATEGY_COMBINED ? fit_combined(ctx, &work)
                                                                        : fit_paired(ctx, &work);
    free(work.pairs);
    return status;
}
