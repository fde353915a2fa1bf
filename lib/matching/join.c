/* join.c: the matched rows side by side. */
#include "matching/join.h"

#include "alignment/organisms/header.h"

static coevo_status join_layouts(coevo_context *ctx, const coevo_matching *matching,
                                 struct cv_layout *layout)
{
    int64_t columns = 0, families = 0, at = 0;
    for (int64_t i = 0; i < matching->family_count; i++) {
        columns += matching->families[i]->columns;
        families += matching->families[i]->layout.family_count;
    }
    if (columns > CV_MAX_COLUMNS)
        return cv_fail(
            ctx, COEVO_ERR_LIMIT,
            "the joined families have %lld columns, more than the limit of %d; join fewer",
            (long long)columns, CV_MAX_COLUMNS);
    CV_TRY(cv_layout_new(ctx, columns, families, layout));
    for (int64_t i = 0; i < matching->family_count; i++) {
        const struct cv_layout *part = &matching->families[i]->layout;
        for (int64_t family = 0; family < part->family_count; family++)
            CV_TRY(cv_layout_append(ctx, part, family, layout, at++));
    }
    return COEVO_OK;
}

coevo_status cv_matching_join_states(coevo_context *ctx, const coevo_matching *matching,
                                     coevo_alignment **joined)
{
    *joined = NULL;
    struct cv_layout layout = {0};
    coevo_status status = join_layouts(ctx, matching, &layout);
    if (status == COEVO_OK)
        status = cv_alignment_new(ctx, &layout, matching->row_count, joined);
    cv_layout_free(&layout);
    CV_TRY(status);
    uint8_t *states = (*joined)->states;
    for (int64_t at = 0; at < matching->row_count * matching->family_count; at++) {
        const coevo_alignment *family = matching->families[at % matching->family_count];
        int64_t row = matching->rows[at];
        if (row >= 0)
            memcpy(states, family->states + row * family->columns, (size_t)family->columns);
        else
            memset(states, CV_GAP, (size_t)family->columns);
        states += family->columns;
        (*joined)->padded |= row < 0 || family->padded;
        if (at % matching->family_count == 0 && row == family->query)
            (*joined)->query = at / matching->family_count;
    }
    return COEVO_OK;
}

struct text {
    char *bytes;
    int64_t length, capacity;
};

static coevo_status append(coevo_context *ctx, struct text *text, const char *lead,
                           const char *more)
{
    int64_t length = text->length + (int64_t)(strlen(lead) + strlen(more));
    CV_TRY(cv_reserve(ctx, &text->bytes, &text->capacity, length + 1, 1));
    stpcpy(stpcpy(text->bytes + text->length, lead), more);
    text->length = length;
    return COEVO_OK;
}

/* "id::id::id [species]", with "-" for a missing member. */
static coevo_status label_row(coevo_context *ctx, const coevo_matching *matching, int64_t row,
                              struct text *header, coevo_alignment *joined)
{
    struct cv_label *label = &joined->labels[row];
    if (matching->family_count == 1)
        return cv_label_copy(ctx, &joined->strings, &matching->families[0]->labels[row], label);
    const char *species = "";
    header->length = 0;
    for (int64_t family = 0; family < matching->family_count; family++) {
        int64_t at = row * matching->family_count + family, member = matching->rows[at];
        const char *id = member >= 0 ? matching->families[family]->labels[member].id : "-";
        CV_TRY(append(ctx, header, family > 0 ? "::" : "", id));
        if (member >= 0 && !*species)
            species = matching->links[at].species;
    }
    if (*species) {
        CV_TRY(append(ctx, header, " [", species));
        CV_TRY(append(ctx, header, "", "]"));
    }
    struct cv_span line = {header->bytes, (size_t)header->length};
    return cv_label_parse(ctx, &joined->strings, line, row, 0, label);
}

coevo_status coevo_matching_join(coevo_context *ctx, const coevo_matching *matching,
                                 coevo_alignment **joined)
{
    CV_CLEAR(joined);
    CV_REQUIRE(ctx, matching && joined);
    coevo_alignment *made;
    CV_TRY(cv_matching_join_states(ctx, matching, &made));
    struct text header = {0};
    coevo_status status = cv_allocate_labels(ctx, made);
    for (int64_t row = 0; status == COEVO_OK && row < made->rows; row++)
        status = label_row(ctx, matching, row, &header, made);
    free(header.bytes);
    if (status == COEVO_OK)
        status = cv_finish_labels(ctx, made);
    return cv_alignment_deliver(status, made, joined);
}
