/* fit_pairs.c: matching, fitting and storing the pairs of a screen, by either strategy. */
#include "core/parallel.h"
#include "screen/cost.h"
#include "screen/digest.h"
#include "screen/settings.h"
#include "verdict/verdict.h"

#include <inttypes.h>
#include <math.h>

enum { NOTE_BYTES = 1024 };

struct fit {
    const coevo_matching *matching;
    coevo_scores *scores;
};

struct work {
    const struct cv_screen *screen;
    struct cv_ranked_pair **pairs; /* those without a record, largest first */
    int64_t count;
    struct cv_digest *digest; /* under the paired strategy */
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
    struct cv_pair_result result = {.sequences = rows,
                                    .effective_sequences = NAN,
                                    .score = NAN,
                                    .values = {NAN, NAN},
                                    .note = reason};
    return store_result(ctx, screen, pair, &result, NULL);
}

/* A join of many families has rows that lack some of them. */
static int64_t count_rows_with_both(const coevo_matching *matching, int64_t a, int64_t b)
{
    int64_t count = 0;
    for (int64_t row = 0; row < matching->row_count; row++) {
        const int64_t *members = &matching->rows[row * matching->family_count];
        count += members[a] >= 0 && members[b] >= 0;
    }
    return count;
}

static void add_to_note(char *note, const char *label, const char *text)
{
    size_t used = strlen(note);
    if (text && *text)
        cv_format(note + used, NOTE_BYTES - used, "%s%s%s", used ? "; " : "", label, text);
}

/* `a` and `b` are the pair's families within the fit. */
static coevo_status judge_and_store(coevo_context *ctx, const struct cv_screen *screen,
                                    struct cv_ranked_pair *pair, const struct fit *fit, int64_t a,
                                    int64_t b)
{
    const coevo_scores *scores = fit->scores;
    int64_t rows = count_rows_with_both(fit->matching, a, b);
    if (rows < ctx->options.min_sequences)
        return store_unscored(ctx, screen, pair, rows,
                              rows == 0 ? "no joined row has both families" : CV_TOO_FEW_ROWS);
    struct cv_pair_verdict verdict;
    CV_TRY(cv_judge_pair(ctx, scores, a, b, &verdict));
    if (!isfinite(verdict.score))
        return store_unscored(ctx, screen, pair, rows, "the fit gave no finite score");
    char note[NOTE_BYTES] = "";
    add_to_note(note, "", scores->converged ? "" : CV_NOT_CONVERGED);
    add_to_note(note, "", verdict.note);
    add_to_note(note, CV_WITHHELD, verdict.withheld);
    struct cv_pair_result result = {
        .sequences = rows,
        .effective_sequences = verdict.effective_rows,
        .score = verdict.score,
        .values = {[CV_VALUE_EVIDENCE] = verdict.evidence, [CV_VALUE_P] = verdict.p_value},
        .note = note};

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
    *fit = (struct fit){.matching = matching};
    coevo_alignment *joined;
    CV_TRY(cv_matching_join_states(ctx, matching, &joined));
    coevo_status status = coevo_scores_compute(ctx, joined, &fit->scores);
    coevo_alignment_free(joined);
    return status;
}

static coevo_status score_matching(coevo_context *ctx, const struct cv_screen *screen,
                                   struct cv_ranked_pair *pair, const coevo_matching *matching)
{
    int64_t rows = matching->row_count;
    if (rows < ctx->options.min_sequences)
        return store_unscored(ctx, screen, pair, rows,
                              rows == 0 && matching->shared_species == 0 ? CV_NOTHING_SHARED
                                                                         : CV_TOO_FEW_ROWS);
    struct fit fit;
    coevo_status status = fit_matching(ctx, matching, &fit);
    if (status == COEVO_OK)
        status = judge_and_store(ctx, screen, pair, &fit, 0, 1);
    coevo_scores_free(fit.scores);
    return status;
}

/* An error marks its options for the caller to respell, which nobody does in a table. */
static const char *without_backquotes(char *message)
{
    char *end = message;
    for (const char *at = message; *at; at++)
        if (*at != '`')
            *end++ = *at;
    *end = '\0';
    return message;
}

static coevo_status fit_pair(coevo_context *ctx, const struct work *work,
                             struct cv_ranked_pair *pair)
{
    const coevo_alignment *both[] = {work->screen->alignments[pair->family_a],
                                     work->screen->alignments[pair->family_b]};
    coevo_matching *matching = NULL;
    int64_t rows = 0;
    coevo_status status = match_guarded(ctx, both, 2, &matching);
    if (status == COEVO_OK) {
        rows = matching->row_count;
        status = score_matching(ctx, work->screen, pair, matching);
        if (status != COEVO_ERR_LIMIT) /* or else it may be tried again */
            cv_digest_matching(work->digest, matching);
        coevo_matching_free(matching);
    }
    /* Data that does not suit one pair does not stop the others. */
    return status == COEVO_ERR_DATA
               ? store_unscored(ctx, work->screen, pair, rows, without_backquotes(ctx->error))
               : status;
}

static coevo_status fit_one_of_many(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct work *work = shared;
    struct cv_ranked_pair *pair = work->pairs[index];
    const coevo_alignment *const *families = work->screen->alignments;
    struct cv_pair_log log = {
        work->digest, index, {families[pair->family_a]->name, families[pair->family_b]->name}};
    coevo_context_set_log(worker, cv_digest_message, &log);
    coevo_status status = fit_pair(worker, work, pair);
    coevo_context_set_log(worker, NULL, NULL);
    return status;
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
        return fit_pair(ctx, work, work->pairs[0]);
    for (;; slots /= 2) {
        if (slots < cv_min(cv_thread_count(ctx), work->count))
            cv_note(ctx, "`max-memory` has room for only %d fit%s at once", slots,
                    slots > 1 ? "s" : "");
        for (int64_t index = 0; index < work->count; index++)
            costs[index] = cv_fit_seconds(ctx, work->screen, work->pairs[index],
                                          cv_largest_fit(work->screen, work->pairs[index]));
        const struct cv_tasks tasks = {.stage = "screening pairs",
                                       .count = work->count,
                                       .run = fit_one_of_many,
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
    work->digest = cv_digest_new(ctx);
    coevo_status status =
        costs && work->digest ? run_fits(ctx, work, slots, costs) : COEVO_ERR_MEMORY;
    cv_digest_close(ctx, work->digest);
    free(costs);
    return status;
}

static coevo_status judge_one_of_combined(coevo_context *worker, void *shared, int64_t index,
                                          int slot)
{
    (void)slot;
    const struct work *work = shared;
    struct cv_ranked_pair *pair = work->pairs[index];
    return judge_and_store(worker, work->screen, pair, &work->combined, pair->family_a,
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
                      "; all the families match in %" PRId64 " and `min-sequences` is %" PRId64
                      "; raise `max-missing`, or set `strategy` to paired",
                      matching->row_count, ctx->options.min_sequences);
    const struct cv_tasks tasks = {.stage = "weighing pairs",
                                   .count = work->count,
                                   .run = judge_one_of_combined,
                                   .shared = work};
    if (status == COEVO_OK)
        status = cv_parallel(ctx, &tasks);
    coevo_scores_free(work->combined.scores);
    coevo_matching_free(matching);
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
