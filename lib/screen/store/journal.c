/* journal.c: finding what a store holds already, adding to it, and finishing it. */
#include "screen/store/journal.h"

#include "screen/settings.h"
#include "screen/store/folder.h"
#include "screen/store/results.h"

#include <inttypes.h>
#include <math.h>

enum { ON_CHANGE_STOP, ON_CHANGE_RECOMPUTE };

/* Opens the store of `folder`, or an empty one in memory. */
static coevo_status open_store(coevo_context *ctx, struct cv_journal *journal, const char *folder)
{
    struct cv_store **store = &journal->ranking->store;
    cv_store_free(*store);
    *store = NULL;
    if (folder)
        CV_TRY(cv_folder_open_store(ctx, folder, !journal->look_only, store));
    return *store ? COEVO_OK : cv_store_open_memory(ctx, NULL, 0, store);
}

static coevo_status scan_for_last_screen(coevo_context *ctx, struct cv_cursor *cursor,
                                         coevo_ranking **last)
{
    int64_t offset = CV_NO_RECORD;
    bool any_score = false;
    do {
        CV_TRY(cv_cursor_next(ctx, cursor));
        if (cursor->kind == CV_RECORD_SCREEN)
            offset = cursor->offset;
        if (cursor->kind == CV_RECORD_PAIR && !any_score) {
            struct cv_pair_result result;
            CV_TRY(cv_unpack_result(ctx, cursor, &result));
            any_score = !isnan(result.score);
        }
    } while (cursor->kind != CV_RECORD_NONE);
    if (cursor->skipped > 0)
        cv_note(ctx, "%s: passed over %" PRId64 " bytes that were cut short or damaged",
                cv_store_name(cursor->store), cursor->skipped);
    if (offset == CV_NO_RECORD || !any_score)
        return COEVO_OK;
    CV_TRY(cv_cursor_seek(ctx, cursor, offset, CV_RECORD_SCREEN));
    return cv_unpack_screen(ctx, cursor, last);
}

/* The screen that last worked in the store; NULL if there is no score there to be mixed with. */
static coevo_status find_last_screen(coevo_context *ctx, const struct cv_store *store,
                                     coevo_ranking **last)
{
    struct cv_cursor cursor = {.store = store};
    *last = NULL;
    coevo_status status = scan_for_last_screen(ctx, &cursor, last);
    free(cursor.window);
    return status;
}

/* No result of another recipe can be used again, and only a whole screen can be read. */
static coevo_status replace_other_recipe(coevo_context *ctx, struct cv_journal *journal,
                                         const coevo_ranking *last)
{
    if (ctx->options.on_change == ON_CHANGE_STOP)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: it holds the results of a different screen: the recipe is %" PRId64
                       " but was %" PRId64 " (libcoevo %.20s), and their pairs cannot be ranked "
                       "together; use another folder, or set `on-change` to recompute, which keeps "
                       "that screen in a subfolder",
                       journal->folder, journal->ranking->recipe, last->recipe, last->version);
    if (journal->look_only)
        return open_store(ctx, journal, NULL);
    CV_TRY(cv_folder_set_aside(ctx, journal->folder, last->recipe));
    return open_store(ctx, journal, journal->folder);
}

/* Keys alone keep results from mixing. This is so that a slip does not replace a ranking. */
static coevo_status notice_changes(coevo_context *ctx, struct cv_journal *journal,
                                   const coevo_ranking *last)
{
    if (last->recipe != journal->ranking->recipe)
        return replace_other_recipe(ctx, journal, last);
    char difference[CV_DIFFERENCE_BYTES];
    if (!cv_settings_differ(journal->ranking, last, difference)) {
        journal->ranking->basis = last->basis; /* which another release may have hashed otherwise */
        if (!cv_families_differ(journal->ranking, last, difference))
            return COEVO_OK;
    }
    if (ctx->options.on_change == ON_CHANGE_STOP)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: it holds the results of a different screen: %s; use another folder, or "
                       "set `on-change` to recompute",
                       journal->folder, difference);
    cv_warn(ctx, "%s: %s; the old results that this affects are kept but not used", journal->folder,
            difference);
    return COEVO_OK;
}

coevo_status cv_journal_open(coevo_context *ctx, struct cv_journal *journal, const char *folder,
                             bool look_only)
{
    coevo_ranking *ranking = journal->ranking, *last;
    journal->folder = folder;
    journal->look_only = look_only;
    if (folder && !look_only)
        CV_TRY(cv_folder_enter(ctx, folder, &journal->lock));
    CV_TRY(open_store(ctx, journal, folder));
    CV_TRY(find_last_screen(ctx, ranking->store, &last));
    coevo_status status = last ? notice_changes(ctx, journal, last) : COEVO_OK;
    coevo_ranking_free(last);
    journal->key_seed = cv_key_seed(ranking, ranking->basis);
    return status;
}

coevo_status cv_journal_find_stored(coevo_context *ctx, struct cv_journal *journal)
{
    return cv_claim_results(ctx, journal->ranking, &journal->unused, &journal->stored_count);
}

coevo_status cv_journal_announce(coevo_context *ctx, struct cv_journal *journal,
                                 cv_pack_family_fn pack_family, const void *from)
{
    coevo_ranking *ranking = journal->ranking;
    struct cv_packer record = {.ctx = ctx};
    int64_t offset;
    cv_pack_screen(&record, ranking);
    coevo_status status = cv_store_append(ranking->store, &record, &offset);
    if (status == COEVO_OK) {
        cv_pack_work(&record, ranking);
        status = cv_store_append(ranking->store, &record, &offset);
    }
    for (int64_t index = 0; status == COEVO_OK && index < ranking->family_count; index++) {
        status = pack_family(from, index, &record);
        if (status == COEVO_OK)
            status = cv_store_append(ranking->store, &record, &ranking->families[index].record);
    }
    free(record.bytes);
    return status;
}

coevo_status cv_journal_copy(coevo_context *ctx, const struct cv_journal *journal,
                             const struct cv_store *from, int64_t offset,
                             struct cv_ranked_pair *pair)
{
    struct cv_cursor cursor = {.store = from};
    struct cv_packer record = {.ctx = ctx};
    coevo_status status = cv_cursor_seek(ctx, &cursor, offset, CV_RECORD_PAIR);
    if (status == COEVO_OK) {
        cv_repack_result(&record, &cursor, cv_pair_key(journal->ranking, journal->key_seed, pair));
        status = cv_store_append(journal->ranking->store, &record, &pair->record);
    }
    free(cursor.window);
    free(record.bytes);
    return status;
}

static coevo_status copy_missing(coevo_context *ctx, struct cv_journal *journal,
                                 const struct cv_store *from, uint64_t basis)
{
    coevo_ranking *ranking = journal->ranking;
    int64_t *records = cv_alloc(ctx, ranking->pair_count, sizeof *records);
    coevo_status status =
        records ? cv_find_results(ctx, ranking, basis, from, records, NULL) : COEVO_ERR_MEMORY;
    for (int64_t index = 0; status == COEVO_OK && index < ranking->pair_count; index++) {
        struct cv_ranked_pair *pair = &ranking->pairs[index];
        if (pair->record != CV_NO_RECORD || records[index] == CV_NO_RECORD)
            continue;
        journal->stored_count++;
        if (journal->look_only)
            pair->record = records[index]; /* never read */
        else
            status = cv_journal_copy(ctx, journal, from, records[index], pair);
    }
    free(records);
    return status;
}

coevo_status cv_journal_reuse(coevo_context *ctx, struct cv_journal *journal, const char *folder)
{
    if (!*folder)
        return COEVO_OK;
    struct cv_store *store;
    coevo_ranking *other = NULL;
    CV_TRY(cv_folder_open_store(ctx, folder, false, &store));
    coevo_status status = store ? find_last_screen(ctx, store, &other) : COEVO_OK;
    char difference[CV_DIFFERENCE_BYTES] = "it holds no results of a screen";
    if (other && !cv_settings_differ(journal->ranking, other, difference))
        status = copy_missing(ctx, journal, store, other->basis);
    else if (status == COEVO_OK)
        cv_warn(ctx, "%s: nothing is reused from there, since %s", folder, difference);
    coevo_ranking_free(other);
    cv_store_free(store);
    return status;
}

static coevo_status report_doubts(coevo_context *ctx, const coevo_ranking *ranking)
{
    int64_t unscored = ranking->pair_count - ranking->scored_count, unconverged = 0;
    for (int64_t index = 0; index < ranking->scored_count; index++)
        unconverged += strstr(ranking->pairs[index].note, CV_NOT_CONVERGED) != NULL;
    if (unconverged > 0)
        cv_warn(ctx,
                "the fit did not converge for %" PRId64 " of %" PRId64 " pairs; raise `max-passes`",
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

coevo_status cv_journal_finish(coevo_context *ctx, struct cv_journal *journal,
                               coevo_ranking **ranking)
{
    CV_TRY(cv_rank_results(ctx, journal->ranking));
    CV_TRY(report_doubts(ctx, journal->ranking));
    if (!journal->folder) {
        *ranking = journal->ranking;
        journal->ranking = NULL;
        return COEVO_OK;
    }
    CV_TRY(cv_folder_write(ctx, journal->folder, journal->ranking, &journal->unused));
    if (journal->unused.count > 0)
        cv_note(ctx, "%s: earlier results that are no part of this screen stay stored: %" PRId64,
                journal->folder, journal->unused.count);
    coevo_ranking_free(journal->ranking);
    journal->ranking = NULL;
    CV_TRY(cv_progress(ctx, "writing the results", 1));
    return coevo_ranking_read(ctx, journal->folder, ranking);
}

void cv_journal_close(struct cv_journal *journal)
{
    coevo_ranking_free(journal->ranking);
    free(journal->unused.items);
    cv_unlock_folder(&journal->lock);
}
