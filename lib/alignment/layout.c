/* layout.c: which family each column belongs to. */
#include "alignment/alignment.h"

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

coevo_status cv_layout_place(coevo_context *ctx, const struct cv_layout *from, int64_t family,
                             struct cv_layout *to, int64_t place)
{
    const struct cv_family *source = &from->families[family];
    struct cv_family *target = &to->families[place];
    target->first_column = place > 0 ? target[-1].first_column + target[-1].columns : 0;
    target->columns = source->columns;
    for (int64_t i = 0; i < source->columns; i++) {
        int64_t at = source->first_column + i;
        to->residue_numbers[target->first_column + i] = from->residue_numbers[at];
        to->residue_letters[target->first_column + i] = from->residue_letters[at];
    }
    target->name = cv_strdup(ctx, source->name);
    return target->name ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_layout_copy(coevo_context *ctx, const struct cv_layout *from, struct cv_layout *to)
{
    coevo_status status = cv_layout_new(ctx, from->columns, from->family_count, to);
    for (int64_t i = 0; status == COEVO_OK && i < from->family_count; i++)
        status = cv_layout_place(ctx, from, i, to, i);
    if (status != COEVO_OK)
        cv_layout_free(to);
    return status;
}

void cv_layout_free(struct cv_layout *layout)
{
    for (int64_t i = 0; layout->families && i < layout->family_count; i++)
        free(layout->families[i].name);
    free(layout->families);
    free(layout->residue_numbers);
    free(layout->residue_letters);
    *layout = (struct cv_layout){0};
}
