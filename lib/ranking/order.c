/* order.c: a ranking's q-values and the order of its rows. */
#include "ranking/ranking.h"
#include "verdict/verdict.h"

#include <math.h>

static int by_families(const void *left, const void *right)
{
    const struct cv_ranked_pair *a = left, *b = right;
    return a->family_a != b->family_a ? a->family_a - b->family_a : a->family_b - b->family_b;
}

static int best_first(const void *left, const void *right)
{
    const struct cv_ranked_pair *a = left, *b = right;
    if (isnan(a->score) != isnan(b->score))
        return isnan(a->score) ? 1 : -1;
    if (!isnan(a->score) && a->evidence != b->evidence)
        return a->evidence > b->evidence ? -1 : 1;
    if (!isnan(a->score) && a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return by_families(left, right);
}

void cv_ranking_sort_by_families(coevo_ranking *ranking)
{
    qsort(ranking->pairs, (size_t)ranking->pair_count, sizeof *ranking->pairs, by_families);
}

void cv_ranking_sort_best_first(coevo_ranking *ranking)
{
    qsort(ranking->pairs, (size_t)ranking->pair_count, sizeof *ranking->pairs, best_first);
}

coevo_status cv_ranking_set_q_values(coevo_context *ctx, coevo_ranking *ranking)
{
    int64_t count = ranking->pair_count, tests = ranking->chosen_from;
    double *p_values = cv_alloc(ctx, 2 * count, sizeof *p_values);
    if (!p_values)
        return COEVO_ERR_MEMORY;
    double *q_values = p_values + count;
    for (int64_t index = 0; index < count; index++) {
        p_values[index] = ranking->pairs[index].p_value;
        tests -= isnan(p_values[index]) != 0;
    }
    coevo_status status = cv_q_values(ctx, p_values, count, tests, q_values);
    for (int64_t index = 0; status == COEVO_OK && index < count; index++)
        ranking->pairs[index].q_value = q_values[index];
    free(p_values);
    return status;
}
