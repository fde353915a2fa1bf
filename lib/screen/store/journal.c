/* journal.c: locking a folder, finding what it holds already, and leaving it finished. */
#include "screen/store/journal.h"

#include "core/output.h"
#include "screen/settings.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <math.h>
#include <sys/file.h>
#include <unistd.h>

enum { ON_CHANGE_STOP, ON_CHANGE_RECOMPUTE };

#define RANKING_NAME "ranking.tsv"
#define CONTACTS_NAME "contacts.tsv"

struct keyed_pair {
    uint64_t key;
    struct cv_ranked_pair *pair;
};

/* A lock by flock ends with its process, however that ends, and also holds between threads. */
static coevo_status lock_folder(coevo_context *ctx, struct cv_journal *journal)
{
    char *path = cv_asprintf(ctx, "%s/.lock", journal->folder);
    if (!path)
        return COEVO_ERR_MEMORY;
    coevo_status status = COEVO_OK;
    journal->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    journal->locked = journal->lock >= 0;
    if (!journal->locked)
        status = cv_fail_system(ctx, journal->folder, "write to the folder");
    free(path);
    if (status != COEVO_OK || flock(journal->lock, LOCK_EX | LOCK_NB) == 0)
        return status;
    if (errno == EWOULDBLOCK)
        return cv_fail(ctx, COEVO_ERR_IO,
                       "%s: locked, since another screen is at work there; wait for it, or use "
                       "another folder (each shard needs its own)",
                       journal->folder);
    cv_warn(ctx, "%s: this file system has no locks; run only one screen at a time there",
            journal->folder);
    return COEVO_OK;
}

/* The temporary files of a run that was killed as it wrote its results. */
static void remove_leftovers(const char *folder)
{
    static const char *const patterns[] = {"." RANKING_NAME ".*.part", "." CONTACTS_NAME ".*.part",
                                           "." CV_STORE_NAME ".*.part"};
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (struct dirent *entry; (entry = readdir(listing));)
        for (size_t index = 0; index < sizeof patterns / sizeof *patterns; index++)
            if (fnmatch(patterns[index], entry->d_name, 0) == 0)
                unlinkat(dirfd(listing), entry->d_name, 0);
    closedir(listing);
}

static coevo_status open_in_folder(coevo_context *ctx, const char *folder, const char *name,
                                   coevo_output **output)
{
    char *path = cv_asprintf(ctx, "%s/%s", folder, name);
    coevo_status status = path ? coevo_output_open(ctx, path, output) : COEVO_ERR_MEMORY;
    free(path);
    return status;
}

/* So that a table that cannot be written is found before the work, and not after it. */
static coevo_status check_writable(coevo_context *ctx, const char *folder, const char *name)
{
    coevo_output *output;
    CV_TRY(open_in_folder(ctx, folder, name, &output));
    coevo_output_free(output);
    return COEVO_OK;
}

static coevo_status open_store(coevo_context *ctx, struct cv_journal *journal, bool look_only)
{
    struct cv_store **store = &journal->ranking->store;
    if (!journal->folder)
        return cv_store_open_memory(ctx, NULL, 0, store);
    if (!look_only) {
        CV_TRY(cv_make_folder(ctx, journal->folder));
        CV_TRY(lock_folder(ctx, journal));
        remove_leftovers(journal->folder);
        CV_TRY(check_writable(ctx, journal->folder, RANKING_NAME));
        CV_TRY(check_writable(ctx, journal->folder, CONTACTS_NAME));
    }
    char *path = cv_asprintf(ctx, "%s/" CV_STORE_NAME, journal->folder);
    if (!path)
        return COEVO_ERR_MEMORY;
    coevo_status status = look_only && access(path, F_OK) != 0
                              ? cv_store_open_memory(ctx, NULL, 0, store)
                              : cv_store_open(ctx, path, !look_only, store);
    free(path);
    return status;
}

/* The screen that last worked in the store; NULL if there is no score there to be mixed with. */
static coevo_status find_last_screen(coevo_context *ctx, struct cv_cursor *cursor,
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
            any_score = !isnan(result.evidence.score);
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

/* Keys alone keep results from mixing. This is so that a slip does not replace a ranking. */
static coevo_status notice_changes(coevo_context *ctx, struct cv_journal *journal,
                                   const coevo_ranking *last)
{
    char difference[CV_DIFFERENCE_BYTES];
    if (!cv_settings_differ(journal->ranking, last, difference)) {
        journal->ranking->basis = last->basis; /* which another release may have hashed otherwise */
        if (!cv_families_differ(journal->ranking, last, difference))
            return COEVO_OK;
    }
    if (ctx->options.on_change == ON_CHANGE_STOP)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: it holds the results of a different screen: %s; use another folder, or "
                       "set on-change to recompute",
                       journal->folder, difference);
    cv_warn(ctx, "%s: %s; the old results that this affects are kept but not used", journal->folder,
            difference);
    return COEVO_OK;
}

static int by_key(const void *left, const void *right)
{
    const struct keyed_pair *a = left, *b = right;
    return (a->key > b->key) - (a->key < b->key);
}

static coevo_status claim_records(coevo_context *ctx, struct cv_journal *journal,
                                  struct cv_cursor *cursor, const struct keyed_pair *keyed)
{
    for (cursor->next = 0;;) {
        CV_TRY(cv_cursor_next(ctx, cursor));
        if (cursor->kind == CV_RECORD_NONE)
            return COEVO_OK;
        if (cursor->kind != CV_RECORD_PAIR)
            continue;
        struct cv_pair_result result;
        CV_TRY(cv_unpack_result(ctx, cursor, &result));
        const struct keyed_pair *found =
            bsearch(&(struct keyed_pair){.key = result.key}, keyed,
                    (size_t)journal->ranking->pair_count, sizeof *keyed, by_key);
        if (found) {
            journal->stored_count += found->pair->record == CV_NO_RECORD;
            found->pair->record = cursor->offset;
        } else {
            CV_TRY(cv_reserve(ctx, &journal->others, &journal->other_capacity,
                              journal->other_count + 1, sizeof *journal->others));
            journal->others[journal->other_count++] = cursor->offset;
        }
    }
}

static coevo_status find_stored_pairs(coevo_context *ctx, struct cv_journal *journal,
                                      struct cv_cursor *cursor)
{
    coevo_ranking *ranking = journal->ranking;
    journal->key_seed = cv_key_seed(ranking);
    struct keyed_pair *keyed = cv_alloc(ctx, ranking->pair_count, sizeof *keyed);
    if (!keyed)
        return COEVO_ERR_MEMORY;
    for (int64_t index = 0; index < ranking->pair_count; index++) {
        struct cv_ranked_pair *pair = &ranking->pairs[index];
        keyed[index] = (struct keyed_pair){cv_pair_key(ranking, journal->key_seed, pair), pair};
    }
    qsort(keyed, (size_t)ranking->pair_count, sizeof *keyed, by_key);
    coevo_status status = claim_records(ctx, journal, cursor, keyed);
    free(keyed);
    return status;
}

static coevo_status announce_screen(coevo_context *ctx, const coevo_ranking *ranking)
{
    struct cv_packer record = {.ctx = ctx};
    cv_pack_screen(&record, ranking);
    int64_t offset;
    coevo_status status = cv_store_append(ranking->store, &record, &offset);
    free(record.bytes);
    return status;
}

coevo_status cv_journal_open(coevo_context *ctx, coevo_ranking *ranking, const char *folder,
                             bool look_only, struct cv_journal *journal)
{
    *journal = (struct cv_journal){.ranking = ranking, .folder = folder};
    CV_TRY(open_store(ctx, journal, look_only));
    struct cv_cursor cursor = {.store = ranking->store};
    coevo_ranking *last = NULL;
    coevo_status status = find_last_screen(ctx, &cursor, &last);
    if (status == COEVO_OK && last)
        status = notice_changes(ctx, journal, last);
    coevo_ranking_free(last);
    if (status == COEVO_OK)
        status = find_stored_pairs(ctx, journal, &cursor);
    free(cursor.window);
    if (status == COEVO_OK && !look_only && journal->stored_count < ranking->pair_count)
        status = announce_screen(ctx, ranking);
    return status;
}

static coevo_status put_others(coevo_context *ctx, const struct cv_journal *journal,
                               coevo_output *output)
{
    struct cv_cursor cursor = {.store = journal->ranking->store};
    struct cv_packer record = {.ctx = ctx};
    coevo_status status = COEVO_OK;
    for (int64_t index = 0; status == COEVO_OK && index < journal->other_count; index++) {
        status = cv_cursor_seek(ctx, &cursor, journal->others[index], CV_RECORD_PAIR);
        if (status == COEVO_OK) {
            cv_record_copy(&record, &cursor);
            status = cv_put_record(output, &record);
        }
    }
    free(cursor.window);
    free(record.bytes);
    return status;
}

/* The store is written anew in the ranking's order, so that the folder does not show how threads
 * and interruptions fell. The ranking is put in place last: it tells that all went well. */
static coevo_status write_folder(coevo_context *ctx, const struct cv_journal *journal)
{
    enum { CONTACTS, STORE, RANKING, FILE_COUNT };
    static const char *const names[] = {CONTACTS_NAME, CV_STORE_NAME, RANKING_NAME};
    static const char *const formats[] = {"contacts", "store", "tsv"};
    coevo_output *outputs[FILE_COUNT] = {NULL};
    coevo_status status = COEVO_OK;
    for (int file = 0; status == COEVO_OK && file < FILE_COUNT; file++) {
        status = cv_progress(ctx, "writing the results", (double)file / FILE_COUNT);
        if (status == COEVO_OK)
            status = open_in_folder(ctx, journal->folder, names[file], &outputs[file]);
        if (status == COEVO_OK)
            status = coevo_ranking_write(ctx, journal->ranking, formats[file], outputs[file]);
    }
    if (status == COEVO_OK)
        status = put_others(ctx, journal, outputs[STORE]);
    for (int file = 0; file < FILE_COUNT; file++)
        status = cv_output_close(ctx, outputs[file], status);
    return status;
}

coevo_status cv_journal_finish(coevo_context *ctx, struct cv_journal *journal,
                               coevo_ranking **ranking)
{
    CV_TRY(cv_rank_pairs(ctx, journal->ranking));
    if (!journal->folder) {
        *ranking = journal->ranking;
        journal->ranking = NULL;
        return COEVO_OK;
    }
    CV_TRY(write_folder(ctx, journal));
    if (journal->other_count > 0)
        cv_note(ctx, "%s: earlier results that are no part of this screen stay stored: %" PRId64,
                journal->folder, journal->other_count);
    coevo_ranking_free(journal->ranking);
    journal->ranking = NULL;
    CV_TRY(cv_progress(ctx, "writing the results", 1));
    return coevo_ranking_read(ctx, journal->folder, ranking);
}

void cv_journal_close(struct cv_journal *journal)
{
    coevo_ranking_free(journal->ranking);
    free(journal->others);
    if (journal->locked)
        close(journal->lock);
}
