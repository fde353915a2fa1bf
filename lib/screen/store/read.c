/* read.c: a finished store as a ranking. */
#include "screen/store/read.h"

#include "screen/store/folder.h"

#include <math.h>

static coevo_status fail_unfinished(coevo_context *ctx, const struct cv_cursor *cursor)
{
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "%s: the screen is unfinished; wait for it, or run the same command again to "
                   "carry on",
                   cv_store_name(cursor->store));
}

/* A finished screen is written whole, so here even one skipped byte is damage. */
static coevo_status expect(coevo_context *ctx, const struct cv_cursor *cursor,
                           enum cv_record_kind kind)
{
    return cursor->kind == kind && !cursor->skipped ? COEVO_OK : cv_fail_damaged(ctx, cursor);
}

coevo_status cv_read_families(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking)
{
    for (int64_t index = 0; index < ranking->family_count; index++) {
        if (!cv_cursor_at_family(cursor) || cursor->skipped)
            return cv_fail_damaged(ctx, cursor);
        CV_TRY(cv_unpack_family(ctx, cursor, ranking, &ranking->families[index]));
        if (index + 1 < ranking->family_count)
            CV_TRY(cv_cursor_next(ctx, cursor));
    }
    return COEVO_OK;
}

static coevo_status read_pair(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking)
{
    struct cv_ranked_pair *pair = &ranking->pairs[ranking->pair_count];
    CV_TRY(expect(ctx, cursor, CV_RECORD_ROW));
    CV_TRY(cv_unpack_row(ctx, cursor, ranking, ranking->pair_count));
    CV_TRY(cv_cursor_next(ctx, cursor));
    CV_TRY(expect(ctx, cursor, CV_RECORD_PAIR));
    struct cv_pair_result result;
    CV_TRY(cv_unpack_result(ctx, cursor, &result));
    pair->record = cursor->offset;
    pair->sequences = result.sequences;
    pair->effective_sequences = result.effective_sequences;
    pair->score = result.score;

    bool scored = !isnan(pair->score);
    bool sound = scored ? !isnan(pair->evidence) && ranking->scored_count == ranking->pair_count
                        : isnan(pair->evidence) && isnan(pair->p_value) && isnan(pair->q_value);
    CV_TRY(cv_check_fields(ctx, cursor, sound));
    CV_TRY(cv_check_residue_pairs(ctx, cursor, ranking, pair, result.residue_pair_count));
    ranking->most_residue_pairs = cv_max(ranking->most_residue_pairs, result.residue_pair_count);
    ranking->scored_count += scored;
    ranking->pair_count++;
    return cv_cursor_next(ctx, cursor);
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
    CV_TRY(cv_cursor_next(ctx, cursor));
    if (cursor->kind == CV_RECORD_NONE)
        return fail_unfinished(ctx, cursor);
    if (cursor->kind != CV_RECORD_SCREEN)
        return cv_fail_damaged(ctx, cursor);
    CV_TRY(cv_unpack_screen(ctx, cursor, ranking));
    coevo_ranking *made = *ranking;
    CV_TRY(cv_cursor_next(ctx, cursor));
    if (!cv_cursor_at_family(cursor))
        return fail_unfinished(ctx, cursor);
    CV_TRY(cv_read_families(ctx, cursor, made));
    CV_TRY(cv_cursor_next(ctx, cursor));
    for (int64_t capacity = 0; cursor->kind != CV_RECORD_END;) {
        CV_TRY(cv_reserve(ctx, &made->pairs, &capacity, made->pair_count + 1, sizeof *made->pairs));
        CV_TRY(read_pair(ctx, cursor, made));
    }
    CV_TRY(expect(ctx, cursor, CV_RECORD_END));
    int64_t count = cv_unpack_size(&cursor->fields);
    made->pending_count = cursor->fields.left > 0 ? cv_unpack_size(&cursor->fields) : 0;
    CV_TRY(cv_check_fields(ctx, cursor, count == made->pair_count));
    return warn_of_later_run(ctx, cursor);
}

coevo_status cv_read_finished(coevo_context *ctx, struct cv_store *store, coevo_ranking **ranking)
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

coevo_status cv_open_screen_store(coevo_context *ctx, const char *folder, struct cv_store **store)
{
    CV_TRY(cv_check_folder_argument(ctx, folder));
    CV_TRY(cv_folder_open_store(ctx, folder, false, store));
    if (!*store)
        return cv_fail(ctx, COEVO_ERR_IO,
                       "%s: there is no screen here, since " CV_STORE_NAME " is missing; give the "
                       "folder that a screen or a merge wrote",
                       folder);
    return COEVO_OK;
}

coevo_status coevo_ranking_read(coevo_context *ctx, const char *folder, coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, folder && ranking);
    struct cv_store *store;
    CV_TRY(cv_open_screen_store(ctx, folder, &store));
    return cv_read_finished(ctx, store, ranking);
}

coevo_status coevo_ranking_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                       coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, data && ranking);
    CV_REQUIRE_RANGE(ctx, size, 0, INT64_MAX - 1);
    struct cv_store *store;
    CV_TRY(cv_store_open_memory(ctx, data, size, &store));
    return cv_read_finished(ctx, store, ranking);
}
