/* layout.c: which family each column belongs to. */
#include "alignment/layout.h"

#include <string.h>

int64_t cv_count_residues(const uint8_t *states, int64_t count)
{
    int64_t residues = 0;
    for (int64_t i = 0; i < count; i++)
        residues += states[i] != CV_GAP;
    return residues;
}

coevo_status cv_layout_new(coevo_context *ctx, int64_t columns, int64_t family_count,
                           struct cv_layout *layout)
{
    *layout = (struct cv_layout){.columns = columns, .family_count = family_count};
    layout->families = cv_alloc(ctx, family_count, sizeof *layout->families);
    layout->residue_numbers = cv_alloc(ctx, columns, sizeof *layout->residue_numbers);
    layout->residue_letters = cv_alloc(ctx, columns + 1, 1);
    if (layout->families && layout->residue_numbers && layout->residue_letters)
        return COEVO_OK;
    cv_layout_free(layout);
    return COEVO_ERR_MEMORY;
}

/* For a family that is known by its columns alone, as in a stored model. X stands for the residues
 * that its numbering skips; numbers that do not rise are given anew. */
static coevo_status query_from_columns(coevo_context *ctx, struct cv_layout *layout,
                                       struct cv_family *family)
{
    int64_t *numbers = layout->residue_numbers + family->first_column, first = 0, last = 0;
    const char *letters = layout->residue_letters + family->first_column;
    bool rising = true;
    for (int64_t i = 0; i < family->columns; i++) {
        if (numbers[i] == 0)
            continue;
        first = first ? first : numbers[i];
        rising = rising && numbers[i] > last && numbers[i] - first < CV_MAX_ROWS;
        last = numbers[i];
    }
    if (!rising) {
        first = 1;
        last = 0;
        for (int64_t i = 0; i < family->columns; i++)
            numbers[i] = numbers[i] ? ++last : 0;
    }
    family->query_start = cv_max(first, 1);
    int64_t length = last - family->query_start + 1;
    family->query = cv_alloc(ctx, length + 1, 1);
    if (!family->query)
        return COEVO_ERR_MEMORY;
    memset(family->query, 'X', (size_t)length);
    for (int64_t i = 0; i < family->columns; i++)
        if (numbers[i] != 0)
            family->query[numbers[i] - first] = letters[i];
    return COEVO_OK;
}

coevo_status cv_layout_append(coevo_context *ctx, const struct cv_layout *from, int64_t family,
                              struct cv_layout *to, int64_t index)
{
    const struct cv_family *source = &from->families[family];
    struct cv_family *target = &to->families[index];
    target->first_column = index > 0 ? target[-1].first_column + target[-1].columns : 0;
    target->columns = source->columns;
    for (int64_t i = 0; i < source->columns; i++) {
        int64_t at = source->first_column + i;
        to->residue_numbers[target->first_column + i] = from->residue_numbers[at];
        to->residue_letters[target->first_column + i] = from->residue_letters[at];
    }
    target->name = cv_strdup(ctx, source->name);
    if (!target->name)
        return COEVO_ERR_MEMORY;
    target->copies = cv_max(source->copies, 1);
    if (!source->query)
        return query_from_columns(ctx, to, target);
    target->query_start = source->query_start;
    target->query = cv_strdup(ctx, source->query);
    return target->query ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_layout_copy(coevo_context *ctx, const struct cv_layout *from, struct cv_layout *to)
{
    coevo_status status = cv_layout_new(ctx, from->columns, from->family_count, to);
    for (int64_t i = 0; status == COEVO_OK && i < from->family_count; i++)
        status = cv_layout_append(ctx, from, i, to, i);
    if (status != COEVO_OK)
        cv_layout_free(to);
    return status;
}

void cv_layout_free(struct cv_layout *layout)
{
    for (int64_t i = 0; layout->families && i < layout->family_count; i++) {
        free(layout->families[i].name);
        free(layout->families[i].query);
    }
    free(layout->families);
    free(layout->residue_numbers);
    free(layout->residue_letters);
    *layout = (struct cv_layout){0};
}

/* The numbers of a family's first and last residue. */
static void find_extent(const struct cv_layout *layout, const struct cv_family *family,
                        int64_t *first, int64_t *last)
{
    const int64_t *numbers = layout->residue_numbers + family->first_column;
    *first = family->query ? family->query_start : numbers[0];
    *last =
        family->query ? *first + (int64_t)strlen(family->query) - 1 : numbers[family->columns - 1];
}

bool cv_layout_number_through(const struct cv_layout *layout, int64_t *numbers)
{
    bool rising = true;
    for (int64_t column = 0; column < layout->columns; column++)
        rising &=
            layout->residue_numbers[column] > 0 && layout->residue_numbers[column] < INT32_MAX;
    int64_t next = 0, first, last;
    for (int64_t i = 0; rising && i < layout->family_count; i++) {
        const struct cv_family *family = &layout->families[i];
        find_extent(layout, family, &first, &last);
        next = i == 0 ? first : next;
        for (int64_t at = family->first_column; at < family->first_column + family->columns; at++) {
            numbers[at] = next + layout->residue_numbers[at] - first;
            rising &= numbers[at] > (at ? numbers[at - 1] : 0) && numbers[at] <= INT32_MAX;
        }
        next += last - first + 1;
    }
    for (int64_t column = 0; !rising && column < layout->columns; column++)
        numbers[column] = column + 1;
    return rising;
}
