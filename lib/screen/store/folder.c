/* folder.c: entering a screen's folder, making room in it, and leaving it finished. */
#include "screen/store/folder.h"

#include "core/output.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#define RANKING_NAME "ranking.tsv"
#define CONTACTS_NAME "contacts.tsv"

coevo_status cv_check_folder_argument(coevo_context *ctx, const char *folder)
{
    if (folder && !*folder)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT, "the folder's name is empty; give its path");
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

coevo_status cv_folder_enter(coevo_context *ctx, const char *folder, struct cv_folder_lock *lock)
{
    CV_TRY(cv_make_folder(ctx, folder));
    CV_TRY(cv_lock_folder(ctx, folder, lock));
    remove_leftovers(folder);
    CV_TRY(check_writable(ctx, folder, RANKING_NAME));
    return check_writable(ctx, folder, CONTACTS_NAME);
}

static bool is_missing(const char *path)
{
    return access(path, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR);
}

coevo_status cv_folder_open_store(coevo_context *ctx, const char *folder, bool for_appending,
                                  struct cv_store **store)
{
    *store = NULL;
    char *path = cv_asprintf(ctx, "%s/" CV_STORE_NAME, folder);
    if (!path)
        return COEVO_ERR_MEMORY;
    coevo_status status = for_appending || !is_missing(path)
                              ? cv_store_open(ctx, path, for_appending, store)
                              : COEVO_OK;
    free(path);
    return status;
}

/* The first of recipe-N, recipe-N.2 and so on that holds no store. NULL without memory. */
static char *find_free_subfolder(coevo_context *ctx, const char *folder, int64_t recipe)
{
    for (int attempt = 1;; attempt++) {
        char suffix[16] = "";
        if (attempt > 1)
            cv_format(suffix, sizeof suffix, ".%d", attempt);
        char *path =
            cv_asprintf(ctx, "%s/recipe-%" PRId64 "%s/" CV_STORE_NAME, folder, recipe, suffix);
        if (!path)
            return NULL;
        if (access(path, F_OK) != 0) {
            path[strlen(path) - strlen("/" CV_STORE_NAME)] = '\0';
            return path;
        }
        free(path);
    }
}

static coevo_status move_file(coevo_context *ctx, const char *from, const char *to,
                              const char *name)
{
    char *old_path = cv_asprintf(ctx, "%s/%s", from, name);
    char *new_path = cv_asprintf(ctx, "%s/%s", to, name);
    coevo_status status = old_path && new_path ? COEVO_OK : COEVO_ERR_MEMORY;
    if (status == COEVO_OK && rename(old_path, new_path) != 0 && errno != ENOENT)
        status = cv_fail_system(ctx, old_path, "move it aside");
    free(old_path);
    free(new_path);
    return status;
}

coevo_status cv_folder_set_aside(coevo_context *ctx, const char *folder, int64_t recipe)
{
    /* The store goes last, so that a run that is killed here does the rest the next time. */
    static const char *const names[] = {RANKING_NAME,   CONTACTS_NAME, "ranking.csv",
                                        "ranking.json", "report.html", "ranking.graphml",
                                        CV_STORE_NAME};
    char *aside = find_free_subfolder(ctx, folder, recipe);
    coevo_status status = aside ? cv_make_folder(ctx, aside) : COEVO_ERR_MEMORY;
    for (size_t index = 0; status == COEVO_OK && index < sizeof names / sizeof *names; index++)
        status = move_file(ctx, folder, aside, names[index]);
    if (status == COEVO_OK)
        cv_warn(ctx, "%s: its screen was computed by another recipe, and is now in %s", folder,
                aside);
    free(aside);
    return status;
}

static coevo_status put_unused(coevo_context *ctx, const struct cv_store *store,
                               const struct cv_offsets *unused, coevo_output *output)
{
    struct cv_cursor cursor = {.store = store};
    struct cv_packer record = {.ctx = ctx};
    coevo_status status = COEVO_OK;
    for (int64_t index = 0; status == COEVO_OK && index < unused->count; index++) {
        status = cv_cursor_seek(ctx, &cursor, unused->items[index], CV_RECORD_PAIR);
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
coevo_status cv_folder_write(coevo_context *ctx, const char *folder, const coevo_ranking *ranking,
                             const struct cv_offsets *unused)
{
    enum { CONTACTS, STORE, RANKING, FILE_COUNT };
    static const char *const names[] = {CONTACTS_NAME, CV_STORE_NAME, RANKING_NAME};
    static const char *const formats[] = {"contacts", "store", "tsv"};
    coevo_output *outputs[FILE_COUNT] = {NULL};
    coevo_status status = COEVO_OK;
    for (int file = 0; status == COEVO_OK && file < FILE_COUNT; file++) {
        status = cv_progress(ctx, "writing the results", (double)file / FILE_COUNT);
        if (status == COEVO_OK)
            status = open_in_folder(ctx, folder, names[file], &outputs[file]);
        if (status == COEVO_OK)
            status = coevo_ranking_write(ctx, ranking, formats[file], outputs[file]);
    }
    if (status == COEVO_OK)
        status = put_unused(ctx, ranking->store, unused, outputs[STORE]);
    for (int file = 0; file < FILE_COUNT; file++)
        status = cv_output_close(ctx, outputs[file], status);
    return status;
}
