/* read.c: from a file or from memory to an alignment. */
#include "alignment/read.h"

#include "alignment/label.h"
#include "alignment/records.h"

static coevo_status fill(coevo_context *ctx, const struct cv_records *records, const char *name,
                         coevo_alignment *alignment)
{
    alignment->name = cv_alignment_keep(ctx, alignment, cv_span_of(name));
    alignment->path = cv_alignment_keep(ctx, alignment, cv_span_of(records->name));
    if (!alignment->name || !alignment->path)
        return COEVO_ERR_MEMORY;
    alignment->padded = records->lengths.length > 0 && alignment->layout.family_count > 1;
    alignment->rare_letters = cv_encode_records(records, alignment->states);
    CV_TRY(cv_allocate_labels(ctx, alignment));
    for (int64_t row = 0; row < records->count; row++) {
        struct cv_span header = records->rows[row].header;
        struct cv_label *label = &alignment->labels[row];
        CV_TRY(header.length > 0 ? cv_label_parse(ctx, &alignment->strings, header, label)
                                 : cv_label_number(ctx, &alignment->strings, row, label));
        if (row % 4096 == 4095)
            CV_TRY(cv_poll(ctx));
    }
    return cv_index_labels(ctx, alignment);
}

/* Frees the input. */
static coevo_status parse(coevo_context *ctx, struct cv_input *input, const char *name,
                          bool *has_query, coevo_alignment **alignment)
{
    struct cv_records records = {.name = input->name};
    struct cv_layout layout = {0};
    coevo_alignment *made = NULL;
    coevo_status status = cv_parse_records(ctx, input, &records);
    if (status == COEVO_OK)
        status = cv_find_columns(ctx, &records);
    if (status == COEVO_OK)
        status = cv_lay_out_chains(ctx, &records, name, &layout);
    if (status == COEVO_OK)
        status = cv_alignment_new(ctx, &layout, records.count, &made);
    if (status == COEVO_OK)
        status = fill(ctx, &records, name, made);
    if (status == COEVO_OK)
        status = cv_number_residues(ctx, &records, made, has_query);
    cv_layout_free(&layout);
    cv_records_free(&records);
    cv_input_free(input);
    return cv_alignment_deliver(status, made, alignment);
}

static char *family_name(coevo_context *ctx, const char *path)
{
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    if (strcmp(path, "-") == 0)
        file = "stdin";
    size_t dots = strspn(file, ".");
    char *name = cv_strndup(ctx, file, dots + strcspn(file + dots, "."));
    if (name)
        cv_make_printable(name);
    return name;
}

coevo_status cv_alignment_load(coevo_context *ctx, const char *path, bool *has_query,
                               coevo_alignment **alignment)
{
    *alignment = NULL;
    char *name = family_name(ctx, path);
    struct cv_input input;
    coevo_status status = name ? cv_input_read(ctx, path, CV_INPUT_TEXT, &input) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        status = parse(ctx, &input, name, has_query, alignment);
    free(name);
    return status;
}

coevo_status cv_fail_query(coevo_context *ctx, const char *where)
{
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "the query \"%s\" is no row of %s; give the first word of its header",
                   ctx->options.query, where);
}

void cv_note_rare_letters(coevo_context *ctx, const char *where, int64_t count)
{
    if (count > 0)
        cv_note(ctx, "%s: %lld rare %s (B, J, O, U, X, Z, *) counted as gaps", where,
                (long long)count, count == 1 ? "letter" : "letters");
}

static coevo_status apply_options(coevo_context *ctx, bool has_query, coevo_alignment *alignment)
{
    cv_note_rare_letters(ctx, alignment->path, alignment->rare_letters);
    if (*ctx->options.query && !has_query)
        return cv_fail_query(ctx, alignment->path);
    struct cv_annotations annotations;
    coevo_status status = cv_annotations_read(ctx, &annotations);
    if (status == COEVO_OK)
        status = cv_annotate(ctx, &annotations, alignment);
    cv_annotations_free(&annotations);
    return status;
}

coevo_status coevo_alignment_read(coevo_context *ctx, const char *path, coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, path && alignment);
    coevo_alignment *made;
    bool has_query = false;
    CV_TRY(cv_alignment_load(ctx, path, &has_query, &made));
    return cv_alignment_deliver(apply_options(ctx, has_query, made), made, alignment);
}

coevo_status coevo_alignment_read_memory(coevo_context *ctx, const char *name, const void *data,
                                         int64_t size, coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, name && *name && data && size >= 0 && alignment);
    struct cv_input input;
    CV_TRY(cv_input_read_memory(ctx, name, data, (size_t)size, CV_INPUT_TEXT, &input));
    coevo_alignment *made;
    bool has_query = false;
    CV_TRY(parse(ctx, &input, name, &has_query, &made));
    return cv_alignment_deliver(apply_options(ctx, has_query, made), made, alignment);
}
