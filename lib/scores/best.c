/* best.c: the best residue pairs between two families, and the interaction score. */
#include "core/memory.h"
#include "scores/scores.h"

static int compare_pairs(const void *left, const void *right)
{
    const struct cv_residue_pair *a = left, *b = right;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return a->column_a != b->column_a ? a->column_a - b->column_a : a->column_b - b->column_b;
}

/* Puts `pair` in place of the root of a heap that has its worst pair there. */
static void replace_worst(struct cv_residue_pair *heap, int64_t count, struct cv_residue_pair pair)
{
    int64_t at = 0;
    for (int64_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && compare_pairs(&heap[child + 1], &heap[child]) > 0;
        if (compare_pairs(&heap[child], &pair) <= 0)
            break;
        heap[at] = heap[child];
    }
    heap[at] = pair;
}

int64_t cv_scores_best_between(const coevo_scores *scores, int64_t family_a, int64_t family_b,
                               int64_t most, struct cv_residue_pair *best)
{
    const struct cv_family *a = &scores->layout.families[family_a];
    const struct cv_family *b = &scores->layout.families[family_b];
    int64_t count = cv_min(most, a->columns * b->columns);
    for (int64_t at = 0; at < count; at++)
        best[at] = (struct cv_residue_pair){.score = -__builtin_inff()};
    for (int64_t i = a->first_column; count > 0 && i < a->first_column + a->columns; i++)
        for (int64_t j = b->first_column; j < b->first_column + b->columns; j++) {
            float score = scores->values[i * scores->layout.columns + j];
            if (score > best[0].score)
                replace_worst(best, count,
                              (struct cv_residue_pair){(int32_t)i, (int32_t)j, score, 0});
        }
    if (count > 0)
        qsort(best, (size_t)count, sizeof *best, compare_pairs);
    for (int64_t at = 0; at < count; at++)
        best[at].confidence = cv_scores_confidence(scores, best[at].column_a, best[at].column_b);
    return count;
}

coevo_status coevo_scores_interaction(coevo_context *ctx, const coevo_scores *scores,
                                      int64_t family_a, int64_t family_b, double *score)
{
    CV_REQUIRE(ctx, scores && score);
    CV_TRY(cv_require_two_families(ctx, scores, family_a, family_b, __func__));
    struct cv_residue_pair *best = cv_alloc(ctx, ctx->options.top, sizeof *best);
    if (!best)
        return COEVO_ERR_MEMORY;
    int64_t count = cv_scores_best_between(scores, family_a, family_b, ctx->options.top, best);
    double sum = 0;
    for (int64_t at = 0; at < count; at++)
        sum += best[at].score;
    *score = sum / (double)count;
    free(best);
    return COEVO_OK;
}
