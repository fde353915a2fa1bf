/* families.c: the files of a job as a list of single families. */
#include "alignment/annotations.h"
#include "alignment/paths.h"
#include "alignment/read.h"
#include "core/input/names.h"

enum { MOST_FILES_NOTED = 4 };

struct coevo_families {
    struct cv_alignments list;
};

struct collector {
    coevo_context *ctx;
    int64_t file_count;
    struct cv_alignments families;
    struct cv_names names;
    int64_t files_with_query, rare_letters;
    double bytes;
};

/* Takes the alignment over, also when it fails. */
static coevo_status add_family(struct collector *collector, coevo_alignment *family)
{
    coevo_context *ctx = collector->ctx;
    struct cv_alignments *families = &collector->families;
    CV_TRY(cv_alignments_add(ctx, families, family));
    int64_t number;
    CV_TRY(cv_names_add(ctx, &collector->names, cv_span_of(family->name), &number));
    if (number < families->count - 1)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s and %s have the same family name, \"%s\"; leave one of them out, or "
                       "rename it if they are two families",
                       families->items[number]->path, family->path, family->name);
    if (family->layout.families[0].copies > 1 && collector->file_count <= MOST_FILES_NOTED)
        cv_note(ctx,
                "%s: is %lld copies of one chain; contacts between them look like those within one",
                family->name, (long long)family->layout.families[0].copies);
    collector->bytes += (double)family->rows * (double)(family->columns + sizeof *family->labels);
    return collector->bytes > 1 << 20
               ? cv_require_memory(ctx, collector->bytes, "holding the alignments")
               : COEVO_OK;
}

/* Takes an alignment of one family out of `*slot`, or else copies its chains. */
static coevo_status add_chains(struct collector *collector, coevo_alignment **slot)
{
    coevo_context *ctx = collector->ctx;
    coevo_alignment *whole = *slot;
    bool has_query = whole->query_choice != CV_QUERY_FIRST_ROW;
    collector->files_with_query += has_query;
    if (collector->file_count > MOST_FILES_NOTED)
        collector->rare_letters += whole->rare_letters;
    else
        cv_note_rare_letters(ctx, whole->path, whole->rare_letters);
    if (*ctx->options.query && !has_query && collector->file_count > 1)
        cv_warn(ctx, "%s: no row is the `query` \"%s\", so its first row numbers its residues",
                whole->path, ctx->options.query);
    if (whole->layout.family_count == 1) {
        *slot = NULL;
        return add_family(collector, whole);
    }
    for (int64_t i = 0; i < whole->layout.family_count; i++) {
        coevo_alignment *chain;
        CV_TRY(coevo_alignment_extract(ctx, whole, i, &chain));
        CV_TRY(add_family(collector, chain));
    }
    return COEVO_OK;
}

static coevo_status add_source(struct collector *collector, struct cv_alignment_source source)
{
    struct cv_alignments loaded = {0};
    coevo_status status = cv_load_alignments(collector->ctx, source, &loaded);
    for (int64_t i = 0; status == COEVO_OK && i < loaded.count; i++)
        status = add_chains(collector, &loaded.items[i]);
    cv_alignments_free(&loaded);
    return status;
}

static void warn_of_lone_rows(coevo_context *ctx, const struct cv_alignments *families)
{
    const coevo_alignment *first = NULL;
    long long count = 0;
    for (int64_t i = 0; i < families->count; i++)
        if (families->items[i]->rows == 1 && count++ == 0)
            first = families->items[i];
    if (first)
        cv_warn(ctx,
                "%s has only one row, too few for any score to mean something (%lld of the %lld "
                "families are so); search for more homologs",
                first->path, count, (long long)families->count);
}

static coevo_status complete(struct collector *collector, coevo_families **families)
{
    coevo_context *ctx = collector->ctx;
    struct cv_alignments *list = &collector->families;
    cv_note_rare_letters(ctx, "in all files", collector->rare_letters);
    if (*ctx->options.query && collector->files_with_query == 0)
        return cv_fail_query(ctx, collector->file_count == 1 && list->items
                                      ? list->items[0]->path
                                      : "any of the alignments");
    warn_of_lone_rows(ctx, list);
    CV_TRY(cv_annotate(ctx, list->items, list->count, true));
    *families = cv_alloc(ctx, 1, sizeof **families);
    if (!*families)
        return COEVO_ERR_MEMORY;
    (*families)->list = *list;
    *list = (struct cv_alignments){0};
    return COEVO_OK;
}

static coevo_status finish(struct collector *collector, coevo_status status,
                           coevo_families **families)
{
    if (status == COEVO_OK)
        status = complete(collector, families);
    cv_names_free(&collector->names);
    cv_alignments_free(&collector->families);
    return status;
}

coevo_status coevo_families_read(coevo_context *ctx, const char *const *paths, int64_t path_count,
                                 coevo_families **families)
{
    CV_CLEAR(families);
    CV_REQUIRE(ctx, paths && path_count > 0 && families);
    struct cv_paths files = {0};
    coevo_status status = cv_expand_paths(ctx, paths, path_count, &files);
    struct collector collector = {.ctx = ctx, .file_count = files.count};
    for (int64_t i = 0; status == COEVO_OK && i < files.count; i++)
        status = add_source(&collector,
                            (struct cv_alignment_source){files.names[i], .path = files.items[i]});
    cv_paths_free(&files);
    return finish(&collector, status, families);
}

coevo_status coevo_families_read_memory(coevo_context *ctx, const char *name, const void *data,
                                        int64_t size, coevo_families **families)
{
    CV_CLEAR(families);
    CV_REQUIRE(ctx, name && *name && data && size >= 0 && families);
    struct collector collector = {.ctx = ctx, .file_count = 1};
    struct cv_alignment_source source = {name, NULL, data, (size_t)size};
    return finish(&collector, add_source(&collector, source), families);
}

int64_t coevo_families_count(const coevo_families *families)
{
    return families ? families->list.count : -1;
}

const coevo_alignment *const *coevo_families_alignments(const coevo_families *families)
{
    return families ? (const coevo_alignment *const *)families->list.items : NULL;
}

void coevo_families_free(coevo_families *families)
{
    if (!families)
        return;
    cv_alignments_free(&families->list);
    free(families);
}
