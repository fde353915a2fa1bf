/* paths.c: the alignments that a folder stands for. */
#include "alignment/paths.h"

#include "alignment/family_names.h"
#include "alignment/formats/formats.h"
#include "core/input/names.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

enum { SNIFFED_BYTES = 1 << 16 };
enum verdict { NO_ALIGNMENT, SECONDARY, PRIMARY };

static const char other_endings[] = "tsv|md|yaml|yml|log|html|svg|png|pdf|xlsx|pdb|cif|hmm|hhr|fai|"
                                    "ssi|nwk|tree|tre|trees|model|sh|py|r|bak|tmp";

static bool is_folder(const char *path)
{
    struct stat about;
    return strcmp(path, "-") != 0 && stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

/* A NEXUS file may hold only trees, and a job of AlphaFold 3 only the names of other files. */
static enum verdict judge_start(const struct cv_input *start)
{
    const struct cv_reader *reader = cv_find_reader(cv_lines_of(start));
    struct cv_span text = {start->data, start->size};
    if (!reader ||
        (reader == &cv_nexus_reader && !cv_span_has(text, "nchar") && !cv_span_has(text, "NCHAR") &&
         !cv_span_has(text, "NChar")) ||
        (reader == &cv_alphafold3_reader && !cv_span_has(text, "\">")))
        return NO_ALIGNMENT;
    return reader->is_secondary ? SECONDARY : PRIMARY;
}

static coevo_status sniff(coevo_context *ctx, const char *path, enum verdict *verdict)
{
    struct cv_stream stream;
    struct cv_input start = {.name = path};
    coevo_status status = cv_stream_open(ctx, path, &stream);
    if (status == COEVO_OK) {
        start.data = cv_alloc(ctx, SNIFFED_BYTES + 1, 1);
        status = start.data ? cv_stream_read(&stream, start.data, SNIFFED_BYTES, &start.size)
                            : COEVO_ERR_MEMORY;
    }
    cv_stream_close(&stream);
    if (status == COEVO_OK)
        status = cv_input_decode(ctx, &start);
    if (status == COEVO_OK)
        *verdict = judge_start(&start);
    cv_input_free(&start);
    return status;
}

/* Under an unknown ending a file is taken if it starts as an alignment does. */
static coevo_status judge_file(coevo_context *ctx, const char *path, const char *name,
                               enum verdict *verdict)
{
    *verdict =
        cv_file_ends_in(name, CV_ALIGNMENT_ENDINGS) && !is_folder(path) ? PRIMARY : NO_ALIGNMENT;
    struct stat about;
    if (*verdict == PRIMARY || cv_span_ends(cv_span_of(name), "~") ||
        cv_span_starts(cv_span_of(name), "README") || cv_file_ends_in(name, other_endings) ||
        stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return COEVO_OK;
    coevo_context quiet;
    cv_child_init(&quiet, ctx);
    coevo_status status = sniff(&quiet, path, verdict);
    return status == COEVO_ERR_FORMAT ? COEVO_OK : cv_child_result(ctx, &quiet, status);
}

static coevo_status add_path(coevo_context *ctx, struct cv_paths *paths, const char *path)
{
    CV_TRY(cv_reserve(ctx, &paths->items, &paths->capacity, paths->count + 1, sizeof path));
    paths->items[paths->count] = cv_arena_copy(ctx, &paths->strings, path, strlen(path));
    return paths->items[paths->count++] ? COEVO_OK : COEVO_ERR_MEMORY;
}

/* `lists` has those of secondary formats, and then the others. */
static coevo_status add_entry(coevo_context *ctx, struct cv_paths *const *lists, const char *folder,
                              const char *name)
{
    char *path =
        cv_asprintf(ctx, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    if (!path)
        return COEVO_ERR_MEMORY;
    enum verdict verdict;
    coevo_status status = judge_file(ctx, path, name, &verdict);
    if (status == COEVO_OK && verdict != NO_ALIGNMENT)
        status = add_path(ctx, lists[verdict == PRIMARY], path);
    else if (status == COEVO_OK)
        cv_note(ctx, "%s: passed over, as it is no alignment", path);
    free(path);
    return status;
}

/* A folder often has a copy of an alignment for a program that builds trees. */
static coevo_status add_secondary(coevo_context *ctx, const struct cv_paths *secondary,
                                  int64_t first, struct cv_paths *paths)
{
    struct cv_names stems = {0};
    coevo_status status = COEVO_OK;
    for (int64_t i = first, number; status == COEVO_OK && secondary->count > 0 && i < paths->count;
         i++)
        status = cv_names_add(ctx, &stems, cv_file_stem(paths->items[i]), &number);
    for (int64_t i = 0; status == COEVO_OK && i < secondary->count; i++) {
        int64_t twin = cv_names_find(&stems, cv_file_stem(secondary->items[i]));
        if (twin < 0)
            status = add_path(ctx, paths, secondary->items[i]);
        else
            cv_note(ctx, "%s: passed over, as another file has the family %.*s",
                    secondary->items[i], CV_SHOW(stems.texts[twin]));
    }
    cv_names_free(&stems);
    return status;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static coevo_status add_folder(coevo_context *ctx, struct cv_paths *paths, const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return cv_fail_system(ctx, path, "list");
    int64_t first = paths->count;
    struct cv_paths secondary = {0};
    coevo_status status = COEVO_OK;
    while (status == COEVO_OK) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            status = errno ? cv_fail_system(ctx, path, "list") : COEVO_OK;
            break;
        }
        if (entry->d_name[0] != '.')
            status = add_entry(ctx, (struct cv_paths *[]){&secondary, paths}, path, entry->d_name);
    }
    closedir(folder);
    if (status == COEVO_OK)
        status = add_secondary(ctx, &secondary, first, paths);
    cv_paths_free(&secondary);
    CV_TRY(status);
    if (paths->count == first)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: the folder holds no alignments; give the folder that they are in, or "
                       "the files",
                       path);
    qsort((void *)(paths->items + first), (size_t)(paths->count - first), sizeof *paths->items,
          compare_paths);
    return COEVO_OK;
}

coevo_status cv_expand_paths(coevo_context *ctx, const char *const *given, int64_t count,
                             struct cv_paths *paths)
{
    for (int64_t i = 0; i < count; i++) {
        if (!given[i])
            return cv_fail(ctx, COEVO_ERR_ARGUMENT, "path %lld is NULL", (long long)i);
        CV_TRY(is_folder(given[i]) ? add_folder(ctx, paths, given[i])
                                   : add_path(ctx, paths, given[i]));
    }
    paths->names = (const char **)cv_alloc(ctx, paths->count, sizeof *paths->names);
    return paths->names
               ? cv_name_families(ctx, paths->items, paths->count, &paths->strings, paths->names)
               : COEVO_ERR_MEMORY;
}

void cv_paths_free(struct cv_paths *paths)
{
    free((void *)paths->items);
    free((void *)paths->names);
    cv_arena_free(&paths->strings);
}
