/* judge.c: from stored results to verdicts and the ranking's order. */
#include "screen/settings.h"
#include "screen/store/journal.h"

#include <inttypes.h>
#include <math.h>

enum { NOTE_BYTES = 1024 };

static int by_families(const void *left, const void *right)
{
    const struct cv_ranked_pair *a = left, *b = right;
    return a->family_a != b->family_a ? a->family_a - b->family_a : a->family_b - b->family_b;
}

static int best_first(const void *left, const void *right)
{
    const struct cv_ranked_pair *a = left, *b = right;
    if (isnan(a->score) != isnan(b->score))
        return isnan(a->score) ? 1 : -1;
    if (!isnan(a->score) && a->strength != b->strength)
        return a->strength > b->strength ? -1 : 1;
    if (!isnan(a->score) && a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return by_families(left, right);
}

static coevo_status load_results(coevo_context *ctx, coevo_ranking *ranking,
                                 struct cv_cursor *cursor, struct cv_verdict *verdicts)
{
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct cv_ranked_pair *pair = &ranking->pairs[index];
        struct cv_pair_result result;
        CV_TRY(cv_progress(ctx, "ranking", (double)index / (double)ranking->pair_count));
        CV_TRY(cv_cursor_seek(ctx, cursor, pair->record, CV_RECORD_PAIR));
        CV_TRY(cv_unpack_result(ctx, cursor, &result));
        CV_TRY(cv_ranking_set_note(ctx, ranking, index, result.note));
        pair->sequences = result.sequences;
        pair->effective_sequences = result.effective_sequences;
        pair->score = result.evidence.score;
        pair->strength = pair->p_value = pair->q_value = NAN;
        ranking->most_residue_pairs =
            cv_max(ranking->most_residue_pairs, result.residue_pair_count);
        if (!isnan(pair->score))
            verdicts[ranking->scored_count++] = (struct cv_verdict){.family_a = pair->family_a,
                                                                    .family_b = pair->family_b,
                                                                    .evidence = result.evidence};
    }
    return COEVO_OK;
}

/* Under the options of the screen, which in a merge are not those of the context. */
static coevo_status judge(coevo_context *ctx, const coevo_ranking *ranking,
                          struct cv_verdict *verdicts)
{
    coevo_context *stored, child;
    if (coevo_context_new(&stored) != COEVO_OK)
        return cv_fail(ctx, COEVO_ERR_MEMORY, "out of memory");
    coevo_status status = cv_child_result(ctx, stored, cv_settings_apply(stored, ranking));
    cv_child_init(&child, ctx);
    child.options = stored->options;
    child.options.threads = ctx->options.threads;
    child.options.max_memory = ctx->options.max_memory;
    child.log = ranking->shard_count == 1 ? ctx->log : NULL;
    child.log_user = ctx->log_user;
    if (status == COEVO_OK && ranking->scored_count > 0)
        status =
            cv_child_result(ctx, &child, cv_judge_pairs(&child, verdicts, ranking->scored_count));
    coevo_context_free(stored);
    return status;
}

static coevo_status apply_verdicts(coevo_context *ctx, coevo_ranking *ranking,
                                   const struct cv_verdict *verdict)
{
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct cv_ranked_pair *pair = &ranking->pairs[index];
        if (isnan(pair->score))
            continue;
        bool shard = ranking->shard_count > 1;
        const char *withheld = shard ? "this is one shard" : verdict->withheld;
        pair->strength = verdict->strength;
        pair->p_value = shard ? NAN : verdict->p_value;
        pair->q_value = shard ? NAN : verdict->q_value;
        verdict++;
        if (withheld) {
            char note[NOTE_BYTES];
            cv_format(note, sizeof note, "%s%sverdict withheld: %s", pair->note,
                      *pair->note ? "; " : "", withheld);
            CV_TRY(cv_ranking_set_note(ctx, ranking, index, note));
        }
    }
    return COEVO_OK;
}

static coevo_status report_doubts(coevo_context *ctx, const coevo_ranking *ranking)
{
    int64_t unscored = ranking->pair_count - ranking->scored_count, unconverged = 0;
    for (int64_t index = 0; index < ranking->scored_count; index++)
        unconverged += strstr(ranking->pairs[index].note, CV_NOT_CONVERGED) != NULL;
    if (unconverged > 0)
        cv_warn(ctx,
                "the fit did not converge for %" PRId64 " of %" PRId64 " pairs; raise max-passes",
                unconverged, ranking->pair_count);
    if (unscored == 0)
        return COEVO_OK;
    const struct cv_ranked_pair *first = &ranking->pairs[ranking->scored_count];
    const char *a = ranking->families[first->family_a].name;
    const char *b = ranking->families[first->family_b].name;
    if (ranking->scored_count == 0 && ranking->shard_count == 1)
        return cv_fail(ctx, COEVO_ERR_DATA, "no pair can be scored; %s with %s: %s", a, b,
                       first->note);
    cv_warn(ctx,
            "no score for %" PRId64 " of %" PRId64 " pairs, which are listed last (%s with %s: %s)",
            unscored, ranking->pair_count, a, b, first->note);
    return COEVO_OK;
}

coevo_status cv_rank_pairs(coevo_context *ctx, coevo_ranking *ranking)
{
    /* One order for every way of getting here, so that even the verdict's rounding is the same. */
    qsort(ranking->pairs, (size_t)ranking->pair_count, sizeof *ranking->pairs, by_families);
    struct cv_verdict *verdicts = cv_alloc(ctx, ranking->pair_count, sizeof *verdicts);
    if (!verdicts)
        return COEVO_ERR_MEMORY;
    struct cv_cursor cursor = {.store = ranking->store};
    coevo_status status = load_results(ctx, ranking, &cursor, verdicts);
    free(cursor.window);
    if (status == COEVO_OK)
        status = judge(ctx, ranking, verdicts);
    if (status == COEVO_OK)
        status = apply_verdicts(ctx, ranking, verdicts);
    free(verdicts);
    CV_TRY(status);
    qsort(ranking->pairs, (size_t)ranking->pair_count, sizeof *ranking->pairs, best_first);
    CV_TRY(cv_progress(ctx, "ranking", 1));
    return report_doubts(ctx, ranking);
}
