/* table.c: the table handle. */
#include "core/table.h"

#include <math.h>
#include <string.h>

static bool add_column(coevo_context *ctx, coevo_table *table, struct cv_column column)
{
    int index = table->column_count++;
    table->columns[index] = column;
    if (column.kind == CV_TEXT) {
        const char **texts = table->texts[index] = cv_alloc(ctx, table->row_count, sizeof *texts);
        for (int64_t row = 0; texts && row < table->row_count; row++)
            texts[row] = "";
        return texts;
    }
    double *numbers = table->numbers[index] = cv_alloc(ctx, table->row_count, sizeof *numbers);
    for (int64_t row = 0; numbers && row < table->row_count; row++)
        numbers[row] = NAN;
    return numbers;
}

coevo_status cv_table_new(coevo_context *ctx, const struct cv_column *columns, int column_count,
                          int64_t row_count, coevo_table **table)
{
    *table = NULL;
    CV_REQUIRE(ctx, column_count <= CV_MAX_TABLE_COLUMNS);
    coevo_table *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    made->row_count = row_count;
    for (int index = 0; index < column_count; index++)
        if (!add_column(ctx, made, columns[index])) {
            coevo_table_free(made);
            return COEVO_ERR_MEMORY;
        }
    *table = made;
    return COEVO_OK;
}

const char *cv_table_keep(coevo_context *ctx, coevo_table *table, const char *text)
{
    return cv_arena_copy(ctx, &table->strings, text, strlen(text));
}

static int find_column(const coevo_table *table, const char *name)
{
    for (int index = 0; table && name && index < table->column_count; index++)
        if (strcmp(table->columns[index].name, name) == 0)
            return index;
    return -1;
}

int64_t coevo_table_row_count(const coevo_table *table)
{
    return table ? table->row_count : -1;
}

int64_t coevo_table_column_count(const coevo_table *table)
{
    return table ? table->column_count : -1;
}

const char *coevo_table_column_name(const coevo_table *table, int64_t index)
{
    return table && index >= 0 && index < table->column_count ? table->columns[index].name : NULL;
}

const double *coevo_table_numbers(const coevo_table *table, const char *name)
{
    int index = find_column(table, name);
    return index < 0 ? NULL : table->numbers[index];
}

int32_t coevo_table_is_integer(const coevo_table *table, const char *name)
{
    int index = find_column(table, name);
    return index < 0 ? -1 : table->columns[index].kind == CV_INTEGER;
}

const char *const *coevo_table_texts(const coevo_table *table, const char *name)
{
    int index = find_column(table, name);
    return index < 0 ? NULL : table->texts[index];
}

void coevo_table_free(coevo_table *table)
{
    if (!table)
        return;
    for (int index = 0; index < table->column_count; index++) {
        free(table->numbers[index]);
        free(table->texts[index]);
    }
    cv_arena_free(&table->strings);
    free(table);
}
