/* list.c: an alignment's rows and columns as tables. */
#include "alignment/alignment.h"
#include "core/table.h"

static coevo_status set_text(coevo_context *ctx, coevo_table *table, int column, int64_t line,
                             const char *text)
{
    table->texts[column][line] = cv_table_keep(ctx, table, text);
    return table->texts[column][line] ? COEVO_OK : COEVO_ERR_MEMORY;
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
    enum { FAMILY, COLUMN, RESIDUE, LETTER };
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
