/* paths.c: the alignments that a folder stands for. */
#include "alignment/read.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

static const char alignment_endings[] =
    " FASTA FA FAS FAA FSA FST AFA MFA MSA A2M A3M STO STK STH STOCKHOLM ALN CLUSTAL CLW PSICOV ";
static const char other_endings[] =
    " TSV CSV MD JSON YAML YML LOG HTML SVG PNG PDF XLSX PDB CIF HMM HHR FAI SSI NWK TREE MODEL "
    "SH PY R BAK TMP ";
static const char packed_endings[] = " GZ BZ2 XZ ZST ";

static bool is_folder(const char *path)
{
    struct stat about;
    return strcmp(path, "-") != 0 && stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

/* Whether the last ending of the name, under any compression's, is in the list. */
static bool ends_in(const char *name, const char *endings)
{
    for (size_t end = strlen(name), start; end > 0; end = start - 1) {
        for (start = end; start > 0 && name[start - 1] != '.';)
            start--;
        if (start == 0)
            return false;
        char ending[16];
        cv_format(ending, sizeof ending, " %.*s ", (int)(end - start), name + start);
        for (char *c = ending; *c; c++)
            *c = cv_to_upper(*c);
        if (!strstr(packed_endings, ending))
            return strstr(endings, ending) != NULL;
    }
    return false;
}

/* Under an unknown ending a file is taken if it starts as an alignment does. */
static coevo_status is_alignment(coevo_context *ctx, const char *path, const char *name,
                                 bool *verdict)
{
    *verdict = ends_in(name, alignment_endings);
    if (*verdict || name[strlen(name) - 1] == '~' || cv_span_starts(cv_span_of(name), "README") ||
        ends_in(name, other_endings))
        return COEVO_OK;
    struct stat about;
    if (stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return COEVO_OK;
    coevo_context quiet;
    cv_child_init(&quiet, ctx);
    struct cv_input input;
    coevo_status status = cv_input_read(&quiet, path, CV_INPUT_TEXT, &input);
    if (status == COEVO_OK) {
        struct cv_span start = cv_span_of(input.data + strspn(input.data, " \t\n"));
        *verdict = cv_span_starts(start, ">") || cv_span_starts(start, "# STOCKHOLM") ||
                   cv_span_starts(start, "CLUSTAL") ||
                   (cv_span_starts(start, "#") &&
                    cv_span_starts(cv_span_after(start, cv_span_find(start, "\n")), "\n>"));
        cv_input_free(&input);
    }
    return status == COEVO_ERR_FORMAT ? COEVO_OK : cv_child_result(ctx, &quiet, status);
}

static coevo_status add_path(coevo_context *ctx, struct cv_paths *paths, const char *path)
{
    CV_TRY(cv_reserve(ctx, &paths->items, &paths->capacity, paths->count + 1, sizeof path));
    paths->items[paths->count] = cv_arena_copy(ctx, &paths->strings, path, strlen(path));
    return paths->items[paths->count++] ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status add_entry(coevo_context *ctx, struct cv_paths *paths, const char *folder,
                              const char *name)
{
    char *path =
        cv_asprintf(ctx, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    if (!path)
        return COEVO_ERR_MEMORY;
    bool wanted = false;
    coevo_status status = is_folder(path) ? COEVO_OK : is_alignment(ctx, path, name, &wanted);
    if (status == COEVO_OK && wanted)
        status = add_path(ctx, paths, path);
    else if (status == COEVO_OK)
        cv_note(ctx, "%s: passed over, as it is no alignment", path);
    free(path);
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
    coevo_status status = COEVO_OK;
    while (status == COEVO_OK) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry) {
            status = errno ? cv_fail_system(ctx, path, "list") : COEVO_OK;
            break;
        }
        if (entry->d_name[0] != '.')
            status = add_entry(ctx, paths, path, entry->d_name);
    }
    closedir(folder);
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
    return COEVO_OK;
}

void cv_paths_free(struct cv_paths *paths)
{
    free((void *)paths->items);
    cv_arena_free(&paths->strings);
}
