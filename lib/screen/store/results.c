/* results.c: finding each pair's result by its key, and ranking the results. */
#include "screen/store/results.h"

#include "screen/settings.h"

#include <math.h>

enum { NOTE_BYTES = 1024 };

struct keyed_pair {
    uint64_t key;
    int64_t index;
};

static int by_key(const void *left, const void *right)
{
    const struct keyed_pair *a = left, *b = right;
    return (a->key > b->key) - (a->key < b->key);
}

static coevo_status look_up_each_result(coevo_context *ctx, struct cv_cursor *cursor,
                                        const struct keyed_pair *keyed, int64_t count,
                                        int64_t *records, struct cv_offsets *unused)
{
    for (;;) {
        CV_TRY(cv_cursor_next(ctx, cursor));
        if (cursor->kind == CV_RECORD_NONE)
            return COEVO_OK;
        if (cursor->kind != CV_RECORD_PAIR)
            continue;
        struct cv_pair_result result;
        CV_TRY(cv_unpack_result(ctx, cursor, &result));
        const struct keyed_pair *found = bsearch(&(struct keyed_pair){.key = result.key}, keyed,
                                                 (size_t)count, sizeof *keyed, by_key);
        if (found) {
            records[found->index] = cursor->offset;
        } else if (unused) {
            CV_TRY(cv_reserve(ctx, &unused->items, &unused->capacity, unused->count + 1,
                              sizeof *unused->items));
            unused->items[unused->count++] = cursor->offset;
        }
    }
}

coevo_status cv_find_results(coevo_context *ctx, const coevo_ranking *ranking, uint64_t basis,
                             const struct cv_store *store, int64_t *records,
                             struct cv_offsets *unused)
{
    struct keyed_pair *keyed = cv_alloc(ctx, ranking->pair_count, sizeof *keyed);
    if (!keyed)
        return COEVO_ERR_MEMORY;
    uint64_t seed = cv_key_seed(ranking, basis);
    for (int64_t index = 0; index < ranking->pair_count; index++)
        keyed[index] =
            (struct keyed_pair){cv_pair_key(ranking, seed, &ranking->pairs[index]), index};
    qsort(keyed, (size_t)ranking->pair_count, sizeof *keyed, by_key);
    struct cv_cursor cursor = {.store = store};
    coevo_status status =
        look_up_each_result(ctx, &cursor, keyed, ranking->pair_count, records, unused);
    free(cursor.window);
    free(keyed);
    return status;
}

coevo_status cv_claim_results(coevo_context *ctx, coevo_ranking *ranking, struct cv_offsets *unused,
                              int64_t *count)
{
    int64_t *records = cv_alloc(ctx, ranking->pair_count, sizeof *records);
    if (!records)
        return COEVO_ERR_MEMORY;
    coevo_status status =
        cv_find_results(ctx, ranking, ranking->basis, ranking->store, records, unused);
    *count = 0;
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        ranking->pairs[index].record = records[index];
        *count += records[index] != CV_NO_RECORD;
    }
    free(records);
    return status;
}

static coevo_status add_to_note(coevo_context *ctx, coevo_ranking *ranking, int64_t index,
                                const char *label, const char *reason)
{
    const char *before = ranking->pairs[index].note;
    char note[NOTE_BYTES];
    cv_format(note, sizeof note, "%s%s%s%s", before, *before ? "; " : "", label, reason);
    return cv_ranking_set_note(ctx, ranking, index, note);
}

/* Sets what every recipe stores alike. */
static coevo_status load_result(coevo_context *ctx, coevo_ranking *ranking, int64_t index,
                                struct cv_cursor *cursor, struct cv_pair_result *result)
{
    struct cv_ranked_pair *pair = &ranking->pairs[index];
    CV_TRY(cv_progress(ctx, "ranking", (double)index / (double)ranking->pair_count));
    CV_TRY(cv_cursor_seek(ctx, cursor, pair->record, CV_RECORD_PAIR));
    CV_TRY(cv_unpack_result(ctx, cursor, result));
    CV_TRY(cv_check_residue_pairs(ctx, cursor, ranking, pair, result->residue_pair_count));
    pair->sequences = result->sequences;
    pair->effective_sequences = result->effective_sequences;
    pair->score = result->score;
    pair->evidence = pair->p_value = pair->q_value = NAN;
    ranking->scored_count += !isnan(pair->score);
    ranking->most_residue_pairs = cv_max(ranking->most_residue_pairs, result->residue_pair_count);
    return cv_ranking_set_note(ctx, ranking, index, result->note);
}

static coevo_status load_verdicts(coevo_context *ctx, coevo_ranking *ranking,
                                  struct cv_cursor *cursor)
{
    bool is_shard = ranking->shard_count > 1;
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct cv_ranked_pair *pair = &ranking->pairs[index];
        struct cv_pair_result result;
        CV_TRY(load_result(ctx, ranking, index, cursor, &result));
        if (isnan(pair->score))
            continue;
        pair->evidence = result.values[CV_VALUE_EVIDENCE];
        pair->p_value = result.values[CV_VALUE_P];
        CV_TRY(cv_check_fields(
            ctx, cursor, !isnan(pair->evidence) && !(pair->p_value < 0 || pair->p_value > 1)));
        if (is_shard && !isnan(pair->p_value))
            CV_TRY(add_to_note(ctx, ranking, index, "no q-value: ", "this is one shard"));
    }
    return is_shard ? COEVO_OK : cv_ranking_set_q_values(ctx, ranking);
}

/* Under the options of the screen, which in a merge are not those of the context. */
static coevo_status judge_together(coevo_context *ctx, const coevo_ranking *ranking,
                                   struct cv_first_verdict *verdicts)
{
    coevo_context child;
    cv_child_init(&child, ctx);
    child.options.preset =
        cv_setting_is(ranking, "preset", "paper") ? CV_PRESET_PAPER : CV_PRESET_DEFAULT;
    child.options.method =
        cv_setting_is(ranking, "method", "gaussian") ? CV_METHOD_GAUSSIAN : CV_METHOD_PLM;
    return cv_child_result(ctx, &child, cv_first_judge(&child, verdicts, ranking->scored_count));
}

/* A part of such a screen has no p-values, since they rest on all of it. */
static coevo_status give_first_verdicts(coevo_context *ctx, coevo_ranking *ranking,
                                        const struct cv_first_verdict *verdict)
{
    const char *part = ranking->shard_count > 1     ? "this is one shard"
                       : ranking->pending_count > 0 ? "the screen is unfinished"
                                                    : NULL;
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct cv_ranked_pair *pair = &ranking->pairs[index];
        if (isnan(pair->score))
            continue;
        pair->evidence = verdict->evidence;
        pair->p_value = part ? NAN : verdict->p_value;
        pair->q_value = part ? NAN : verdict->q_value;
        if (part || verdict->withheld)
            CV_TRY(add_to_note(ctx, ranking, index, CV_WITHHELD, part ? part : verdict->withheld));
        verdict++;
    }
    return COEVO_OK;
}

static coevo_status judge_as_first_release(coevo_context *ctx, coevo_ranking *ranking,
                                           struct cv_cursor *cursor)
{
    struct cv_first_verdict *verdicts = cv_alloc(ctx, ranking->pair_count, sizeof *verdicts);
    coevo_status status = verdicts ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t index = 0; status == COEVO_OK && index < ranking->pair_count; index++) {
        struct cv_pair_result result;
        status = load_result(ctx, ranking, index, cursor, &result);
        if (status != COEVO_OK || isnan(result.score))
            continue;
        struct cv_first_summary *summary = &verdicts[ranking->scored_count - 1].summary;
        summary->score = result.score;
        memcpy(summary->values, result.values, sizeof summary->values);
    }
    if (status == COEVO_OK && ranking->scored_count > 0)
        status = judge_together(ctx, ranking, verdicts);
    if (status == COEVO_OK)
        status = give_first_verdicts(ctx, ranking, verdicts);
    free(verdicts);
    return status;
}

coevo_status cv_rank_results(coevo_context *ctx, coevo_ranking *ranking)
{
    /* One order for every way of getting here, so that even the rounding is the same. */
    cv_ranking_sort_by_families(ranking);
    struct cv_cursor cursor = {.store = ranking->store};
    coevo_status status = ranking->recipe == CV_FIRST_RECIPE
                              ? judge_as_first_release(ctx, ranking, &cursor)
                              : load_verdicts(ctx, ranking, &cursor);
    free(cursor.window);
    CV_TRY(status);
    cv_ranking_sort_best_first(ranking);
    return cv_progress(ctx, "ranking", 1);
}
