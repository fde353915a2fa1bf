/* describe.c: an alignment's size, rows and columns as tables. */
#include "alignment/label.h"
#include "alignment/read.h"
#include "core/table.h"

#include <math.h>

enum { FAMILY, SEQUENCES, COLUMNS, SPECIES, PARALOGS_MEAN, PARALOGS_SD, DESCRIPTION_COLUMNS };

static const struct cv_column description_columns[DESCRIPTION_COLUMNS] = {
    {"family", CV_TEXT},     {"sequences", CV_INTEGER},  {"columns", CV_INTEGER},
    {"species", CV_INTEGER}, {"paralogs_mean", CV_REAL}, {"paralogs_sd", CV_REAL},
};

coevo_status cv_table_deliver(coevo_status status, coevo_table **table)
{
    if (status != COEVO_OK) {
        coevo_table_free(*table);
        *table = NULL;
    }
    return status;
}

static coevo_status set_text(coevo_context *ctx, coevo_table *table, int column, int64_t line,
                             const char *text)
{
    table->texts[column][line] = cv_table_keep(ctx, table, text);
    return table->texts[column][line] ? COEVO_OK : COEVO_ERR_MEMORY;
}

static coevo_status describe(coevo_context *ctx, const coevo_alignment *alignment,
                             coevo_table *table, int64_t line)
{
    struct cv_key_index index;
    CV_TRY(cv_index_species(ctx, alignment, &index));
    double species = 0, squares = 0, rows = (double)index.count;
    for (int64_t first = 0, end; first < index.count; first = end, species++) {
        end = cv_key_run_end(&index, first);
        squares += (double)((end - first) * (end - first));
    }
    free(index.rows);
    table->numbers[SEQUENCES][line] = (double)alignment->rows;
    table->numbers[COLUMNS][line] = (double)alignment->columns;
    table->numbers[SPECIES][line] = species;
    table->numbers[PARALOGS_MEAN][line] = species > 0 ? rows / species : 0;
    table->numbers[PARALOGS_SD][line] =
        species > 1 ? sqrt(fmax(squares - rows * rows / species, 0) / (species - 1)) : 0;
    return set_text(ctx, table, FAMILY, line, alignment->name);
}

coevo_status coevo_alignment_describe(coevo_context *ctx, const coevo_alignment *alignment,
                                      coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, alignment && table);
    CV_TRY(cv_table_new(ctx, description_columns, DESCRIPTION_COLUMNS, 1, table));
    return cv_table_deliver(describe(ctx, alignment, *table, 0), table);
}

static void note_chains(coevo_context *ctx, const coevo_alignment *alignment)
{
    const struct cv_layout *layout = &alignment->layout;
    for (int64_t i = 0; layout->family_count > 1 && i < layout->family_count; i++)
        cv_note(ctx, "%s: holds the chain %s, of %lld columns", alignment->path,
                layout->families[i].name, (long long)layout->families[i].columns);
}

static coevo_status describe_files(coevo_context *ctx, const struct cv_paths *paths,
                                   struct cv_annotations *annotations, coevo_table **table)
{
    CV_TRY(cv_annotations_read(ctx, annotations));
    CV_TRY(cv_table_new(ctx, description_columns, DESCRIPTION_COLUMNS, paths->count, table));
    for (int64_t line = 0; line < paths->count; line++) {
        coevo_alignment *alignment;
        bool has_query;
        CV_TRY(cv_alignment_load(ctx, paths->items[line], &has_query, &alignment));
        cv_note_rare_letters(ctx, alignment->path, alignment->rare_letters);
        note_chains(ctx, alignment);
        coevo_status status = cv_annotate(ctx, annotations, alignment);
        if (status == COEVO_OK)
            status = describe(ctx, alignment, *table, line);
        coevo_alignment_free(alignment);
        CV_TRY(status);
    }
    return cv_annotations_check_used(ctx, annotations);
}

coevo_status coevo_alignment_describe_files(coevo_context *ctx, const char *const *paths,
                                            int64_t path_count, coevo_table **table)
{
    CV_CLEAR(table);
    CV_REQUIRE(ctx, paths && path_count > 0 && table);
    struct cv_paths files = {0};
    struct cv_annotations annotations = {0};
    coevo_status status = cv_expand_paths(ctx, paths, path_count, &files);
    if (status == COEVO_OK)
        status = describe_files(ctx, &files, &annotations, table);
    cv_annotations_free(&annotations);
    cv_paths_free(&files);
    return cv_table_deliver(status, table);
}

coevo_status coevo_alignment_rows(coevo_context *ctx, const coevo_alignment *alignment,
                                  coevo_table **table)
{
    static const struct cv_column columns[] = {
        {"id", CV_TEXT}, {"header", CV_TEXT}, {"species", CV_TEXT}};
    CV_CLEAR(table);
    CV_REQUIRE(ctx, alignment && table);
    coevo_status status = cv_table_new(ctx, columns, 3, alignment->rows, table);
    for (int64_t row = 0; status == COEVO_OK && row < alignment->rows; row++) {
        const struct cv_label *label = &alignment->labels[row];
        const char *texts[] = {label->id, label->header, cv_label_species(label)};
        for (int column = 0; status == COEVO_OK && column < 3; column++)
            status = set_text(ctx, *table, column, row, texts[column]);
    }
    return cv_table_deliver(status, table);
}

static coevo_status list_columns(coevo_context *ctx, const struct cv_layout *layout,
                                 const struct cv_family *family, coevo_table *table)
{
    enum { COLUMN = 1, RESIDUE, LETTER };
    for (int64_t i = 0; i < family->columns; i++) {
        int64_t line = family->first_column + i;
        char letter[] = {layout->residue_letters[line], '\0'};
        CV_TRY(set_text(ctx, table, FAMILY, line, family->name));
        table->numbers[COLUMN][line] = (double)(i + 1);
        if (*letter == '-')
            continue;
        table->numbers[RESIDUE][line] = (double)layout->residue_numbers[line];
        CV_TRY(set_text(ctx, table, LETTER, line, letter));
    }
    return COEVO_OK;
}

coevo_status coevo_alignment_columns(coevo_context *ctx, const coevo_alignment *alignment,
                                     coevo_table **table)
{
    static const struct cv_column columns[] = {
        {"family", CV_TEXT}, {"column", CV_INTEGER}, {"residue", CV_INTEGER}, {"letter", CV_TEXT}};
    CV_CLEAR(table);
    CV_REQUIRE(ctx, alignment && table);
    const struct cv_layout *layout = &alignment->layout;
    coevo_status status = cv_table_new(ctx, columns, 4, layout->columns, table);
    for (int64_t i = 0; status == COEVO_OK && i < layout->family_count; i++)
        status = list_columns(ctx, layout, &layout->families[i], *table);
    return cv_table_deliver(status, table);
}
