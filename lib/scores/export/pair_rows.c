/* pair_rows.c: one residue pair as a row of a table, or as a line of text. */
#include "scores/export/pair_rows.h"

#include "core/output.h"

#include <math.h>
#include <string.h>

enum { COLUMN_COUNT = 10 };

static const struct cv_column columns[COLUMN_COUNT] = {
    {"family_a", CV_TEXT},     {"column_a", CV_INTEGER}, {"family_b", CV_TEXT},
    {"column_b", CV_INTEGER},  {"score", CV_REAL},       {"confidence", CV_REAL},
    {"residue_a", CV_INTEGER}, {"letter_a", CV_TEXT},    {"residue_b", CV_INTEGER},
    {"letter_b", CV_TEXT},
};

struct cells {
    const char *texts[COLUMN_COUNT];
    double numbers[COLUMN_COUNT];
};

/* A literal, so that a table needs no copy of it. */
static const char *letter_text(char letter)
{
    static const char letters[][2] = {"A", "B", "C", "D", "E", "F", "G", "H", "I",
                                      "J", "K", "L", "M", "N", "O", "P", "Q", "R",
                                      "S", "T", "U", "V", "W", "X", "Y", "Z"};
    letter = cv_to_upper(letter);
    return cv_is_upper(letter) ? letters[letter - 'A'] : "-";
}

static double residue_number(const struct cv_pair_end *end)
{
    return end->letter == '-' ? NAN : (double)end->residue;
}

static struct cells cells_of(const struct cv_pair_row *row)
{
    return (struct cells){
        .texts[0] = row->a.family,
        .numbers[1] = (double)(row->a.column + 1),
        .texts[2] = row->b.family,
        .numbers[3] = (double)(row->b.column + 1),
        .numbers[4] = row->score,
        .numbers[5] = row->confidence,
        .numbers[6] = residue_number(&row->a),
        .texts[7] = letter_text(row->a.letter),
        .numbers[8] = residue_number(&row->b),
        .texts[9] = letter_text(row->b.letter),
    };
}

coevo_status cv_pair_table_new(coevo_context *ctx, int64_t row_count, coevo_table **table)
{
    *table = NULL;
    CV_TRY(cv_require_memory(ctx, (double)row_count * COLUMN_COUNT * sizeof(double),
                             "the table of residue pairs"));
    return cv_table_new(ctx, columns, COLUMN_COUNT, row_count, table);
}

/* Rows share the copy of a name with a row not far above, if one has it. */
static const char *keep_name(coevo_context *ctx, coevo_table *table, int column, int64_t index,
                             const char *name)
{
    for (int64_t above = index - 1; above >= cv_max(0, index - 32); above--)
        if (strcmp(table->texts[column][above], name) == 0)
            return table->texts[column][above];
    return cv_table_keep(ctx, table, name);
}

coevo_status cv_pair_table_set(coevo_context *ctx, coevo_table *table, int64_t index,
                               const struct cv_pair_row *row)
{
    struct cells cells = cells_of(row);
    cells.texts[0] = keep_name(ctx, table, 0, index, row->a.family);
    cells.texts[2] = keep_name(ctx, table, 2, index, row->b.family);
    if (!cells.texts[0] || !cells.texts[2])
        return COEVO_ERR_MEMORY;
    for (int column = 0; column < COLUMN_COUNT; column++)
        if (columns[column].kind == CV_TEXT)
            table->texts[column][index] = cells.texts[column];
        else
            table->numbers[column][index] = cells.numbers[column];
    return COEVO_OK;
}

void cv_put_pair_header(coevo_output *output)
{
    for (int column = 0; column < COLUMN_COUNT; column++)
        cv_putf(output, "%s%c", columns[column].name, column + 1 < COLUMN_COUNT ? '\t' : '\n');
}

void cv_put_pair_row(coevo_output *output, const struct cv_pair_row *row)
{
    struct cells cells = cells_of(row);
    for (int column = 0; column < COLUMN_COUNT; column++) {
        if (columns[column].kind == CV_TEXT)
            cv_put_text_cell(output, cells.texts[column], '\t');
        else
            cv_put_number_cell(output, cells.numbers[column], columns[column].kind);
        cv_put_bytes(output, column + 1 < COLUMN_COUNT ? "\t" : "\n", 1);
    }
}
