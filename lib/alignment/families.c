/* families.c: the files of a job as a list of single families. */
#include "alignment/read.h"

enum { MOST_FILES_NOTED = 4 };

struct coevo_families {
    coevo_alignment **alignments;
    int64_t count, capacity;
};

struct collector {
    coevo_context *ctx;
    coevo_families *families;
    struct cv_annotations annotations;
    struct cv_names names;
    int64_t files_with_query, rare_letters;
    double bytes;
};

/* Takes the alignment over, also when it fails. */
static coevo_status add_family(struct collector *collector, coevo_alignment *family)
{
    coevo_context *ctx = collector->ctx;
    coevo_families *families = collector->families;
    coevo_status status = cv_reserve(ctx, &families->alignments, &families->capacity,
                                     families->count + 1, sizeof(coevo_alignment *));
    if (status != COEVO_OK) {
        coevo_alignment_free(family);
        return status;
    }
    families->alignments[families->count++] = family;
    int64_t number;
    CV_TRY(cv_names_add(ctx, &collector->names, cv_span_of(family->name), &number));
    if (number < families->count - 1)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s and %s have the same family name, \"%s\"; a name is the file's name up "
                       "to the first dot, so rename or leave out one of them",
                       families->alignments[number]->path, family->path, family->name);
    collector->bytes += (double)family->rows * (double)(family->columns + sizeof *family->labels);
    if (collector->bytes > 1 << 20)
        CV_TRY(cv_require_memory(ctx, collector->bytes, "holding the alignments"));
    return cv_annotate(ctx, &collector->annotations, family);
}

static coevo_status add_file(struct collector *collector, const char *path, int64_t file_count)
{
    coevo_context *ctx = collector->ctx;
    coevo_alignment *whole;
    bool has_query = false;
    CV_TRY(cv_alignment_load(ctx, path, &has_query, &whole));
    collector->files_with_query += has_query;
    if (file_count > MOST_FILES_NOTED)
        collector->rare_letters += whole->rare_letters;
    else
        cv_note_rare_letters(ctx, whole->path, whole->rare_letters);
    if (*ctx->options.query && !has_query && file_count > 1)
        cv_warn(ctx, "%s: no row is the query \"%s\", so its first row numbers its residues",
                whole->path, ctx->options.query);
    if (whole->layout.family_count == 1)
        return add_family(collector, whole);
    coevo_status status = COEVO_OK;
    for (int64_t i = 0; status == COEVO_OK && i < whole->layout.family_count; i++) {
        coevo_alignment *chain;
        status = coevo_alignment_extract(ctx, whole, i, &chain);
        if (status == COEVO_OK)
            status = add_family(collector, chain);
    }
    coevo_alignment_free(whole);
    return status;
}

static coevo_status add_files(struct collector *collector, const struct cv_paths *paths)
{
    coevo_context *ctx = collector->ctx;
    CV_TRY(cv_annotations_read(ctx, &collector->annotations));
    for (int64_t i = 0; i < paths->count; i++)
        CV_TRY(add_file(collector, paths->items[i], paths->count));
    cv_note_rare_letters(ctx, "in all files", collector->rare_letters);
    if (*ctx->options.query && collector->files_with_query == 0)
        return cv_fail_query(ctx, paths->count == 1 ? paths->items[0] : "any of the alignments");
    return cv_annotations_check_used(ctx, &collector->annotations);
}

coevo_status coevo_families_read(coevo_context *ctx, const char *const *paths, int64_t path_count,
                                 coevo_families **families)
{
    CV_CLEAR(families);
    CV_REQUIRE(ctx, paths && path_count > 0 && families);
    struct collector collector = {.ctx = ctx, .families = cv_alloc(ctx, 1, sizeof **families)};
    if (!collector.families)
        return COEVO_ERR_MEMORY;
    struct cv_paths files = {0};
    coevo_status status = cv_expand_paths(ctx, paths, path_count, &files);
    if (status == COEVO_OK)
        status = add_files(&collector, &files);
    cv_paths_free(&files);
    cv_annotations_free(&collector.annotations);
    cv_names_free(&collector.names);
    if (status == COEVO_OK)
        *families = collector.families;
    else
        coevo_families_free(collector.families);
    return status;
}

int64_t coevo_families_count(const coevo_families *families)
{
    return families ? families->count : -1;
}

const coevo_alignment *const *coevo_families_alignments(const coevo_families *families)
{
    return families ? (const coevo_alignment *const *)families->alignments : NULL;
}

void coevo_families_free(coevo_families *families)
{
    if (!families)
        return;
    for (int64_t i = 0; i < families->count; i++)
        coevo_alignment_free(families->alignments[i]);
    free((void *)families->alignments);
    free(families);
}
