/* pair_list.c: the table of pairs that a user wants screened. */
#include "core/input/sheet.h"
#include "screen/selection.h"

#include <inttypes.h>

struct coevo_pair_list {
    char *name;
    struct cv_sheet sheet;
};

static const struct cv_sheet_column columns[] = {
    {"family_a|family_1|family1|protein_a|protein_1|protein1|bait", false},
    {"family_b|family_2|family2|protein_b|protein_2|protein2|prey", false},
};

/* From memory if there is `data`. */
static coevo_status fill_list(coevo_context *ctx, const char *name, const void *data, int64_t size,
                              coevo_pair_list *list)
{
    list->name = cv_strdup(ctx, name);
    if (!list->name)
        return COEVO_ERR_MEMORY;
    struct cv_sheet sheet;
    CV_TRY(data ? cv_sheet_read_memory(ctx, list->name, data, (size_t)size, columns, 2, &sheet)
                : cv_sheet_read(ctx, list->name, columns, 2, &sheet));
    list->sheet = sheet;
    if (sheet.row_count == 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: it lists no pairs; give a row with family_a and family_b for each",
                       sheet.name);
    return COEVO_OK;
}

static coevo_status read_list(coevo_context *ctx, const char *name, const void *data, int64_t size,
                              coevo_pair_list **list)
{
    coevo_pair_list *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = made ? fill_list(ctx, name, data, size, made) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        *list = made;
    else
        coevo_pair_list_free(made);
    return status;
}

coevo_status coevo_pair_list_read(coevo_context *ctx, const char *path, coevo_pair_list **list)
{
    CV_CLEAR(list);
    CV_REQUIRE(ctx, path && list);
    return read_list(ctx, path, NULL, 0, list);
}

coevo_status coevo_pair_list_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                         coevo_pair_list **list)
{
    CV_CLEAR(list);
    CV_REQUIRE(ctx, data && size >= 0 && list);
    return read_list(ctx, "the list of pairs", data, size, list);
}

void coevo_pair_list_free(coevo_pair_list *list)
{
    if (!list)
        return;
    cv_sheet_free(&list->sheet);
    free(list->name);
    free(list);
}

int64_t cv_pair_list_count(const coevo_pair_list *list)
{
    return list->sheet.row_count;
}

coevo_status cv_pair_list_resolve(coevo_context *ctx, const coevo_pair_list *list, int64_t entry,
                                  const coevo_ranking *ranking, int32_t *families)
{
    const struct cv_sheet *sheet = &list->sheet;
    int64_t found[2];
    for (int side = 0; side < 2; side++) {
        const char *name = cv_sheet_text(sheet, entry, side);
        found[side] = cv_ranking_find_family(ranking, name);
        if (found[side] < 0)
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "%s:%" PRId64 ": no family is called \"%.200s\"; a family's name is its "
                           "file's name up to the first dot, such as \"%.200s\"",
                           sheet->name, sheet->lines[entry], name, ranking->families[0].name);
    }
    if (found[0] == found[1])
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s:%" PRId64 ": \"%.200s\" is paired with itself, which cannot be "
                       "screened; remove the row",
                       sheet->name, sheet->lines[entry], ranking->families[found[0]].name);
    families[0] = (int32_t)cv_min(found[0], found[1]);
    families[1] = (int32_t)cv_max(found[0], found[1]);
    return COEVO_OK;
}
