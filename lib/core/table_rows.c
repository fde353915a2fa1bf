/* table_rows.c: filling a table row by row. */
#include "core/table_rows.h"

void cv_rows_start(coevo_context *ctx, const struct cv_column *columns, int64_t most,
                   struct cv_rows *rows)
{
    int count = 0;
    while (columns[count].name)
        count++;
    *rows = (struct cv_rows){.ctx = ctx};
    rows->status = cv_require_memory(ctx, (double)most * count * sizeof(double), "the table");
    if (rows->status == COEVO_OK)
        rows->status = cv_table_new(ctx, columns, count, most, &rows->table);
    if (rows->status == COEVO_OK)
        rows->table->row_count = 0;
}

static void move_on(struct cv_rows *rows)
{
    if (++rows->column < rows->table->column_count)
        return;
    rows->column = 0;
    if (++rows->table->row_count % 4096 == 0)
        rows->status = cv_poll(rows->ctx);
}

void cv_rows_text(struct cv_rows *rows, const char *text)
{
    int32_t number = 0;
    if (rows->status == COEVO_OK)
        rows->status = cv_glossary_add(rows->ctx, &rows->texts, text, &number);
    if (rows->status != COEVO_OK)
        return;
    rows->table->texts[rows->column][rows->table->row_count] =
        cv_glossary_text(&rows->texts, number);
    move_on(rows);
}

void cv_rows_number(struct cv_rows *rows, double number)
{
    if (rows->status != COEVO_OK)
        return;
    rows->table->numbers[rows->column][rows->table->row_count] = number;
    move_on(rows);
}

coevo_status cv_rows_finish(struct cv_rows *rows, coevo_table **table)
{
    if (rows->status == COEVO_OK) {
        rows->table->strings = rows->texts.strings;
        rows->texts.strings = (struct cv_arena){0};
        *table = rows->table;
    } else {
        coevo_table_free(rows->table);
    }
    cv_glossary_free(&rows->texts);
    return rows->status;
}
