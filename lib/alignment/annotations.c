/* annotations.c: what users' tables add to the headers. */
#include "alignment/annotations.h"

#include "alignment/label.h"

enum { ID, SPECIES, CONTIG, POSITION, SPECIES_COLUMNS };

static const struct cv_sheet_column species_columns[SPECIES_COLUMNS] = {
    {"id|sequence_id|seq_id|protein_id|accession|sequence|protein", false},
    {"species|organism|genome|taxon|taxid|taxon_id|tax_id", false},
    {"contig|chromosome|scaffold", true},
    {"position|pos", true},
};
static const struct cv_sheet_column pair_columns[2] = {{"id_a", false}, {"id_b", false}};

int64_t cv_find_id(const struct cv_names *names, const char *id)
{
    int64_t number = cv_names_find(names, cv_span_of(id));
    struct cv_span rest = cv_without_range(cv_span_of(id), NULL);
    if (number < 0)
        number = cv_names_find(names, rest);
    if (cv_span_starts(rest, "sp|") || cv_span_starts(rest, "tr|"))
        for (rest = cv_span_after(rest, 3); number < 0 && rest.length > 0;)
            number = cv_names_find(names, cv_next_field(&rest, "|"));
    return number;
}

/* A cell may hold a whole header line. */
static struct cv_span id_in_cell(const char *cell)
{
    struct cv_span text = cv_span_of(cell + (*cell == '>'));
    return cv_next_word(&text);
}

/* Rows whose species is "NA" must not become one organism. */
static bool is_missing(const char *cell)
{
    static const char *const words[] = {"",     "-",   "NA",  "N/A",  "n/a",
                                        "#N/A", "NaN", "nan", "NULL", "None"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcmp(cell, words[i]) == 0)
            return true;
    return false;
}

static coevo_status read_placement(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                                   struct cv_placement *placement)
{
    *placement = (struct cv_placement){.row = row};
    const char *position = cv_sheet_text(sheet, row, POSITION);
    if (is_missing(position))
        return COEVO_OK;
    placement->track = cv_contig_track(cv_span_of(cv_sheet_text(sheet, row, CONTIG)));
    return cv_sheet_integer(ctx, sheet, row, POSITION, &placement->position);
}

static coevo_status index_species_table(coevo_context *ctx, struct cv_annotations *annotations)
{
    const struct cv_sheet *sheet = &annotations->species;
    annotations->placements = cv_alloc(ctx, sheet->row_count, sizeof *annotations->placements);
    if (!annotations->placements)
        return COEVO_ERR_MEMORY;
    for (int64_t row = 0; row < sheet->row_count; row++) {
        if (is_missing(cv_sheet_text(sheet, row, SPECIES)))
            continue;
        struct cv_placement now;
        CV_TRY(read_placement(ctx, sheet, row, &now));
        int64_t known = annotations->ids.count, number;
        struct cv_span id = id_in_cell(cv_sheet_text(sheet, row, ID));
        CV_TRY(cv_names_add(ctx, &annotations->ids, id, &number));
        struct cv_placement *first = &annotations->placements[number];
        if (number == known)
            *first = now;
        if (first->track != now.track || first->position != now.position ||
            strcmp(cv_sheet_text(sheet, first->row, SPECIES), cv_sheet_text(sheet, row, SPECIES)) !=
                0)
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%lld: \"%.*s\" has another species or position on line %lld; keep "
                           "one of the two",
                           sheet->name, (long long)sheet->lines[row], CV_SHOW(id),
                           (long long)sheet->lines[first->row]);
    }
    return COEVO_OK;
}

/* The species also stands in for the kind of key that it looks like, so that a family named by the
 * table can meet one named by its headers. */
static coevo_status place_row(coevo_context *ctx, const struct cv_sheet *sheet,
                              const struct cv_placement *placement, coevo_alignment *alignment,
                              struct cv_label *label)
{
    struct cv_span species = cv_span_of(cv_sheet_text(sheet, placement->row, SPECIES));
    const char *kept = cv_alignment_keep(ctx, alignment, species);
    if (!kept)
        return COEVO_ERR_MEMORY;
    enum cv_key_kind kind = cv_guess_key_kind(species);
    label->keys[CV_KEY_TABLE] = label->keys[kind] = kept;
    unsigned both = 1U << CV_KEY_TABLE | 1U << kind;
    bool pooled = kind == CV_KEY_CODE && *kept == '9';
    label->pooled = (uint8_t)(pooled ? label->pooled | both : label->pooled & ~both);
    if (placement->track != 0) {
        label->track = placement->track;
        label->position = placement->position;
    }
    return COEVO_OK;
}

static coevo_status apply_species(coevo_context *ctx, struct cv_annotations *annotations,
                                  coevo_alignment *alignment)
{
    struct cv_label *labels = cv_alloc(ctx, alignment->rows, sizeof *labels);
    coevo_status status = labels ? COEVO_OK : COEVO_ERR_MEMORY;
    int64_t named = 0;
    for (int64_t row = 0; status == COEVO_OK && row < alignment->rows; row++) {
        labels[row] = alignment->labels[row];
        int64_t number = cv_find_id(&annotations->ids, labels[row].id);
        named += number >= 0;
        if (number >= 0)
            status = place_row(ctx, &annotations->species, &annotations->placements[number],
                               alignment, &labels[row]);
    }
    if (status != COEVO_OK) {
        free(labels);
        return status;
    }
    CV_TRY(cv_replace_labels(ctx, alignment, labels));
    annotations->rows_named += named;
    if (named < alignment->rows)
        cv_note(ctx, "%s: %lld of %lld rows have no species in %s, so their headers are used",
                alignment->name, (long long)(alignment->rows - named), (long long)alignment->rows,
                annotations->species.name);
    return COEVO_OK;
}

/* Marks the ids of the table that are rows of this alignment. */
static coevo_status find_mentions(coevo_context *ctx, const struct cv_sheet *sheet,
                                  const coevo_alignment *alignment, struct cv_names *ids,
                                  bool *mentioned)
{
    int64_t number;
    for (int64_t cell = 0; cell < 2 * sheet->row_count; cell++)
        CV_TRY(cv_names_add(ctx, ids, id_in_cell(sheet->cells[cell]), &number));
    for (int64_t row = 0; row < alignment->rows; row++) {
        number = cv_find_id(ids, alignment->labels[row].id);
        if (number >= 0)
            mentioned[number] = true;
    }
    return COEVO_OK;
}

static coevo_status keep_pair(coevo_context *ctx, coevo_alignment *alignment, struct cv_span a,
                              struct cv_span b, struct cv_known_pair *pair)
{
    pair->ids[0] = cv_alignment_keep(ctx, alignment, a);
    pair->ids[1] = cv_alignment_keep(ctx, alignment, b);
    return pair->ids[0] && pair->ids[1] ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status apply_pairs(coevo_context *ctx, const struct cv_sheet *sheet,
                                coevo_alignment *alignment)
{
    struct cv_names ids = {0};
    bool *mentioned = cv_alloc(ctx, 2 * sheet->row_count, sizeof *mentioned);
    struct cv_known_pair *pairs = cv_alloc(ctx, sheet->row_count, sizeof *pairs);
    coevo_status status = mentioned && pairs ? find_mentions(ctx, sheet, alignment, &ids, mentioned)
                                             : COEVO_ERR_MEMORY;
    int64_t count = 0;
    for (int64_t row = 0; status == COEVO_OK && row < sheet->row_count; row++) {
        struct cv_span a = id_in_cell(cv_sheet_text(sheet, row, 0));
        struct cv_span b = id_in_cell(cv_sheet_text(sheet, row, 1));
        if (mentioned[cv_names_find(&ids, a)] || mentioned[cv_names_find(&ids, b)])
            status = keep_pair(ctx, alignment, a, b, &pairs[count++]);
    }
    free(mentioned);
    cv_names_free(&ids);
    if (status != COEVO_OK) {
        free(pairs);
        return status;
    }
    CV_TRY(cv_replace_known_pairs(ctx, alignment, pairs, count));
    if (count == 0)
        cv_note(ctx, "%s: no id in %s is one of its rows", alignment->name, sheet->name);
    return COEVO_OK;
}

coevo_status cv_inherit_annotations(coevo_context *ctx, const coevo_alignment *from,
                                    coevo_alignment *to)
{
    to->path = cv_alignment_keep(ctx, to, cv_span_of(from->path));
    to->known_pairs = cv_alloc(ctx, from->known_pair_count, sizeof *to->known_pairs);
    if (!to->path || !to->known_pairs)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < from->known_pair_count; i++)
        CV_TRY(keep_pair(ctx, to, cv_span_of(from->known_pairs[i].ids[0]),
                         cv_span_of(from->known_pairs[i].ids[1]), &to->known_pairs[i]));
    to->known_pair_count = from->known_pair_count;
    return COEVO_OK;
}

coevo_status cv_annotations_read(coevo_context *ctx, struct cv_annotations *annotations)
{
    *annotations = (struct cv_annotations){0};
    if (*ctx->options.known_pairs)
        CV_TRY(cv_sheet_read(ctx, ctx->options.known_pairs, pair_columns, 2, &annotations->pairs));
    if (!*ctx->options.species)
        return COEVO_OK;
    CV_TRY(cv_sheet_read(ctx, ctx->options.species, species_columns, SPECIES_COLUMNS,
                         &annotations->species));
    return index_species_table(ctx, annotations);
}

coevo_status cv_annotate(coevo_context *ctx, struct cv_annotations *annotations,
                         coevo_alignment *alignment)
{
    if (annotations->species.name)
        CV_TRY(apply_species(ctx, annotations, alignment));
    return annotations->pairs.name ? apply_pairs(ctx, &annotations->pairs, alignment) : COEVO_OK;
}

coevo_status cv_annotations_check_used(coevo_context *ctx, const struct cv_annotations *annotations)
{
    if (!annotations->species.name || annotations->rows_named > 0)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_DATA,
                   "%s: none of its ids is a row of the alignments; an id is the first word of a "
                   "header",
                   annotations->species.name);
}

void cv_annotations_free(struct cv_annotations *annotations)
{
    cv_sheet_free(&annotations->species);
    cv_sheet_free(&annotations->pairs);
    cv_names_free(&annotations->ids);
    free(annotations->placements);
}

coevo_status coevo_alignment_set_species(coevo_context *ctx, coevo_alignment *alignment,
                                         const void *data, int64_t size)
{
    CV_REQUIRE(ctx, alignment && data && size >= 0);
    struct cv_annotations annotations = {0};
    coevo_status status =
        cv_sheet_read_memory(ctx, "the species table", data, (size_t)size, species_columns,
                             SPECIES_COLUMNS, &annotations.species);
    if (status == COEVO_OK)
        status = index_species_table(ctx, &annotations);
    if (status == COEVO_OK)
        status = apply_species(ctx, &annotations, alignment);
    cv_annotations_free(&annotations);
    return status;
}

coevo_status coevo_alignment_set_known_pairs(coevo_context *ctx, coevo_alignment *alignment,
                                             const void *data, int64_t size)
{
    CV_REQUIRE(ctx, alignment && data && size >= 0);
    struct cv_sheet sheet;
    CV_TRY(cv_sheet_read_memory(ctx, "the table of known pairs", data, (size_t)size, pair_columns,
                                2, &sheet));
    coevo_status status = apply_pairs(ctx, &sheet, alignment);
    cv_sheet_free(&sheet);
    return status;
}
