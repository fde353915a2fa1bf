/* reread.c: a store keeps paths and no rows, so folding goes back to the files.
 *
 * A relative path starts where the screen ran. That is sought in the current folder, then in the
 * screen's folder and each one above it.
 */
#include "screen/folding/reread.h"

#include "screen/settings.h"
#include "screen/store/store.h"

#include <limits.h>
#include <sys/stat.h>

/* A screen records these only if they were set. */
static const struct reading_option {
    const char *name;
    bool is_path;
} reading_options[] = {{"species", true}, {"taxonomy", true}, {"known-pairs", true},
                       {"query", false},  {"lengths", false}, {0}};

struct rereading {
    coevo_context *ctx;
    const coevo_ranking *ranking;
    const char **paths; /* no two alike */
    int64_t path_count;
    char base[PATH_MAX]; /* "" for the current folder; else it ends in '/' */
    struct cv_arena strings;
};

static void pass_on_warning(void *parent, int32_t level, const char *message)
{
    if (level == COEVO_LOG_WARNING)
        cv_warn(parent, "%s", message);
}

coevo_status cv_screen_context_new(coevo_context *ctx, const coevo_ranking *ranking,
                                   coevo_context **as_screened)
{
    if (coevo_context_new(as_screened) != COEVO_OK)
        return cv_fail(ctx, COEVO_ERR_MEMORY, "out of memory");
    coevo_context *made = *as_screened;
    CV_TRY(cv_child_result(ctx, made, cv_settings_apply(made, ranking)));
    made->parent = ctx;
    made->options.threads = ctx->options.threads;
    made->options.max_memory = ctx->options.max_memory;
    if (made->options.cross_fit == CV_CROSS_FIT_AUTO)
        made->options.cross_fit = CV_CROSS_FIT_YES;
    return coevo_context_set_log(made, pass_on_warning, ctx);
}

static void locate(const struct rereading *rereading, const char *stored, char path[PATH_MAX])
{
    cv_format(path, PATH_MAX, "%s%s", *stored == '/' ? "" : rereading->base, stored);
}

static const char *first_missing(const struct rereading *rereading)
{
    for (int64_t index = 0; index < rereading->path_count; index++) {
        char path[PATH_MAX];
        struct stat about;
        locate(rereading, rereading->paths[index], path);
        if (stat(path, &about) != 0 || !S_ISREG(about.st_mode))
            return rereading->paths[index];
    }
    return NULL;
}

static coevo_status choose_base(struct rereading *rereading)
{
    const char *missing = first_missing(rereading);
    if (!missing)
        return COEVO_OK;
    char *base = rereading->base;
    if (!realpath(cv_store_name(rereading->ranking->store), base))
        *base = '\0';
    for (char *slash; (slash = strrchr(base, '/')); *slash = '\0') {
        slash[1] = '\0';
        if (!first_missing(rereading))
            return COEVO_OK;
    }
    return cv_fail(rereading->ctx, COEVO_ERR_IO,
                   "%s: the screen read this, but it is no file now; run from the folder where the "
                   "screen ran, or give the alignments after the screen's folder",
                   missing);
}

static void add_path(struct rereading *rereading, int64_t family)
{
    const char *path = rereading->ranking->families[family].path;
    for (int64_t index = 0; index < rereading->path_count; index++)
        if (strcmp(rereading->paths[index], path) == 0)
            return;
    rereading->paths[rereading->path_count++] = path;
}

/* Options of reading are refused if they fit none of the files, so with them all files are read. */
static void choose_paths(struct rereading *rereading, int64_t pair_count)
{
    const coevo_ranking *ranking = rereading->ranking;
    for (int64_t index = 0; index < pair_count; index++) {
        add_path(rereading, ranking->pairs[index].family_a);
        add_path(rereading, ranking->pairs[index].family_b);
    }
    bool reads_all = false;
    for (const struct reading_option *option = reading_options; option->name; option++)
        reads_all = reads_all || cv_ranking_setting(ranking, option->name);
    for (int64_t family = 0; reads_all && family < ranking->family_count; family++)
        add_path(rereading, family);
}

static coevo_status set_reading_options(struct rereading *rereading)
{
    for (const struct reading_option *option = reading_options; option->name; option++) {
        const char *value = cv_ranking_setting(rereading->ranking, option->name);
        if (!value)
            continue;
        if (option->is_path && strcmp(value, "-") == 0)
            return cv_fail(rereading->ctx, COEVO_ERR_IO,
                           "the screen read `%s` from standard input; give it again, with the "
                           "alignments after the screen's folder",
                           option->name);
        char path[PATH_MAX];
        locate(rereading, value, path);
        CV_TRY(coevo_context_set(rereading->ctx, option->name, option->is_path ? path : value));
    }
    return COEVO_OK;
}

static coevo_status read_paths(struct rereading *rereading, const char *query,
                               coevo_families **families)
{
    coevo_context *ctx = rereading->ctx;
    CV_TRY(choose_base(rereading));
    CV_TRY(set_reading_options(rereading));
    if (*query)
        CV_TRY(coevo_context_set(ctx, "query", query));
    for (int64_t index = 0; index < rereading->path_count; index++) {
        char path[PATH_MAX];
        locate(rereading, rereading->paths[index], path);
        rereading->paths[index] = cv_arena_copy(ctx, &rereading->strings, path, strlen(path));
        if (!rereading->paths[index])
            return COEVO_ERR_MEMORY;
    }
    return coevo_families_read(ctx, rereading->paths, rereading->path_count, families);
}

coevo_status cv_reread_families(coevo_context *as_screened, const coevo_ranking *ranking,
                                int64_t pair_count, const char *query, coevo_families **families)
{
    struct rereading rereading = {.ctx = as_screened, .ranking = ranking};
    rereading.paths = cv_alloc(as_screened, ranking->family_count, sizeof *rereading.paths);
    if (!rereading.paths)
        return COEVO_ERR_MEMORY;
    choose_paths(&rereading, pair_count);
    coevo_status status = read_paths(&rereading, query, families);
    free((void *)rereading.paths);
    cv_arena_free(&rereading.strings);
    return status;
}

/* A name can depend on the other files that were read with it, so the path serves too. */
static const coevo_alignment *look_up(const struct cv_screened_family *screened,
                                      const coevo_alignment *const *families, int64_t count)
{
    const coevo_alignment *by_path = NULL;
    for (int64_t index = 0; index < count; index++) {
        const char *path = families[index]->path;
        size_t length = strlen(path), wanted = strlen(screened->path);
        if (strcmp(families[index]->name, screened->name) == 0)
            return families[index];
        if (length >= wanted && strcmp(path + length - wanted, screened->path) == 0 &&
            (length == wanted || path[length - wanted - 1] == '/'))
            by_path = families[index];
    }
    return by_path;
}

/* By the columns' frequencies, since a fingerprint also changes with the name and the query. */
static coevo_status compare_residues(coevo_context *ctx, const coevo_ranking *ranking,
                                     int64_t index, const coevo_alignment *family, bool *same)
{
    const struct cv_screened_family *screened = &ranking->families[index];
    *same = family->rows == screened->rows && family->columns == screened->columns;
    if (!*same)
        return COEVO_OK;
    int64_t count = family->columns * COEVO_STATES;
    float *now = cv_alloc(ctx, 2 * count, sizeof *now);
    if (!now)
        return COEVO_ERR_MEMORY;
    float *before = now + count;
    cv_column_profile(family, now);
    coevo_status status = cv_ranking_profile(ctx, ranking, index, before);
    for (int64_t at = 0; *same && at < count; at++)
        *same = now[at] == before[at];
    free(now);
    return status;
}

coevo_status cv_find_screened(coevo_context *ctx, const coevo_ranking *ranking, int64_t index,
                              const coevo_alignment *const *families, int64_t count,
                              const coevo_alignment **found)
{
    const struct cv_screened_family *screened = &ranking->families[index];
    *found = look_up(screened, families, count);
    if (!*found)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the family %s is not among the alignments; the screen read it from %s",
                       screened->name, screened->path);
    bool same;
    CV_TRY(compare_residues(ctx, ranking, index, *found, &same));
    if (!same)
        return cv_fail(
            ctx, COEVO_ERR_DATA,
            "%s: has changed since the screen; screen it again, or match the two families "
            "and write their job from that",
            (*found)->path);
    return COEVO_OK;
}
