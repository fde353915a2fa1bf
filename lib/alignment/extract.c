/* extract.c: one family out of a joined alignment. */
#include "alignment/known_pairs.h"
#include "alignment/organisms/header.h"
#include "alignment/organisms/ids.h"

#include "core/hash.h"

static coevo_status extract_label(coevo_context *ctx, const coevo_alignment *from, int64_t family,
                                  int64_t row, struct cv_arena *strings, struct cv_label *label)
{
    struct cv_span header = cv_span_of(from->labels[row].header);
    struct cv_span part = cv_header_part(header, family, from->layout.family_count);
    /* In ColabFold's unpaired blocks, tabs lead to search statistics and not to more names. */
    bool alone =
        from->padded && cv_count_residues(from->states + row * from->columns, from->columns) ==
                            cv_count_residues(cv_family_states(from, family, row),
                                              from->layout.families[family].columns);
    if (part.length == header.length || (alone && !cv_span_has(header, "::")))
        return cv_label_copy(ctx, strings, &from->labels[row], label);
    CV_TRY(cv_label_parse(ctx, strings, part, row, 0, label));
    if (cv_label_kind(label) < CV_KEY_ID || !cv_span_has(header, "::"))
        return COEVO_OK;
    /* In "idA::idB [species]" the organism is that of both. */
    struct cv_label both = *label;
    memcpy((void *)both.keys, (const void *)from->labels[row].keys, CV_KEY_ID * sizeof *both.keys);
    both.pooled = from->labels[row].pooled;
    both.style = from->labels[row].style;
    both.is_judged = true;
    return cv_label_copy(ctx, strings, &both, label);
}

static coevo_status copy_rows(coevo_context *ctx, const coevo_alignment *from, int64_t family,
                              coevo_alignment *to)
{
    CV_TRY(cv_allocate_labels(ctx, to));
    int64_t query = cv_family_query(from, family), kept = 0;
    for (int64_t row = 0; row < from->rows; row++) {
        if (!cv_family_has_row(from, family, row))
            continue;
        memcpy(to->states + kept * to->columns, cv_family_states(from, family, row),
               (size_t)to->columns);
        CV_TRY(extract_label(ctx, from, family, row, &to->strings, &to->labels[kept]));
        to->labels[kept].origin = (int32_t)row;
        to->query = row == query ? kept : to->query;
        kept++;
    }
    to->source = cv_hash(0, from->states, (size_t)(from->rows * from->columns)) | 1;
    CV_TRY(cv_inherit_annotations(ctx, from, to));
    return cv_finish_labels(ctx, to);
}

coevo_status coevo_alignment_extract(coevo_context *ctx, const coevo_alignment *alignment,
                                     int64_t index, coevo_alignment **family)
{
    CV_CLEAR(family);
    CV_REQUIRE(ctx, alignment && family);
    CV_REQUIRE_RANGE(ctx, index, 0, alignment->layout.family_count - 1);
    int64_t rows = 0;
    for (int64_t row = 0; row < alignment->rows; row++)
        rows += cv_family_has_row(alignment, index, row);
    if (rows == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: %s is gaps in every row; check the chains' lengths", alignment->path,
                       alignment->layout.families[index].name);
    struct cv_layout layout;
    CV_TRY(cv_layout_new(ctx, alignment->layout.families[index].columns, 1, &layout));
    coevo_alignment *made = NULL;
    coevo_status status = cv_layout_append(ctx, &alignment->layout, index, &layout, 0);
    if (status == COEVO_OK)
        status = cv_alignment_new(ctx, &layout, rows, &made);
    cv_layout_free(&layout);
    CV_TRY(status);
    return cv_alignment_deliver(copy_rows(ctx, alignment, index, made), made, family);
}
