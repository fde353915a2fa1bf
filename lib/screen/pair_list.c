/* pair_list.c: the table of pairs that a user wants screened. */
#include "core/input/sheet.h"
#include "screen/selection.h"

#include <inttypes.h>

static const int64_t MOST_CHOSEN_FROM = 1000000000000000;

struct coevo_pair_list {
    char *name;
    struct cv_sheet sheet;
};

enum { FAMILY_A, FAMILY_B, SCORE, CHOSEN_FROM, COLUMN_COUNT };

static const struct cv_sheet_column columns[COLUMN_COUNT] = {
    {"family_a|family_1|family1|protein_a|protein_1|protein1|bait", false},
    {"family_b|family_2|family2|protein_b|protein_2|protein2|prey", false},
    {"score", true},
    {"chosen_from", true},
};

/* From memory if there is `data`. */
static coevo_status fill_list(coevo_context *ctx, const char *name, const void *data, int64_t size,
                              coevo_pair_list *list)
{
    list->name = cv_strdup(ctx, name);
    if (!list->name)
        return COEVO_ERR_MEMORY;
    struct cv_sheet sheet;
    CV_TRY(data ? cv_sheet_read_memory(ctx, list->name, data, (size_t)size, columns, COLUMN_COUNT,
                                       &sheet)
                : cv_sheet_read(ctx, list->name, columns, COLUMN_COUNT, &sheet));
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
    CV_REQUIRE(ctx, data && list);
    CV_REQUIRE_RANGE(ctx, size, 0, INT64_MAX - 1);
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

static coevo_status resolve_entry(coevo_context *ctx, const struct cv_sheet *sheet, int64_t entry,
                                  const coevo_ranking *ranking, struct cv_family_pair *pair)
{
    int64_t found[2];
    for (int side = FAMILY_A; side <= FAMILY_B; side++) {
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
    *pair = cv_family_pair_of(found[0], found[1]);
    return COEVO_OK;
}

/* The largest, since a list may be put together from several. */
static coevo_status read_chosen_from(coevo_context *ctx, const struct cv_sheet *sheet,
                                     int64_t *chosen_from)
{
    for (int64_t entry = 0; entry < sheet->row_count; entry++) {
        if (!*cv_sheet_text(sheet, entry, CHOSEN_FROM))
            continue;
        int64_t number;
        CV_TRY(cv_sheet_integer(ctx, sheet, entry, CHOSEN_FROM, &number));
        if (number < 1 || number > MOST_CHOSEN_FROM)
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%" PRId64 ": chosen_from cannot be %" PRId64 "; give the number of "
                           "pairs that the list was chosen from",
                           sheet->name, sheet->lines[entry], number);
        *chosen_from = cv_max(*chosen_from, number);
    }
    return COEVO_OK;
}

coevo_status cv_pair_list_resolve(coevo_context *ctx, const coevo_pair_list *list, int64_t bait,
                                  const coevo_ranking *ranking, struct cv_shortlist *shortlist)
{
    const struct cv_sheet *sheet = &list->sheet;
    *shortlist = (struct cv_shortlist){.count = sheet->row_count};
    shortlist->pairs = cv_alloc(ctx, sheet->row_count, sizeof *shortlist->pairs);
    if (!shortlist->pairs)
        return COEVO_ERR_MEMORY;
    for (int64_t entry = 0; entry < sheet->row_count; entry++)
        CV_TRY(resolve_entry(ctx, sheet, entry, ranking, &shortlist->pairs[entry]));
    if (!sheet->has_header || ctx->options.chosen_from != CV_AUTO)
        return COEVO_OK;
    CV_TRY(read_chosen_from(ctx, sheet, &shortlist->chosen_from));
    if (shortlist->chosen_from == 0 && sheet->present[SCORE]) {
        shortlist->chosen_from = cv_count_possible_pairs(ranking, bait);
        cv_note(ctx,
                "%s has scores, so its pairs are taken to be the best of all possible ones; if "
                "they were chosen without these alignments, set `chosen-from` to 0",
                sheet->name);
    }
    return COEVO_OK;
}
