/* read.c: a finished store as a ranking, and its residue pairs on demand. */
#include "screen/store/records.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <unistd.h>

static coevo_status fail_unfinished(coevo_context *ctx, const struct cv_cursor *cursor)
{
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "%s: the screen is unfinished; wait for it, or run the same command again to "
                   "carry on",
                   cv_store_name(cursor->store));
}

/* Moves on to the next record of a kind that this release knows. */
static coevo_status advance(coevo_context *ctx, struct cv_cursor *cursor)
{
    static const char known[] = {CV_RECORD_SCREEN, CV_RECORD_FAMILY, CV_RECORD_PAIR,
                                 CV_RECORD_ROW,    CV_RECORD_END,    CV_RECORD_NONE};
    do
        CV_TRY(cv_cursor_next(ctx, cursor));
    while (!memchr(known, (int)cursor->kind, sizeof known));
    return COEVO_OK;
}

/* A finished screen is written whole, so here even one skipped byte is damage. */
static coevo_status expect(coevo_context *ctx, const struct cv_cursor *cursor,
                           enum cv_record_kind kind)
{
    return cursor->kind == kind && !cursor->skipped ? COEVO_OK : cv_fail_damaged(ctx, cursor);
}

static coevo_status read_pair(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking)
{
    struct cv_ranked_pair *pair = &ranking->pairs[ranking->pair_count];
    CV_TRY(expect(ctx, cursor, CV_RECORD_ROW));
    CV_TRY(cv_unpack_row(ctx, cursor, ranking, ranking->pair_count));
    CV_TRY(advance(ctx, cursor));
    CV_TRY(expect(ctx, cursor, CV_RECORD_PAIR));
    struct cv_pair_result result;
    CV_TRY(cv_unpack_result(ctx, cursor, &result));
    pair->record = cursor->offset;
    pair->sequences = result.sequences;
    pair->effective_sequences = result.effective_sequences;
    pair->score = result.evidence.score;

    bool scored = !isnan(pair->score);
    bool sound = scored ? !isnan(pair->strength) && ranking->scored_count == ranking->pair_count
                        : isnan(pair->strength) && isnan(pair->p_value) && isnan(pair->q_value);
    for (int64_t index = 0; sound && index < result.residue_pair_count; index++)
        sound = cv_unpack_residue_pair(cursor, ranking, pair, &(struct cv_residue_pair){0});
    if (!sound)
        return cv_fail_damaged(ctx, cursor);
    ranking->most_residue_pairs = cv_max(ranking->most_residue_pairs, result.residue_pair_count);
    ranking->scored_count += scored;
    ranking->pair_count++;
    return advance(ctx, cursor);
}

static coevo_status warn_of_later_run(coevo_context *ctx, struct cv_cursor *cursor)
{
    while (cursor->kind != CV_RECORD_NONE && cursor->kind != CV_RECORD_SCREEN)
        CV_TRY(cv_cursor_next(ctx, cursor));
    if (cursor->kind == CV_RECORD_SCREEN)
        cv_warn(ctx, "%s: a later screen here is unfinished; this is the last one that finished",
                cv_store_name(cursor->store));
    return COEVO_OK;
}

static coevo_status read_records(coevo_context *ctx, struct cv_cursor *cursor,
                                 coevo_ranking **ranking)
{
    CV_TRY(advance(ctx, cursor));
    if (cursor->kind == CV_RECORD_NONE)
        return fail_unfinished(ctx, cursor);
    if (cursor->kind != CV_RECORD_SCREEN)
        return cv_fail_damaged(ctx, cursor);
    CV_TRY(cv_unpack_screen(ctx, cursor, ranking));
    coevo_ranking *made = *ranking;
    CV_TRY(advance(ctx, cursor));
    if (cursor->kind != CV_RECORD_FAMILY)
        return fail_unfinished(ctx, cursor);
    for (int64_t index = 0; index < made->family_count; index++) {
        CV_TRY(expect(ctx, cursor, CV_RECORD_FAMILY));
        CV_TRY(cv_unpack_family(ctx, cursor, made, &made->families[index]));
        CV_TRY(advance(ctx, cursor));
    }
    for (int64_t capacity = 0; cursor->kind != CV_RECORD_END;) {
        CV_TRY(cv_reserve(ctx, &made->pairs, &capacity, made->pair_count + 1, sizeof *made->pairs));
        CV_TRY(read_pair(ctx, cursor, made));
    }
    CV_TRY(expect(ctx, cursor, CV_RECORD_END));
    if (cv_unpack_integer(&cursor->fields, 8) != (uint64_t)made->pair_count)
        return cv_fail_damaged(ctx, cursor);
    return warn_of_later_run(ctx, cursor);
}

/* Takes over the store. */
static coevo_status read_store(coevo_context *ctx, struct cv_store *store, coevo_ranking **ranking)
{
    struct cv_cursor cursor = {.store = store};
    coevo_ranking *made = NULL;
    coevo_status status = read_records(ctx, &cursor, &made);
    free(cursor.window);
    if (made)
        made->store = store;
    else
        cv_store_free(store);
    return cv_ranking_hand_over(status, made, ranking);
}

coevo_status coevo_ranking_read(coevo_context *ctx, const char *folder, coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, folder && *folder && ranking);
    char *path = cv_asprintf(ctx, "%s/" CV_STORE_NAME, folder);
    if (!path)
        return COEVO_ERR_MEMORY;
    struct cv_store *store = NULL;
    coevo_status status;
    if (access(path, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR))
        status = cv_fail(ctx, COEVO_ERR_IO,
                         "%s: there is no screen here, since " CV_STORE_NAME " is missing; give "
                         "the folder that a screen or a merge wrote",
                         folder);
    else
        status = cv_store_open(ctx, path, false, &store);
    free(path);
    return status == COEVO_OK ? read_store(ctx, store, ranking) : status;
}

coevo_status coevo_ranking_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                       coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, data && size >= 0 && size < INT64_MAX && ranking);
    struct cv_store *store;
    CV_TRY(cv_store_open_memory(ctx, data, size, &store));
    return read_store(ctx, store, ranking);
}

static coevo_status fetch_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                        const struct cv_ranked_pair *pair, struct cv_cursor *cursor,
                                        struct cv_residue_pair *best, int64_t *count)
{
    struct cv_pair_result result;
    CV_TRY(cv_cursor_seek(ctx, cursor, pair->record, CV_RECORD_PAIR));
    CV_TRY(cv_unpack_result(ctx, cursor, &result));
    for (int64_t index = 0; index < result.residue_pair_count; index++)
        if (index >= ranking->most_residue_pairs ||
            !cv_unpack_residue_pair(cursor, ranking, pair, &best[index]))
            return cv_fail_damaged(ctx, cursor);
    *count = result.residue_pair_count;
    return COEVO_OK;
}

coevo_status cv_ranking_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                      int64_t index, struct cv_residue_pair *best, int64_t *count)
{
    struct cv_cursor cursor = {.store = ranking->store};
    *count = 0;
    if (ranking->source)
        return ranking->source->residue_pairs(ctx, ranking, index, best, count);
    coevo_status status =
        fetch_residue_pairs(ctx, ranking, &ranking->pairs[index], &cursor, best, count);
    free(cursor.window);
    return status;
}
