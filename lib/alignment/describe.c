/* describe.c: how each file was read, as a line of a table. */
#include "alignment/annotations.h"
#include "alignment/organisms/header.h"
#include "alignment/paths.h"
#include "alignment/read.h"
#include "core/table.h"

#include <math.h>

enum {
    FAMILY,
    SEQUENCES,
    COLUMNS,
    SPECIES,
    PARALOGS_MEAN,
    PARALOGS_SD,
    FORMAT,
    HEADER_STYLE,
    ORGANISM_BY,
    NO_ORGANISM,
    POOLED,
    EXAMPLE_ID,
    EXAMPLE_ORGANISM,
    DESCRIPTION_COLUMNS
};

static const struct cv_column description_columns[DESCRIPTION_COLUMNS] = {
    {"family", CV_TEXT},           {"sequences", CV_INTEGER},  {"columns", CV_INTEGER},
    {"species", CV_INTEGER},       {"paralogs_mean", CV_REAL}, {"paralogs_sd", CV_REAL},
    {"format", CV_TEXT},           {"header_style", CV_TEXT},  {"organism_by", CV_TEXT},
    {"no_organism", CV_INTEGER},   {"pooled", CV_INTEGER},     {"example_id", CV_TEXT},
    {"example_organism", CV_TEXT},
};

static const char *const kind_names[CV_KEY_KINDS + 1] = {
    [CV_KEY_TABLE] = "given", [CV_KEY_TAXON] = "taxon",   [CV_KEY_NAME] = "name",
    [CV_KEY_CODE] = "code",   [CV_KEY_GENOME] = "genome", [CV_KEY_CONTIG] = "contig",
    [CV_KEY_ID] = "id",       [CV_KEY_KINDS] = "none"};

/* The lines so far. Their number is not known beforehand, as a file may hold several families. */
struct descriptions {
    coevo_context *ctx;
    struct description {
        double numbers[DESCRIPTION_COLUMNS];
        const char *texts[DESCRIPTION_COLUMNS];
    } * lines;
    int64_t count, capacity;
    struct cv_arena strings;
};

static coevo_status count_species(coevo_context *ctx, const coevo_alignment *alignment,
                                  double *numbers)
{
    struct cv_key_index index;
    CV_TRY(cv_index_keys(ctx, alignment->labels, alignment->rows, CV_KEY_KINDS, &index));
    double species = 0, squares = 0, rows = 0;
    for (int64_t first = 0, end; first < index.count; first = end) {
        end = cv_key_run_end(&index, first);
        double genes = 0;
        for (int64_t i = first; i < end; i++) {
            const struct cv_label *label = &alignment->labels[index.rows[i].row];
            genes += !label->is_lesser_isoform && *cv_label_species(label);
        }
        species += genes > 0;
        rows += genes;
        squares += genes * genes;
    }
    free(index.rows);
    numbers[SPECIES] = species;
    numbers[PARALOGS_MEAN] = species > 0 ? rows / species : 0;
    numbers[PARALOGS_SD] =
        species > 1 ? sqrt(fmax(squares - rows * rows / species, 0) / (species - 1)) : 0;
    return COEVO_OK;
}

static enum cv_key_kind organism_kind(const struct cv_label *label)
{
    return *cv_label_species(label) ? cv_label_kind(label) : CV_KEY_KINDS;
}

/* The example is a row of the commonest style and kind of key, and if possible not the query. */
static const struct cv_label *choose_example(const coevo_alignment *alignment)
{
    int64_t counts[CV_MOST_STYLES][CV_KEY_KINDS + 1] = {{0}}, most = 0;
    for (const struct cv_label *label = alignment->labels;
         label < alignment->labels + alignment->rows; label++)
        counts[label->style][organism_kind(label)]++;
    const struct cv_label *example = alignment->labels;
    for (int64_t row = 1; row < alignment->rows; row++) {
        const struct cv_label *label = &alignment->labels[row];
        enum cv_key_kind kind = organism_kind(label);
        /* Where some rows name their organism, those are the ones to check. */
        int64_t merit = counts[label->style][kind] + (kind < CV_KEY_ID ? alignment->rows : 0);
        example = merit > most ? label : example;
        most = cv_max(most, merit);
    }
    return example;
}

static coevo_status describe(struct descriptions *all, const coevo_alignment *alignment)
{
    CV_TRY(cv_reserve(all->ctx, &all->lines, &all->capacity, all->count + 1, sizeof *all->lines));
    const struct cv_label *example = choose_example(alignment);
    enum cv_key_kind kind = organism_kind(example);
    bool serial = kind == CV_KEY_ID && alignment->id_habit >= CV_IDS_ARE_NUMBERED;
    struct description *line = &all->lines[all->count++];
    *line = (struct description){
        .numbers = {[SEQUENCES] = (double)alignment->rows, [COLUMNS] = (double)alignment->columns},
        .texts = {[FAMILY] = alignment->name,
                  [FORMAT] = alignment->format ? alignment->format : "",
                  [HEADER_STYLE] = serial ? "serial numbers" : cv_style_name(example->style),
                  [ORGANISM_BY] = kind_names[kind],
                  [EXAMPLE_ID] = example->id,
                  [EXAMPLE_ORGANISM] = cv_label_species(example)}};
    for (int column = 0; column < DESCRIPTION_COLUMNS; column++) {
        const char *text = line->texts[column];
        if (text)
            line->texts[column] = cv_arena_copy(all->ctx, &all->strings, text, strlen(text));
        if (text && !line->texts[column])
            return COEVO_ERR_MEMORY;
    }
    for (int64_t row = 0; row < alignment->rows; row++) {
        kind = organism_kind(&alignment->labels[row]);
        line->numbers[NO_ORGANISM] += kind == CV_KEY_KINDS;
        line->numbers[POOLED] += alignment->labels[row].pooled >> kind & 1;
    }
    return count_species(all->ctx, alignment, line->numbers);
}

/* Makes the table if `status` is COEVO_OK, and frees the descriptions. */
static coevo_status finish(struct descriptions *all, coevo_status status, coevo_table **table)
{
    if (status == COEVO_OK)
        status =
            cv_table_new(all->ctx, description_columns, DESCRIPTION_COLUMNS, all->count, table);
    for (int64_t line = 0; status == COEVO_OK && line < all->count; line++)
        for (int column = 0; status == COEVO_OK && column < DESCRIPTION_COLUMNS; column++) {
            const char *text = all->lines[line].texts[column];
            if (!text)
                (*table)->numbers[column][line] = all->lines[line].numbers[column];
            else
                (*table)->texts[column][line] = cv_table_keep(all->ctx, *table, text);
            status = text && !(*table)->texts[column][line] ? COEVO_ERR_MEMORY : COEVO_OK;
        }
    free(all->lines);
    cv_arena_free(&all->strings);
    return cv_table_deliver(status, table);
}

coevo_status coevo_alignment_describe(coevo_context *ctx, const coevo_alignment *alignment,
                                      coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, alignment && table);
    struct descriptions all = {.ctx = ctx};
    return finish(&all, describe(&all, alignment), table);
}

static void note_chains(coevo_context *ctx, const coevo_alignment *alignment)
{
    const struct cv_layout *layout = &alignment->layout;
    for (int64_t i = 0; layout->family_count > 1 && i < layout->family_count; i++)
        cv_note(ctx, "%s: holds the chain %s, of %lld columns", alignment->path,
                layout->families[i].name, (long long)layout->families[i].columns);
}

static coevo_status describe_loaded(struct descriptions *all, struct cv_alignments *loaded)
{
    CV_TRY(cv_annotate(all->ctx, loaded->items, loaded->count, true));
    for (int64_t i = 0; i < loaded->count; i++) {
        cv_note_rare_letters(all->ctx, loaded->items[i]->path, loaded->items[i]->rare_letters);
        note_chains(all->ctx, loaded->items[i]);
        CV_TRY(describe(all, loaded->items[i]));
    }
    cv_alignments_free(loaded);
    return COEVO_OK;
}

/* One file is held at a time, unless tables apply: those are read once, for all the rows. */
static coevo_status describe_files(struct descriptions *all, const struct cv_paths *files,
                                   struct cv_alignments *loaded)
{
    for (int64_t i = 0; i < files->count; i++) {
        struct cv_alignment_source source = {files->names[i], .path = files->items[i]};
        CV_TRY(cv_load_alignments(all->ctx, source, loaded));
        if (i == files->count - 1 || !cv_has_annotations(all->ctx))
            CV_TRY(describe_loaded(all, loaded));
    }
    return COEVO_OK;
}

coevo_status coevo_alignment_describe_files(coevo_context *ctx, const char *const *paths,
                                            int64_t path_count, coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, paths && path_count > 0 && table);
    struct cv_paths files = {0};
    struct cv_alignments loaded = {0};
    struct descriptions all = {.ctx = ctx};
    coevo_status status = cv_expand_paths(ctx, paths, path_count, &files);
    if (status == COEVO_OK)
        status = describe_files(&all, &files, &loaded);
    cv_alignments_free(&loaded);
    cv_paths_free(&files);
    return finish(&all, status, table);
}
