/* read.c: from a file's records to alignments. */
#include "alignment/read.h"

#include "alignment/annotations.h"
#include "alignment/family_names.h"
#include "alignment/formats/chains.h"
#include "alignment/formats/columns.h"
#include "alignment/formats/formats.h"
#include "alignment/organisms/header.h"
#include "core/input/names.h"

coevo_status cv_alignments_add(coevo_context *ctx, struct cv_alignments *list,
                               coevo_alignment *alignment)
{
    coevo_status status = cv_reserve(ctx, (void *)&list->items, &list->capacity, list->count + 1,
                                     sizeof(coevo_alignment *));
    if (status == COEVO_OK)
        list->items[list->count++] = alignment;
    else
        coevo_alignment_free(alignment);
    return status;
}

void cv_alignments_free(struct cv_alignments *list)
{
    for (int64_t i = 0; i < list->count; i++)
        coevo_alignment_free(list->items[i]);
    free((void *)list->items);
    *list = (struct cv_alignments){0};
}

static coevo_status fill(coevo_context *ctx, const struct cv_records *records, const char *name,
                         coevo_alignment *alignment)
{
    alignment->name = cv_alignment_keep(ctx, alignment, cv_span_of(name));
    alignment->path = cv_alignment_keep(ctx, alignment, cv_span_of(records->name));
    if (!alignment->name || !alignment->path)
        return COEVO_ERR_MEMORY;
    alignment->format = records->format;
    alignment->padded = records->lengths.length > 0 && alignment->layout.family_count > 1;
    alignment->rare_letters = cv_encode_records(records, alignment->states);
    CV_TRY(cv_allocate_labels(ctx, alignment));
    for (int64_t row = 0; row < records->count; row++) {
        struct cv_label *label = &alignment->labels[row];
        CV_TRY(cv_label_parse(ctx, &alignment->strings, records->rows[row].header, row, 0, label));
        if (records->rows[row].is_unpaired)
            *label =
                (struct cv_label){.header = label->header, .id = label->id, .is_unpaired = true};
        if (row % 4096 == 4095)
            CV_TRY(cv_poll(ctx));
    }
    CV_TRY(cv_finish_labels(ctx, alignment));
    return cv_number_residues(ctx, records, alignment);
}

static coevo_status add_alignment(coevo_context *ctx, struct cv_records *records, const char *name,
                                  struct cv_alignments *list)
{
    CV_TRY(cv_find_columns(ctx, records));
    struct cv_layout layout = {0};
    coevo_alignment *made = NULL;
    coevo_status status = cv_lay_out_chains(ctx, records, name, &layout);
    if (status == COEVO_OK)
        status = cv_alignment_new(ctx, &layout, records->count, &made);
    cv_layout_free(&layout);
    CV_TRY(status);
    CV_TRY(cv_alignments_add(ctx, list, made));
    return fill(ctx, records, name, made);
}

static coevo_status are_parts_distinct(const struct cv_alignment_file *file, bool *distinct)
{
    struct cv_names parts = {0};
    coevo_status status = COEVO_OK;
    for (int64_t i = 0, number; status == COEVO_OK && i < file->count; i++)
        if (file->alignments[i].part.length > 0)
            status = cv_names_add(file->ctx, &parts, file->alignments[i].part, &number);
    *distinct = parts.count == file->count;
    cv_names_free(&parts);
    return status;
}

/* Several alignments of a file are NAME_PART, or numbered if their parts do not tell them apart. */
static coevo_status add_alignments(struct cv_alignment_file *file, const char *file_name,
                                   struct cv_alignments *list)
{
    coevo_context *ctx = file->ctx;
    bool distinct;
    CV_TRY(are_parts_distinct(file, &distinct));
    for (int64_t i = 0; i < file->count; i++) {
        struct cv_records *records = &file->alignments[i];
        struct cv_span base = records->family.length > 0 ? records->family : cv_span_of(file_name);
        int length = (int)base.length;
        char *name = file->count == 1 ? cv_strndup(ctx, base.text, base.length)
                     : distinct
                         ? cv_asprintf(ctx, "%.*s_%.*s", length, base.text, CV_SHOW(records->part))
                         : cv_asprintf(ctx, "%.*s_%lld", length, base.text, (long long)i + 1);
        if (!name)
            return COEVO_ERR_MEMORY;
        if (file->count > 1 || records->family.length > 0)
            cv_make_printable(name);
        coevo_status status = add_alignment(ctx, records, name, list);
        free(name);
        CV_TRY(status);
        list->items[list->count - 1]->has_siblings = file->count > 1;
    }
    if (file->count > 1)
        cv_note(ctx, "%s: holds the alignments of %lld queries, so each is a family of its own",
                file->input.name, (long long)file->count);
    return COEVO_OK;
}

coevo_status cv_load_alignments(coevo_context *ctx, struct cv_alignment_source source,
                                struct cv_alignments *list)
{
    struct cv_alignment_file file = {.ctx = ctx};
    CV_TRY(source.path ? cv_input_read(ctx, source.path, CV_INPUT_TEXT, &file.input)
                       : cv_input_read_memory(ctx, source.name, source.data, source.size,
                                              CV_INPUT_TEXT, &file.input));
    file.path = source.path && strcmp(source.path, "-") != 0 ? source.path : NULL;
    coevo_status status = cv_read_alignment_file(&file);
    if (status == COEVO_OK)
        status = add_alignments(&file, source.name, list);
    cv_alignment_file_free(&file);
    return status;
}

coevo_status cv_fail_query(coevo_context *ctx, const char *where)
{
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "the `query` \"%s\" is no row of %s; give the first word of its header",
                   ctx->options.query, where);
}

void cv_note_rare_letters(coevo_context *ctx, const char *where, int64_t count)
{
    if (count > 0)
        cv_note(ctx, "%s: %lld rare %s (B, J, O, U, X, Z, *) counted as gaps", where,
                (long long)count, count == 1 ? "letter" : "letters");
}

/* Puts the one that the option `query` names best at the front of the list. */
static coevo_status choose_one(coevo_context *ctx, const char *where, struct cv_alignments *list)
{
    coevo_alignment **items = list->items;
    if (!items)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: holds no alignment; check the step that wrote it", where);
    for (int64_t i = 1; i < list->count; i++)
        if (items[i]->query_choice > items[0]->query_choice) {
            coevo_alignment *better = items[i];
            items[i] = items[0];
            items[0] = better;
        }
    if (*ctx->options.query && items[0]->query_choice == CV_QUERY_FIRST_ROW)
        return cv_fail_query(ctx, where);
    if (list->count > 1 &&
        (!*ctx->options.query || items[0]->query_choice == items[1]->query_choice))
        return cv_fail(
            ctx, COEVO_ERR_DATA,
            "%s: holds %lld families, such as %s and %s, where one is wanted; set `query` "
            "to the part of its name after the last \"_\", or read them all as families",
            where, (long long)list->count, items[0]->name, items[1]->name);
    cv_note_rare_letters(ctx, items[0]->path, items[0]->rare_letters);
    return cv_annotate(ctx, items, 1, false);
}

static coevo_status read_one(coevo_context *ctx, struct cv_alignment_source source,
                             coevo_alignment **alignment)
{
    struct cv_alignments list = {0};
    coevo_status status = cv_load_alignments(ctx, source, &list);
    if (status == COEVO_OK)
        status = choose_one(ctx, source.path ? source.path : source.name, &list);
    if (status == COEVO_OK) {
        *alignment = list.items[0];
        list.items[0] = NULL;
    }
    cv_alignments_free(&list);
    return status;
}

coevo_status coevo_alignment_read(coevo_context *ctx, const char *path, coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, path && alignment);
    char *name = cv_short_family_name(ctx, path);
    coevo_status status =
        name ? read_one(ctx, (struct cv_alignment_source){name, .path = path}, alignment)
             : COEVO_ERR_MEMORY;
    free(name);
    return status;
}

coevo_status coevo_alignment_read_memory(coevo_context *ctx, const char *name, const void *data,
                                         int64_t size, coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, name && *name && data && size >= 0 && alignment);
    return read_one(ctx, (struct cv_alignment_source){name, NULL, data, (size_t)size}, alignment);
}
