/* partial.c: the pairs that a screen has done so far, as a ranking.
 *
 * Nothing is locked. A run only appends to its store or replaces it whole, so the bytes that were
 * there when it was opened never change.
 */
#include "screen/settings.h"
#include "screen/store/read.h"
#include "screen/store/results.h"

#include <inttypes.h>

/* The last run that stored a result, since its announcement must be whole; or else the last. */
static coevo_status find_latest_run(coevo_context *ctx, struct cv_cursor *cursor, int64_t *offset)
{
    int64_t last = CV_NO_RECORD, working = CV_NO_RECORD;
    do {
        CV_TRY(cv_cursor_next(ctx, cursor));
        if (cursor->kind == CV_RECORD_SCREEN)
            last = cursor->offset;
        else if (cursor->kind == CV_RECORD_PAIR)
            working = last;
    } while (cursor->kind != CV_RECORD_NONE);
    *offset = working != CV_NO_RECORD ? working : last;
    cursor->skipped = 0;
    return COEVO_OK;
}

static coevo_status fail_just_begun(coevo_context *ctx, const struct cv_cursor *cursor)
{
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "%s: the screen is unfinished, and has no results yet; wait for it, or run the "
                   "same command again to carry on",
                   cv_store_name(cursor->store));
}

/* The first release announced no work, so any pair may have a result. */
static coevo_status list_all_pairs(coevo_context *ctx, coevo_ranking *ranking)
{
    int64_t count = ranking->family_count * (ranking->family_count - 1) / 2;
    CV_TRY(
        cv_require_memory(ctx, 2 * (double)count * sizeof *ranking->pairs, "the table of pairs"));
    ranking->pairs = cv_alloc(ctx, count, sizeof *ranking->pairs);
    if (!ranking->pairs)
        return COEVO_ERR_MEMORY;
    for (int32_t a = 0; a < ranking->family_count; a++)
        for (int32_t b = a + 1; b < ranking->family_count; b++)
            ranking->pairs[ranking->pair_count++] =
                (struct cv_ranked_pair){.family_a = a, .family_b = b};
    return COEVO_OK;
}

static coevo_status widen_families(coevo_context *ctx, struct cv_cursor *cursor,
                                   coevo_ranking *ranking, const struct cv_ranked_pair *pair)
{
    struct cv_pair_result result;
    CV_TRY(cv_cursor_seek(ctx, cursor, pair->record, CV_RECORD_PAIR));
    CV_TRY(cv_unpack_result(ctx, cursor, &result));
    struct cv_screened_family *a = &ranking->families[pair->family_a];
    struct cv_screened_family *b = &ranking->families[pair->family_b];
    a->rows = cv_max(a->rows, result.sequences);
    b->rows = cv_max(b->rows, result.sequences);
    for (int64_t index = 0; index < result.residue_pair_count; index++) {
        struct cv_residue_pair found;
        cv_unpack_residue_pair(cursor, ranking, pair, &found);
        a->columns = cv_max(a->columns, cv_min(found.column_a + (int64_t)1, CV_MAX_COLUMNS));
        b->columns = cv_max(b->columns, cv_min(found.column_b + (int64_t)1, CV_MAX_COLUMNS));
    }
    return COEVO_OK;
}

/* Nor did it describe its families before the end. They get the rows and columns that their
 * results show, and no residues. */
static coevo_status infer_families(coevo_context *ctx, struct cv_cursor *cursor,
                                   coevo_ranking *ranking)
{
    for (int64_t index = 0; index < ranking->pair_count; index++)
        CV_TRY(widen_families(ctx, cursor, ranking, &ranking->pairs[index]));
    for (int64_t index = 0; index < ranking->family_count; index++) {
        struct cv_screened_family *family = &ranking->families[index];
        family->columns = cv_max(family->columns, 1);
        CV_TRY(cv_ranking_keep(ctx, ranking, "", &family->path));
        CV_TRY(cv_family_make_room(ctx, family));
        memset(family->residue_letters, '-', (size_t)family->columns);
    }
    cv_warn(ctx,
            "%s: libcoevo %.20s stores its families only at the end, so residues have no numbers "
            "here, and a family's rows and columns are the least that its results show",
            cv_store_name(cursor->store), ranking->version);
    return COEVO_OK;
}

static coevo_status keep_finished_pairs(coevo_context *ctx, coevo_ranking *ranking, int64_t planned)
{
    int64_t finished, kept = 0;
    CV_TRY(cv_claim_results(ctx, ranking, NULL, &finished));
    for (int64_t index = 0; index < ranking->pair_count; index++)
        if (ranking->pairs[index].record != CV_NO_RECORD)
            ranking->pairs[kept++] = ranking->pairs[index];
    ranking->pair_count = finished;
    ranking->pending_count = cv_max(0, planned - finished);
    return COEVO_OK;
}

/* The cursor is on the record after the run's first. */
static coevo_status read_run(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking)
{
    if (cursor->kind == CV_RECORD_WORK) {
        CV_TRY(cv_unpack_work(ctx, cursor, ranking));
        CV_TRY(cv_cursor_next(ctx, cursor));
        coevo_status status = cv_read_families(ctx, cursor, ranking);
        if (status == COEVO_ERR_FORMAT && cursor->kind == CV_RECORD_NONE)
            return fail_just_begun(ctx, cursor);
        CV_TRY(status);
        CV_TRY(keep_finished_pairs(ctx, ranking, ranking->pair_count));
    } else if (cursor->kind == CV_RECORD_PAIR && ranking->recipe == CV_FIRST_RECIPE) {
        CV_TRY(list_all_pairs(ctx, ranking));
        CV_TRY(keep_finished_pairs(ctx, ranking, ranking->selected_count / ranking->shard_count));
        CV_TRY(infer_families(ctx, cursor, ranking));
    } else {
        return cursor->kind == CV_RECORD_NONE ? fail_just_begun(ctx, cursor)
                                              : cv_fail_damaged(ctx, cursor);
    }
    CV_TRY(cv_rank_results(ctx, ranking));
    cv_warn(ctx, "%s: the screen is unfinished; this is %" PRId64 " of its %" PRId64 " pairs",
            cv_store_name(cursor->store), ranking->pair_count,
            ranking->pair_count + ranking->pending_count);
    return COEVO_OK;
}

/* Leaves the cursor on the record after the run's first. */
static coevo_status open_latest_run(coevo_context *ctx, struct cv_cursor *cursor,
                                    coevo_ranking **ranking)
{
    int64_t offset;
    CV_TRY(find_latest_run(ctx, cursor, &offset));
    if (offset == CV_NO_RECORD)
        return fail_just_begun(ctx, cursor);
    CV_TRY(cv_cursor_seek(ctx, cursor, offset, CV_RECORD_SCREEN));
    CV_TRY(cv_unpack_screen(ctx, cursor, ranking));
    return cv_cursor_next(ctx, cursor);
}

coevo_status cv_read_partial(coevo_context *ctx, struct cv_store *store, coevo_ranking **ranking)
{
    struct cv_cursor cursor = {.store = store};
    coevo_ranking *made = NULL;
    coevo_status status = open_latest_run(ctx, &cursor, &made);
    if (status == COEVO_OK && cv_cursor_at_family(&cursor)) {
        free(cursor.window);
        coevo_ranking_free(made);
        return cv_read_finished(ctx, store, ranking);
    }
    if (made)
        made->store = store;
    else
        cv_store_free(store);
    if (made && status == COEVO_OK)
        status = read_run(ctx, &cursor, made);
    free(cursor.window);
    return cv_ranking_hand_over(status, made, ranking);
}

coevo_status coevo_ranking_read_partial(coevo_context *ctx, const char *folder,
                                        coevo_ranking **ranking)
{
    CV_CLEAR(ranking);
    CV_REQUIRE(ctx, folder && ranking);
    struct cv_store *store;
    CV_TRY(cv_open_screen_store(ctx, folder, &store));
    return cv_read_partial(ctx, store, ranking);
}
