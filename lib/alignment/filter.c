/* filter.c: drops gappy columns, short rows and near-duplicates within a species. */
#include "alignment/known_pairs.h"

/* Keeps a fraction that is exactly at its threshold from falling to rounding. */
static const double SLACK = 1e-9;

struct filter {
    coevo_context *ctx;
    const coevo_alignment *from;
    int64_t *columns; /* those that are kept */
    int64_t width;
    uint8_t *states; /* all rows, cut to those columns */
    bool *dropped;
    int64_t spared; /* the row that the option `query` names, or -1 */
    int64_t short_rows, duplicates;
};

static void choose_columns(struct filter *filter)
{
    const coevo_alignment *from = filter->from;
    int64_t *gaps = filter->columns;
    for (int64_t row = 0; row < from->rows; row++)
        for (int64_t column = 0; column < from->columns; column++)
            gaps[column] += from->states[row * from->columns + column] == CV_GAP;
    double most = filter->ctx->options.max_column_gaps * (double)from->rows + SLACK;
    for (int64_t column = 0; column < from->columns; column++)
        if ((double)gaps[column] <= most)
            filter->columns[filter->width++] = column;
}

static void cut_rows(struct filter *filter)
{
    const coevo_alignment *from = filter->from;
    double fewest = filter->ctx->options.min_coverage * (double)filter->width - SLACK;
    for (int64_t row = 0; row < from->rows; row++) {
        uint8_t *states = filter->states + row * filter->width;
        for (int64_t i = 0; i < filter->width; i++)
            states[i] = from->states[row * from->columns + filter->columns[i]];
        filter->dropped[row] =
            row != filter->spared && (double)cv_count_residues(states, filter->width) < fewest;
        filter->short_rows += filter->dropped[row];
    }
}

/* Identity is taken over the columns where either row has a residue. */
static bool too_alike(const struct filter *filter, int64_t row_a, int64_t row_b)
{
    const uint8_t *a = filter->states + row_a * filter->width;
    const uint8_t *b = filter->states + row_b * filter->width;
    int32_t equal = 0, empty = 0;
    for (int64_t i = 0; i < filter->width; i++) {
        equal += a[i] == b[i];
        empty += (a[i] == CV_GAP) & (b[i] == CV_GAP);
    }
    return equal - empty >
           filter->ctx->options.max_identity * (double)(filter->width - empty) + SLACK;
}

/* The rows that are kept gather at the front of `rows`. */
static coevo_status thin_species(struct filter *filter, struct cv_keyed_row *rows, int64_t count)
{
    for (int64_t i = count - 1; i > 0; i--)
        if (rows[i].row == filter->spared) {
            rows[i].row = rows[i - 1].row;
            rows[i - 1].row = filter->spared;
        }
    for (int64_t i = 0, kept = 0; i < count; i++) {
        int64_t row = rows[i].row, other = 0;
        const struct cv_label *label = &filter->from->labels[row];
        if (filter->dropped[row] || label->pooled >> cv_label_kind(label) & 1)
            continue;
        while (other < kept && !too_alike(filter, row, rows[other].row))
            other++;
        filter->dropped[row] = other < kept;
        filter->duplicates += other < kept;
        if (other == kept)
            rows[kept++].row = row;
        if (i % 16 == 15)
            CV_TRY(cv_poll(filter->ctx));
    }
    return COEVO_OK;
}

static coevo_status drop_duplicates(struct filter *filter)
{
    if (filter->ctx->options.max_identity >= 1)
        return COEVO_OK;
    struct cv_key_index index;
    coevo_status status =
        cv_index_keys(filter->ctx, filter->from->labels, filter->from->rows, CV_KEY_KINDS, &index);
    for (int64_t first = 0, end; status == COEVO_OK && first < index.count; first = end) {
        end = cv_key_run_end(&index, first);
        status = thin_species(filter, index.rows + first, end - first);
    }
    free(index.rows);
    return status;
}

static coevo_status copy_kept(const struct filter *filter, coevo_alignment *to)
{
    coevo_context *ctx = filter->ctx;
    const coevo_alignment *from = filter->from;
    for (int64_t i = 0; i < filter->width; i++) {
        to->layout.residue_numbers[i] = from->layout.residue_numbers[filter->columns[i]];
        to->layout.residue_letters[i] = from->layout.residue_letters[filter->columns[i]];
    }
    CV_TRY(cv_allocate_labels(ctx, to));
    for (int64_t row = 0, kept = 0; row < from->rows; row++) {
        if (filter->dropped[row])
            continue;
        to->query = row == from->query ? kept : to->query;
        memcpy(to->states + kept * filter->width, filter->states + row * filter->width,
               (size_t)filter->width);
        CV_TRY(cv_label_copy(ctx, &to->strings, &from->labels[row], &to->labels[kept++]));
    }
    to->source = from->source;
    CV_TRY(cv_inherit_annotations(ctx, from, to));
    return cv_finish_labels(ctx, to);
}

static coevo_status run_filter(struct filter *filter, coevo_alignment **filtered)
{
    coevo_context *ctx = filter->ctx;
    const coevo_alignment *from = filter->from;
    choose_columns(filter);
    if (filter->width == 0)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: every column has too many gaps; raise `max-column-gaps`", from->path);
    cut_rows(filter);
    CV_TRY(drop_duplicates(filter));
    int64_t rows = from->rows - filter->short_rows - filter->duplicates;
    if (rows == 0)
        return cv_fail(ctx, COEVO_ERR_DATA, "%s: every row is too short; lower `min-coverage`",
                       from->path);
    struct cv_family family = from->layout.families[0];
    family.columns = filter->width;
    struct cv_layout narrower = from->layout;
    narrower.columns = filter->width;
    narrower.families = &family;
    coevo_alignment *made;
    CV_TRY(cv_alignment_new(ctx, &narrower, rows, &made));
    CV_TRY(cv_alignment_deliver(copy_kept(filter, made), made, filtered));
    cv_note(ctx,
            "%s: kept %lld of %lld columns and %lld of %lld rows (%lld too short, %lld "
            "near-duplicates)",
            from->name, (long long)filter->width, (long long)from->columns, (long long)rows,
            (long long)from->rows, (long long)filter->short_rows, (long long)filter->duplicates);
    return COEVO_OK;
}

coevo_status coevo_alignment_filter(coevo_context *ctx, const coevo_alignment *alignment,
                                    coevo_alignment **filtered)
{
    CV_CLEAR(filtered);
    CV_REQUIRE(ctx, alignment && filtered);
    if (alignment->layout.family_count > 1)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s: holds several families; filter each before they are joined",
                       alignment->path);
    CV_TRY(
        cv_require_memory(ctx, 3.0 * (double)(alignment->rows * alignment->columns), "filtering"));
    struct filter filter = {ctx, alignment, .spared = *ctx->options.query ? alignment->query : -1};
    filter.columns = cv_alloc(ctx, alignment->columns, sizeof *filter.columns);
    filter.states = cv_alloc(ctx, alignment->rows, (size_t)alignment->columns);
    filter.dropped = cv_alloc(ctx, alignment->rows, sizeof *filter.dropped);
    bool ready = filter.columns && filter.states && filter.dropped;
    coevo_status status = ready ? run_filter(&filter, filtered) : COEVO_ERR_MEMORY;
    free(filter.columns);
    free(filter.states);
    free(filter.dropped);
    return status;
}
