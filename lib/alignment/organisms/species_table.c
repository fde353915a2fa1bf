/* species_table.c: the columns of a species table, and what it changes in a label. */
#include "alignment/organisms/species_table.h"

#include "alignment/organisms/databases.h"
#include "alignment/organisms/ids.h"
#include "alignment/organisms/mapping_files.h"
#include "alignment/organisms/organism.h"
#include "alignment/organisms/pattern.h"
#include "core/input/sheet.h"

enum { ID, SPECIES, CONTIG, POSITION, NAME, COLUMNS };

/* After our own names come those of UniProt, NCBI, MMseqs2, BLAST and DIAMOND. */
static const struct cv_sheet_column columns[COLUMNS] = {
    {"id|sequence_id|seq_id|protein_id|accession|from|entry|cluster_id|accession_version|"
     "protein_accession_version|protein_accession|target|sseqid|saccver|subject|sequence|protein|"
     "seqid|uniprot_id|uniprot_accession|uniref_id|target_id|hit|entry_name|locus_tag|gene_id|"
     "header",
     CV_REQUIRED},
    {"species|organism_(id)|organism|genome|taxon|taxid|taxon_id|tax_id|organism_id|taxonomy_id|"
     "ncbi_taxid|ncbi_taxon_id|common_taxon_id|staxid|staxids|taxname|organism_name|"
     "scientific_name|common_taxon|sscinames|ncbi_tax_id|taxonomic_id|organism_taxonomic_id|"
     "species_id|species_name|genome_id|taxon_name|taxonomic_name",
     CV_MAY_BE_EMPTY},
    {"contig|chromosome|scaffold", CV_OPTIONAL},
    {"position|pos", CV_OPTIONAL},
    {"taxname|organism|organism_name|scientific_name|common_taxon|sscinames|species_name|taxon_"
     "name|taxonomic_name",
     CV_BY_NAME_ONLY},
};

static bool is_placeholder(const char *cell)
{
    return cv_judge_key(&cv_scientific_naming, CV_KEY_TABLE, cv_span_of(cell)) == CV_PLACEHOLDER;
}

static bool is_wanted(const struct cv_lookup *lookup, struct cv_span id)
{
    struct cv_aliases aliases;
    cv_list_aliases(id, &aliases);
    bool wanted = cv_span_ends(id, "*");
    for (int i = 0; !wanted && i < aliases.count; i++)
        wanted = cv_names_find(&lookup->ids, aliases.texts[i]) >= 0;
    return wanted;
}

static coevo_status take_rows(coevo_context *ctx, const struct cv_sheet *sheet, void *user)
{
    struct cv_lookup *lookup = user;
    for (int64_t row = 0; row < sheet->row_count; row++) {
        struct cv_span id = cv_id_in_cell(cv_sheet_text(sheet, row, ID));
        const char *species = cv_sheet_text(sheet, row, SPECIES);
        if (!is_wanted(lookup, id) || is_placeholder(species))
            continue;
        struct cv_origin origin = {cv_span_of(species), .line = sheet->lines[row]};
        /* pandas writes 562.0 in a column that has empty cells. */
        cv_match_pattern(origin.species, "(%d).0$", &origin.species);
        struct cv_span name = cv_span_of(cv_sheet_text(sheet, row, NAME));
        origin.is_pool = cv_span_count(origin.species) >= 0 &&
                         cv_judge_key(&cv_scientific_naming, CV_KEY_NAME, name) >= CV_POOL;
        const char *position = cv_sheet_text(sheet, row, POSITION);
        if (cv_is_digit(*position) || cv_span_is(cv_span_of(position), "-1") ||
            !is_placeholder(position)) {
            origin.track = cv_contig_track(cv_span_of(cv_sheet_text(sheet, row, CONTIG)));
            CV_TRY(cv_sheet_integer(ctx, sheet, row, POSITION, &origin.position));
        }
        CV_TRY(cv_lookup_tell(lookup, id, &origin));
    }
    return COEVO_OK;
}

static coevo_status read_table(struct cv_stream *stream, struct cv_lookup *lookup)
{
    struct cv_text_parts parts;
    bool is_mapping_file = false;
    coevo_status status = cv_text_parts_start(stream, cv_span_of(""), INT64_MAX, &parts);
    if (status == COEVO_OK)
        status = cv_read_mapping_file(&parts, lookup, &is_mapping_file);
    if (status == COEVO_OK && !is_mapping_file)
        status = cv_sheet_visit(stream->ctx, &parts, columns, COLUMNS, take_rows, lookup);
    cv_text_parts_free(&parts);
    return status;
}

static struct cv_naming find_naming(const struct cv_lookup *lookup)
{
    struct cv_naming naming = {0};
    for (int64_t i = 0; i < lookup->ids.count; i++) {
        struct cv_span species = lookup->answers[i].origin.species;
        if (species.text)
            cv_naming_add(&naming, cv_guess_key_kind(species), species.text);
    }
    return naming;
}

/* The species also stands in for the kind of key that it looks like, so that a family named by the
 * table can meet one named by its headers. */
static coevo_status set_origin(coevo_context *ctx, const struct cv_naming *naming,
                               const struct cv_origin *origin, coevo_alignment *alignment,
                               struct cv_label *label)
{
    const char *species = cv_alignment_keep(ctx, alignment, origin->species);
    if (!species)
        return COEVO_ERR_MEMORY;
    enum cv_key_kind kind = cv_guess_key_kind(origin->species);
    label->keys[CV_KEY_TABLE] = label->keys[kind] = species;
    unsigned both = 1U << CV_KEY_TABLE | 1U << kind;
    bool pooled =
        origin->is_pool ||
        cv_judge_key(naming, kind == CV_KEY_TAXON || kind == CV_KEY_CODE ? kind : CV_KEY_TABLE,
                     origin->species) >= CV_POOL;
    label->pooled = (uint8_t)(pooled ? label->pooled | both : label->pooled & ~both);
    if (origin->track != 0) {
        label->track = origin->track;
        label->position = origin->position;
    }
    return COEVO_OK;
}

static coevo_status apply(const struct cv_lookup *lookup, const struct cv_naming *naming,
                          coevo_alignment *alignment, int64_t *all_named)
{
    coevo_context *ctx = lookup->ctx;
    struct cv_label *labels = cv_alloc(ctx, alignment->rows, sizeof *labels);
    coevo_status status = labels ? COEVO_OK : COEVO_ERR_MEMORY;
    int64_t named = 0;
    for (int64_t row = 0; status == COEVO_OK && row < alignment->rows; row++) {
        labels[row] = alignment->labels[row];
        const struct cv_origin *origin = cv_lookup_find(lookup, &labels[row]);
        named += origin != NULL;
        if (origin && !labels[row].is_unpaired)
            status = set_origin(ctx, naming, origin, alignment, &labels[row]);
    }
    if (status != COEVO_OK) {
        free(labels);
        return status;
    }
    CV_TRY(cv_replace_labels(ctx, alignment, labels));
    *all_named += named;
    if (named < alignment->rows)
        cv_note(ctx, "%s: %lld of %lld rows have no species in %s, so their headers are used",
                alignment->name, (long long)(alignment->rows - named), (long long)alignment->rows,
                lookup->table);
    return cv_poll(ctx);
}

coevo_status cv_apply_species_table(struct cv_stream *stream, coevo_alignment *const *alignments,
                                    int64_t count, int64_t *named)
{
    struct cv_lookup lookup;
    *named = 0;
    coevo_status status = cv_lookup_init(stream->ctx, stream->name, alignments, count, &lookup);
    if (status == COEVO_OK)
        status = read_table(stream, &lookup);
    if (status == COEVO_OK) {
        struct cv_naming naming = find_naming(&lookup);
        for (int64_t i = 0; status == COEVO_OK && i < count; i++)
            status = apply(&lookup, &naming, alignments[i], named);
    }
    cv_lookup_free(&lookup);
    return status;
}
