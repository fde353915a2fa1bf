/* family_names.c: as little of a path as tells its file from the job's others. */
#include "alignment/family_names.h"

#include <sys/stat.h>

enum { LONGEST_NAME = 4096 };

struct file {
    const char *path, *name;
    int64_t index;
};

static struct cv_span file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return cv_span_of(strcmp(path, "-") == 0 ? "stdin" : slash ? slash + 1 : path);
}

struct cv_span cv_file_stem(const char *path)
{
    struct cv_span name = file_name(path);
    size_t dots = strspn(name.text, ".");
    return (struct cv_span){name.text, dots + strcspn(name.text + dots, ".")};
}

char *cv_short_family_name(coevo_context *ctx, const char *path)
{
    struct cv_span stem = cv_file_stem(path);
    char *name = cv_strndup(ctx, stem.text, stem.length);
    if (name)
        cv_make_printable(name);
    return name;
}

/* Cuts off any compression's endings and the one before them, and gives that. */
static struct cv_span cut_ending(struct cv_span *name)
{
    struct cv_span ending;
    do
        ending = cv_cut_last(name, '.');
    while (cv_span_is_any(ending, "gz|bgz|bz2|xz|zst"));
    return ending;
}

bool cv_file_ends_in(const char *name, const char *endings)
{
    struct cv_span rest = cv_span_of(name);
    return cv_span_is_any(cut_ending(&rest), endings);
}

static struct cv_span long_name(const char *path)
{
    struct cv_span name = file_name(path), ending = cut_ending(&name);
    if (ending.length > 0 &&
        (name.length == 0 || !cv_span_is_any(ending, CV_ALIGNMENT_ENDINGS
                                             "|phy|phylip|nex|nexus|nxs|msf|json|csv|txt")))
        name.length += 1 + ending.length;
    return name;
}

/* The folder `up` levels above the file's own, as the path spells it; empty if it has none. */
static struct cv_span folder_of(const char *path, int64_t up)
{
    struct cv_span rest = {path, strlen(path) -
                                     (strchr(path, '/') ? file_name(path).length : strlen(path))};
    while (rest.length > 0) {
        struct cv_span folder = rest;
        if (cv_span_has(rest, "/"))
            folder = cv_cut_last(&rest, '/');
        else
            rest.length = 0;
        if (!cv_span_is_any(folder, "|.|..") && up-- == 0)
            return folder;
    }
    return cv_span_of("");
}

/* The long name, after the folders from `lowest` to `highest` levels up. */
static coevo_status name_file(coevo_context *ctx, struct cv_arena *strings, struct file *file,
                              struct cv_span name, int64_t lowest, int64_t highest)
{
    char text[LONGEST_NAME];
    size_t length = 0;
    for (int64_t up = highest; up >= lowest - 1 && length < sizeof text; up--) {
        struct cv_span part = up >= lowest ? folder_of(file->path, up) : name;
        if (part.length > 0)
            length += cv_format(text + length, sizeof text - length, "%s%.*s", length ? "_" : "",
                                (int)part.length, part.text);
    }
    char *kept = cv_arena_copy(ctx, strings, text, length < sizeof text ? length : sizeof text - 1);
    if (!kept)
        return COEVO_ERR_MEMORY;
    cv_make_printable(kept);
    file->name = kept;
    return COEVO_OK;
}

static int compare_files(const void *left, const void *right)
{
    const struct file *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

/* Sorts the files by name, and tells whether two share one. */
static bool sort_finds_twins(struct file *files, int64_t count)
{
    qsort(files, (size_t)count, sizeof *files, compare_files);
    for (int64_t i = 1; i < count; i++)
        if (strcmp(files[i - 1].name, files[i].name) == 0)
            return true;
    return false;
}

static int64_t run_length(const struct file *files, int64_t count)
{
    int64_t length = 1;
    while (length < count && strcmp(files[length].name, files->name) == 0)
        length++;
    return length;
}

static bool is_one_file(const char *path_a, const char *path_b)
{
    struct stat a, b;
    return stat(path_a, &a) == 0 && stat(path_b, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* A folder that all have at one level, as AlphaFold's "msas", tells nothing. */
static coevo_status add_folders(coevo_context *ctx, struct cv_arena *strings, struct file *files,
                                int64_t count)
{
    if (count == 2 && is_one_file(files[0].path, files[1].path))
        return COEVO_OK;
    int64_t lowest = 0;
    for (int64_t up = 0;; up++) {
        bool any = false, differ = false;
        for (int64_t i = 0; i < count; i++) {
            any |= folder_of(files[i].path, up).length > 0;
            differ |= !cv_span_equal(folder_of(files[i].path, up), folder_of(files->path, up));
        }
        if (!any)
            return COEVO_OK;
        lowest += !differ && lowest == up;
        for (int64_t i = 0; differ && i < count; i++)
            CV_TRY(name_file(ctx, strings, &files[i], long_name(files[i].path), lowest, up));
        if (differ && !sort_finds_twins(files, count))
            return COEVO_OK;
    }
}

static coevo_status tell_apart(coevo_context *ctx, struct cv_arena *strings, struct file *files,
                               int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        CV_TRY(name_file(ctx, strings, &files[i], long_name(files[i].path), 0, -1));
    sort_finds_twins(files, count);
    for (int64_t first = 0, length; first < count; first += length) {
        length = run_length(files + first, count - first);
        if (length > 1)
            CV_TRY(add_folders(ctx, strings, files + first, length));
    }
    return COEVO_OK;
}

static coevo_status name_files(coevo_context *ctx, struct cv_arena *strings, struct file *files,
                               int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        CV_TRY(name_file(ctx, strings, &files[i], cv_file_stem(files[i].path), 0, -1));
    sort_finds_twins(files, count);
    for (int64_t first = 0, length; first < count; first += length) {
        length = run_length(files + first, count - first);
        if (length > 1)
            CV_TRY(tell_apart(ctx, strings, files + first, length));
    }
    return COEVO_OK;
}

coevo_status cv_name_families(coevo_context *ctx, const char *const *paths, int64_t count,
                              struct cv_arena *strings, const char **names)
{
    struct file *files = cv_alloc(ctx, count, sizeof *files);
    if (!files)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < count; i++)
        files[i] = (struct file){paths[i], "", i};
    coevo_status status = name_files(ctx, strings, files, count);
    for (int64_t i = 0; i < count; i++)
        names[files[i].index] = files[i].name;
    free(files);
    return status;
}
