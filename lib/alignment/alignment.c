/* alignment.c: making, sharing and freeing the handle, and its getters. */
#include "alignment/alignment.h"

#include "alignment/organisms/header.h"
#include "alignment/organisms/ids.h"
#include "core/hash.h"

/* What keeps an alignment's snapshots valid. */
struct cv_sharing {
    atomic_llong snapshots;
    void **retired; /* arrays that were replaced while a snapshot might read them */
    int64_t retired_count, retired_capacity;
};

const char *cv_alignment_keep(coevo_context *ctx, coevo_alignment *alignment, struct cv_span text)
{
    return cv_arena_copy(ctx, &alignment->strings, text.text, text.length);
}

coevo_status cv_alignment_deliver(coevo_status status, coevo_alignment *made,
                                  coevo_alignment **alignment)
{
    if (status != COEVO_OK)
        coevo_alignment_free(made);
    *alignment = status == COEVO_OK ? made : NULL;
    return status;
}

coevo_status cv_table_deliver(coevo_status status, coevo_table **table)
{
    if (status != COEVO_OK) {
        coevo_table_free(*table);
        *table = NULL;
    }
    return status;
}

static coevo_status name_after_families(coevo_context *ctx, coevo_alignment *alignment)
{
    const struct cv_layout *layout = &alignment->layout;
    size_t size = 0, length = 0;
    for (int64_t i = 0; i < layout->family_count; i++)
        size += strlen(layout->families[i].name) + 1;
    char *name = cv_alloc(ctx, (int64_t)size, 1);
    if (!name)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < layout->family_count; i++) {
        length = (size_t)(stpcpy(name + length, layout->families[i].name) - name);
        name[length++] = '+';
    }
    alignment->name = cv_alignment_keep(ctx, alignment, (struct cv_span){name, size - 1});
    alignment->path = alignment->name;
    free(name);
    return alignment->name ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_alignment_new(coevo_context *ctx, const struct cv_layout *layout, int64_t rows,
                              coevo_alignment **alignment)
{
    *alignment = NULL;
    double cells = (double)rows * (double)layout->columns;
    if (cells > 1 << 20)
        CV_TRY(cv_require_memory(ctx, cells, "the alignment"));
    coevo_alignment *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    made->rows = rows;
    made->columns = layout->columns;
    made->sharing = cv_alloc(ctx, 1, sizeof *made->sharing);
    made->states = made->sharing ? cv_alloc(ctx, rows, (size_t)made->columns) : NULL;
    coevo_status status =
        made->states ? cv_layout_copy(ctx, layout, &made->layout) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        status = name_after_families(ctx, made);
    return cv_alignment_deliver(status, made, alignment);
}

coevo_status cv_allocate_labels(coevo_context *ctx, coevo_alignment *alignment)
{
    alignment->labels = cv_alloc(ctx, alignment->rows, sizeof *alignment->labels);
    return alignment->labels ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_finish_labels(coevo_context *ctx, coevo_alignment *alignment)
{
    CV_TRY(cv_survey_labels(ctx, &alignment->strings, alignment->labels, alignment->states,
                            alignment->rows, alignment->columns, &alignment->id_habit));
    for (int kind = 0; kind < CV_KEY_KINDS; kind++)
        CV_TRY(
            cv_index_keys(ctx, alignment->labels, alignment->rows, kind, &alignment->index[kind]));
    return COEVO_OK;
}

coevo_status cv_alignment_label(coevo_context *ctx, coevo_alignment *alignment,
                                const char *const *headers)
{
    CV_TRY(cv_allocate_labels(ctx, alignment));
    for (int64_t row = 0; row < alignment->rows; row++)
        CV_TRY(cv_label_parse(ctx, &alignment->strings, cv_span_of(headers ? headers[row] : ""),
                              row, 0, &alignment->labels[row]));
    return cv_finish_labels(ctx, alignment);
}

static bool is_one_line(const char *text)
{
    if (!text)
        return false;
    size_t left = strlen(text), length;
    for (; left > 0 && *text != '\n' && *text != '\r'; text += length, left -= length) {
        length = cv_utf8_length(text, left);
        if (length == 0)
            break;
    }
    return left == 0;
}

static coevo_status check_rows(coevo_context *ctx, const char *const *headers,
                               const uint8_t *states, int64_t rows, int64_t columns)
{
    for (int64_t row = 0; row < rows; row++) {
        if (headers && !is_one_line(headers[row]))
            return cv_fail(ctx, COEVO_ERR_ARGUMENT, "header %lld is not one line of UTF-8 text",
                           (long long)row);
        for (int64_t column = 0; column < columns; column++)
            if (states[row * columns + column] >= COEVO_STATES)
                return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                               "row %lld has the state %d; states are indices into COEVO_ALPHABET",
                               (long long)row, states[row * columns + column]);
    }
    return COEVO_OK;
}

static coevo_status lay_out_one_family(coevo_context *ctx, const char *name, const char *header,
                                       const uint8_t *query, struct cv_layout *layout)
{
    struct cv_span words = cv_span_of(header);
    int64_t number;
    cv_without_range(cv_next_word(&words), &number);
    for (int64_t i = 0; i < layout->columns; i++) {
        layout->residue_letters[i] = COEVO_ALPHABET[query[i]];
        layout->residue_numbers[i] = query[i] == CV_GAP ? 0 : number++;
    }
    layout->families[0] =
        (struct cv_family){.name = cv_strdup(ctx, name), .columns = layout->columns};
    return layout->families[0].name ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status coevo_alignment_new(coevo_context *ctx, const char *name, const char *const *headers,
                                 const uint8_t *states, int64_t row_count, int64_t column_count,
                                 coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, name && *name && states && alignment);
    CV_REQUIRE_RANGE(ctx, row_count, 1, CV_MAX_ROWS);
    CV_REQUIRE_RANGE(ctx, column_count, 1, CV_MAX_COLUMNS);
    CV_TRY(check_rows(ctx, headers, states, row_count, column_count));
    struct cv_layout layout;
    CV_TRY(cv_layout_new(ctx, column_count, 1, &layout));
    coevo_alignment *made = NULL;
    coevo_status status = lay_out_one_family(ctx, name, headers ? headers[0] : "", states, &layout);
    if (status == COEVO_OK)
        status = cv_alignment_new(ctx, &layout, row_count, &made);
    cv_layout_free(&layout);
    CV_TRY(status);
    memcpy(made->states, states, (size_t)(row_count * column_count));
    return cv_alignment_deliver(cv_alignment_label(ctx, made, headers), made, alignment);
}

coevo_alignment *cv_alignment_snapshot(coevo_context *ctx, const coevo_alignment *alignment)
{
    coevo_alignment *snapshot = cv_alloc(ctx, 1, sizeof *snapshot);
    if (!snapshot)
        return NULL;
    *snapshot = *alignment;
    if (!snapshot->original)
        snapshot->original = (coevo_alignment *)alignment;
    atomic_fetch_add(&alignment->sharing->snapshots, 1);
    return snapshot;
}

static void free_retired(struct cv_sharing *sharing)
{
    while (sharing->retired_count > 0)
        free(sharing->retired[--sharing->retired_count]);
}

/* Frees the arrays once no snapshot can read them. A failure leaves them with the caller. */
static coevo_status retire(coevo_context *ctx, struct cv_sharing *sharing, void *const *arrays,
                           int count)
{
    CV_TRY(cv_reserve(ctx, (void *)&sharing->retired, &sharing->retired_capacity,
                      sharing->retired_count + count, sizeof *sharing->retired));
    for (int i = 0; i < count; i++)
        sharing->retired[sharing->retired_count++] = arrays[i];
    if (atomic_load(&sharing->snapshots) == 0)
        free_retired(sharing);
    return COEVO_OK;
}

coevo_status cv_replace_labels(coevo_context *ctx, coevo_alignment *alignment,
                               struct cv_label *labels)
{
    struct cv_key_index fresh[CV_KEY_KINDS] = {0};
    void *old[CV_KEY_KINDS + 1] = {[CV_KEY_KINDS] = alignment->labels};
    coevo_status status = COEVO_OK;
    for (int kind = 0; status == COEVO_OK && kind < CV_KEY_KINDS; kind++) {
        old[kind] = alignment->index[kind].rows;
        status = cv_index_keys(ctx, labels, alignment->rows, kind, &fresh[kind]);
    }
    if (status == COEVO_OK)
        status = retire(ctx, alignment->sharing, old, CV_KEY_KINDS + 1);
    if (status != COEVO_OK) {
        for (int kind = 0; kind < CV_KEY_KINDS; kind++)
            free(fresh[kind].rows);
        free(labels);
        return status;
    }
    alignment->labels = labels;
    memcpy(alignment->index, fresh, sizeof fresh);
    return COEVO_OK;
}

coevo_status cv_replace_known_pairs(coevo_context *ctx, coevo_alignment *alignment,
                                    struct cv_known_pair *pairs, int64_t count)
{
    coevo_status status = retire(ctx, alignment->sharing, (void *[]){alignment->known_pairs}, 1);
    if (status != COEVO_OK) {
        free(pairs);
        return status;
    }
    alignment->known_pairs = pairs;
    alignment->known_pair_count = count;
    return COEVO_OK;
}

void coevo_alignment_free(coevo_alignment *alignment)
{
    if (alignment && alignment->original) {
        coevo_alignment *snapshot = alignment;
        alignment = snapshot->original;
        free(snapshot);
    }
    if (!alignment)
        return;
    if (alignment->sharing) {
        if (atomic_fetch_sub(&alignment->sharing->snapshots, 1) > 0)
            return;
        free_retired(alignment->sharing);
        free((void *)alignment->sharing->retired);
        free(alignment->sharing);
    }
    free(alignment->states);
    cv_layout_free(&alignment->layout);
    free(alignment->labels);
    for (int kind = 0; kind < CV_KEY_KINDS; kind++)
        free(alignment->index[kind].rows);
    free(alignment->known_pairs);
    cv_arena_free(&alignment->strings);
    free(alignment);
}

const char *coevo_alignment_name(const coevo_alignment *alignment)
{
    return alignment ? alignment->name : NULL;
}

int64_t coevo_alignment_row_count(const coevo_alignment *alignment)
{
    return alignment ? alignment->rows : -1;
}

int64_t coevo_alignment_column_count(const coevo_alignment *alignment)
{
    return alignment ? alignment->columns : -1;
}

int64_t coevo_alignment_family_count(const coevo_alignment *alignment)
{
    return alignment ? alignment->layout.family_count : -1;
}

const char *coevo_alignment_family_name(const coevo_alignment *alignment, int64_t index)
{
    bool valid = alignment && index >= 0 && index < alignment->layout.family_count;
    return valid ? alignment->layout.families[index].name : NULL;
}

int64_t coevo_alignment_family_first_column(const coevo_alignment *alignment, int64_t index)
{
    bool valid = alignment && index >= 0 && index < alignment->layout.family_count;
    return valid ? alignment->layout.families[index].first_column : -1;
}

const uint8_t *coevo_alignment_states(const coevo_alignment *alignment)
{
    return alignment ? alignment->states : NULL;
}

bool cv_family_has_row(const coevo_alignment *alignment, int64_t family, int64_t row)
{
    return !alignment->padded || cv_count_residues(cv_family_states(alignment, family, row),
                                                   alignment->layout.families[family].columns) > 0;
}

int64_t cv_family_query(const coevo_alignment *alignment, int64_t family)
{
    if (cv_family_has_row(alignment, family, alignment->query))
        return alignment->query;
    for (int64_t row = 0; row < alignment->rows; row++)
        if (cv_family_has_row(alignment, family, row))
            return row;
    return alignment->query;
}

int64_t cv_count_pairable_rows(const coevo_alignment *alignment)
{
    int64_t rows = alignment->rows;
    while (rows > 1 && alignment->labels[rows - 1].is_unpaired)
        rows--;
    return rows;
}

bool cv_has_only_ids(const coevo_alignment *alignment)
{
    int64_t ids = 0, better = 0;
    for (int64_t row = 0; row < alignment->rows; row++) {
        enum cv_key_kind kind = cv_label_kind(&alignment->labels[row]);
        ids += kind == CV_KEY_ID;
        better += kind < CV_KEY_ID;
    }
    return ids >= better;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    return cv_hash(hash, text, text ? strlen(text) : 0);
}

static uint64_t hash_number(uint64_t hash, uint64_t number)
{
    return cv_mix(cv_mix(hash + 1) ^ number);
}

static uint64_t hash_label(uint64_t hash, const struct cv_label *label)
{
    hash = hash_text(hash, label->id);
    for (int kind = 0; kind < CV_KEY_KINDS; kind++)
        hash = hash_text(hash, label->keys[kind]);
    hash = hash_number(hash_number(hash, label->track), (uint64_t)label->position);
    hash = hash_number(hash, (uint64_t)label->origin);
    return hash_number(hash, 512U * label->is_lesser_isoform + 2U * label->pooled + label->broad);
}

uint64_t cv_alignment_fingerprint(const coevo_alignment *alignment)
{
    uint64_t hash = hash_text(alignment->source, alignment->name);
    hash = cv_hash(hash, alignment->states, (size_t)(alignment->rows * alignment->columns));
    hash = cv_hash(hash, alignment->layout.residue_letters, (size_t)alignment->columns);
    for (int64_t i = 0; i < alignment->columns; i++)
        hash = hash_number(hash, (uint64_t)alignment->layout.residue_numbers[i]);
    for (int64_t row = 0; alignment->labels && row < alignment->rows; row++)
        hash = hash_label(hash, &alignment->labels[row]);
    for (int64_t i = 0; i < alignment->known_pair_count; i++)
        for (int side = 0; side < 2; side++)
            hash = hash_text(hash, alignment->known_pairs[i].ids[side]);
    return hash;
}
