/* choice.c: picking and ordering residue pairs as the options say. */
#include "scores/export/choice.h"

#include <inttypes.h>

enum { SCOPE_ALL, SCOPE_BETWEEN, SCOPE_WITHIN };
enum { DRAWN_SEPARATION = 5 };

static int by_columns(const void *left, const void *right)
{
    const struct cv_chosen_pair *a = left, *b = right;
    return a->column_a != b->column_a ? a->column_a - b->column_a : a->column_b - b->column_b;
}

static int best_first(const void *left, const void *right)
{
    const struct cv_chosen_pair *a = left, *b = right;
    return a->score > b->score ? -1 : a->score < b->score ? 1 : by_columns(left, right);
}

/* Counts the pairs, and lists them too if the choice has room for them. */
static void gather(const struct cv_options *options, int rules, struct cv_choice *choice)
{
    const struct cv_layout *layout = &choice->scores->layout;
    int64_t separation = options->min_separation;
    if (separation == CV_AUTO)
        separation = rules & CV_CHOOSE_FOR_DRAWING ? DRAWN_SEPARATION : 1;
    choice->count = 0;
    for (int32_t i = 0; i < layout->columns; i++)
        for (int32_t j = i + 1; j < layout->columns; j++) {
            bool within = choice->family_of[i] == choice->family_of[j];
            bool gap = layout->residue_letters[i] == '-' || layout->residue_letters[j] == '-';
            if (options->scope == (within ? SCOPE_BETWEEN : SCOPE_WITHIN) ||
                (within && j - i < separation) || (gap && rules & CV_CHOOSE_QUERY_RESIDUES))
                continue;
            if (choice->pairs)
                choice->pairs[choice->count] =
                    (struct cv_chosen_pair){i, j, choice->scores->values[i * layout->columns + j]};
            choice->count++;
        }
}

static void warn_of_gaps(coevo_context *ctx, const struct cv_layout *layout)
{
    int64_t gaps = 0;
    for (int64_t column = 0; column < layout->columns; column++)
        gaps += layout->residue_letters[column] == '-';
    if (gaps > 0)
        cv_warn(ctx,
                "this format names the query's residues, so the columns where it has a gap are "
                "left out (%" PRId64 " of %" PRId64 "); `query` picks another row",
                gaps, layout->columns);
}

coevo_status cv_choose_pairs(coevo_context *ctx, const coevo_scores *scores, int rules,
                             struct cv_choice *choice)
{
    const struct cv_layout *layout = &scores->layout;
    *choice = (struct cv_choice){.scores = scores};
    bool impossible = ctx->options.scope == SCOPE_BETWEEN && layout->family_count < 2;
    if (impossible && layout->families[0].copies > 1)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "%s is %" PRId64 " copies of one chain, and an alignment cannot tell the "
                       "contacts between copies from those within one; set `scope` to all, and "
                       "look for pairs that one copy's fold does not explain",
                       layout->families[0].name, layout->families[0].copies);
    if (impossible)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "there are no residue pairs between families, since there is one family; "
                       "give a second, or another `scope`");
    choice->family_of = cv_alloc(ctx, layout->columns, sizeof *choice->family_of);
    if (!choice->family_of)
        return COEVO_ERR_MEMORY;
    for (int32_t family = 0; family < layout->family_count; family++)
        for (int64_t column = 0; column < layout->families[family].columns; column++)
            choice->family_of[layout->families[family].first_column + column] = family;

    gather(&ctx->options, rules, choice);
    /* Twice, because qsort may take a copy. */
    CV_TRY(cv_require_memory(ctx, 2.0 * (double)choice->count * sizeof *choice->pairs,
                             "sorting the residue pairs"));
    choice->pairs = cv_alloc(ctx, choice->count, sizeof *choice->pairs);
    if (!choice->pairs)
        return COEVO_ERR_MEMORY;
    gather(&ctx->options, rules, choice);
    qsort(choice->pairs, (size_t)choice->count, sizeof *choice->pairs, best_first);

    if (ctx->options.best != CV_AUTO)
        choice->count = cv_min(choice->count, ctx->options.best);
    else if (rules & CV_CHOOSE_FOR_DRAWING)
        choice->count = cv_min(choice->count, layout->columns / 2);
    if (rules & CV_CHOOSE_IN_COLUMN_ORDER)
        qsort(choice->pairs, (size_t)choice->count, sizeof *choice->pairs, by_columns);
    if (rules & CV_CHOOSE_QUERY_RESIDUES)
        warn_of_gaps(ctx, layout);
    return COEVO_OK;
}

void cv_choice_free(struct cv_choice *choice)
{
    free(choice->family_of);
    free(choice->pairs);
}

static struct cv_pair_end end_at(const struct cv_choice *choice, int32_t column)
{
    const struct cv_layout *layout = &choice->scores->layout;
    const struct cv_family *family = &layout->families[choice->family_of[column]];
    return (struct cv_pair_end){family->name, column - family->first_column,
                                layout->residue_numbers[column], layout->residue_letters[column]};
}

struct cv_pair_row cv_choice_row(const struct cv_choice *choice, int64_t index)
{
    const struct cv_chosen_pair *pair = &choice->pairs[index];
    return (struct cv_pair_row){
        end_at(choice, pair->column_a), end_at(choice, pair->column_b), pair->score,
        cv_scores_confidence(choice->scores, pair->column_a, pair->column_b)};
}
