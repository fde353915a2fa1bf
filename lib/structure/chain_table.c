/* chain_table.c: the user's table of which family lies on which chains. */
#include "structure/structure.h"

enum { FAMILY, CHAIN, COLUMNS };
static const struct cv_sheet_column columns[COLUMNS] = {{"family|protein", false},
                                                        {"chain|chains|chain_id", false}};

static coevo_status assign(coevo_context *ctx, struct cv_chain_table *table, int32_t family,
                           int32_t chain)
{
    CV_TRY(cv_reserve(ctx, &table->rows, &table->capacity, table->count + 1, sizeof *table->rows));
    table->rows[table->count++] = (struct cv_assignment){family, chain};
    return COEVO_OK;
}

static coevo_status refuse_chain(coevo_context *ctx, const coevo_structure *structure,
                                 const struct cv_sheet *sheet, int64_t row, struct cv_span name)
{
    char known[400] = "";
    for (int64_t chain = 0, used = 0;
         chain < structure->chain_count && used < (int64_t)sizeof known; chain++)
        used += (int64_t)cv_format(known + used, sizeof known - (size_t)used, " %s",
                                   structure->chains[chain].name);
    return cv_fail(ctx, COEVO_ERR_DATA, "%s:%lld: %s has no protein chain \"%.*s\"; give one of:%s",
                   sheet->name, (long long)sheet->lines[row], structure->name, CV_SHOW(name),
                   known);
}

static coevo_status read_row(coevo_context *ctx, const coevo_structure *structure,
                             const struct cv_sheet *sheet, int64_t row,
                             struct cv_chain_table *table)
{
    static const char separators[] = " \t,;+";
    int32_t family;
    CV_TRY(cv_glossary_add(ctx, &table->families, cv_sheet_text(sheet, row, FAMILY), &family));
    const char *cell = cv_sheet_text(sheet, row, CHAIN);
    if (strcmp(cell, "-") == 0)
        return assign(ctx, table, family, -1);
    do {
        struct cv_span name = {cell, strcspn(cell, separators)};
        int64_t before = table->count;
        for (int32_t chain = 0; chain < structure->chain_count; chain++)
            if (cv_span_is(name, structure->chains[chain].name))
                CV_TRY(assign(ctx, table, family, chain));
        if (table->count == before)
            return refuse_chain(ctx, structure, sheet, row, name);
        cell += name.length + strspn(cell + name.length, separators);
    } while (*cell);
    return COEVO_OK;
}

static coevo_status adopt_and_free(coevo_context *ctx, coevo_structure *structure,
                                   struct cv_sheet *sheet)
{
    struct cv_chain_table table = {0};
    coevo_status status = COEVO_OK;
    for (int64_t row = 0; status == COEVO_OK && row < sheet->row_count; row++)
        status = read_row(ctx, structure, sheet, row, &table);
    cv_sheet_free(sheet);
    cv_chain_table_free(status == COEVO_OK ? &structure->assigned : &table);
    if (status == COEVO_OK)
        structure->assigned = table;
    return status;
}

coevo_status coevo_structure_read_chains(coevo_context *ctx, coevo_structure *structure,
                                         const char *path)
{
    CV_REQUIRE(ctx, structure && path);
    struct cv_sheet sheet;
    CV_TRY(cv_sheet_read(ctx, path, columns, COLUMNS, &sheet));
    return adopt_and_free(ctx, structure, &sheet);
}

coevo_status coevo_structure_read_chains_memory(coevo_context *ctx, coevo_structure *structure,
                                                const void *data, int64_t size)
{
    CV_REQUIRE(ctx, structure && data && size >= 0);
    struct cv_sheet sheet;
    CV_TRY(
        cv_sheet_read_memory(ctx, "the chain table", data, (size_t)size, columns, COLUMNS, &sheet));
    return adopt_and_free(ctx, structure, &sheet);
}

void cv_chain_table_free(struct cv_chain_table *table)
{
    cv_glossary_free(&table->families);
    free(table->rows);
}
