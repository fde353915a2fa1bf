/* verdict.c: a protein pair's evidence, and the p- and q-values of a screen. */
#include "verdict/verdict.h"

#include "core/memory.h"
#include "potts/recipe.h"
#include "scores/noise.h"
#include "verdict/null.h"

#include <math.h>

/* The places in cv_evidence.values. Screen folders store them: only append. */
enum { PEAK, TAIL, CELLS, EFFECTIVE_ROWS };

static const double SCREEN_TAIL_CELLS = 3000;

coevo_status cv_weigh_pair(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                           int64_t family_b, struct cv_evidence *evidence)
{
    const struct cv_noise *noise =
        &scores->noise[family_a * scores->layout.family_count + family_b];
    *evidence = (struct cv_evidence){.values = {[PEAK] = noise->peak,
                                                [TAIL] = noise->tail,
                                                [CELLS] = (double)noise->cells,
                                                [EFFECTIVE_ROWS] = scores->effective_rows}};
    return coevo_scores_interaction(ctx, scores, family_a, family_b, &evidence->score);
}

static const char *reason_to_withhold(const struct cv_evidence *evidence)
{
    if (!(evidence->values[EFFECTIVE_ROWS] >= CV_FEWEST_EFFECTIVE_ROWS))
        return "too shallow, with too few effective rows";
    if (!(evidence->values[CELLS] >= CV_FEWEST_NOISE_CELLS))
        return "too few columns vary to measure the noise";
    return NULL;
}

struct judged {
    double excess;
    struct cv_verdict *pair;
};

static int strongest_first(const void *left, const void *right)
{
    const struct judged *a = left, *b = right;
    return (a->excess < b->excess) - (a->excess > b->excess);
}

static int largest_first(const void *left, const void *right)
{
    const double *a = left, *b = right;
    return (*a < *b) - (*a > *b);
}

/* The median tail of the pairs that get a verdict, or NaN. `scratch` has room for all pairs. */
static double usual_tail(const struct cv_verdict *pairs, int64_t count, double *scratch)
{
    int64_t kept = 0;
    for (int64_t at = 0; at < count; at++)
        if (!reason_to_withhold(&pairs[at].evidence))
            scratch[kept++] = pairs[at].evidence.values[TAIL];
    qsort(scratch, (size_t)kept, sizeof *scratch, largest_first);
    return kept ? scratch[kept / 2] : NAN;
}

/* In a small block a weak interface thickens the tail, so its tail leans on the screen's. */
static double excess_of(const struct cv_evidence *evidence, double screen_tail)
{
    double cells = evidence->values[CELLS], tail = evidence->values[TAIL];
    if (!isnan(screen_tail))
        tail = (cells * tail + SCREEN_TAIL_CELLS * screen_tail) / (cells + SCREEN_TAIL_CELLS);
    return cv_noise_excess(evidence->values[PEAK], tail, cells);
}

/* Benjamini and Hochberg's q-values. */
static void give_verdicts(struct judged *judged, double *excesses, int64_t count)
{
    qsort(judged, (size_t)count, sizeof *judged, strongest_first);
    for (int64_t at = 0; at < count; at++)
        excesses[at] = judged[at].excess;
    struct cv_null null = cv_null_fit(excesses, count);
    double least = 1;
    for (int64_t at = count - 1; at >= 0; at--) {
        struct cv_verdict *pair = judged[at].pair;
        pair->p_value = cv_null_p_value(&null, excesses[at]);
        pair->q_value = least = fmin(least, pair->p_value * (double)count / (double)(at + 1));
    }
}

coevo_status cv_judge_pairs(coevo_context *ctx, struct cv_verdict *pairs, int64_t count)
{
    struct judged *judged = cv_alloc(ctx, count, sizeof *judged);
    double *excesses = cv_alloc(ctx, count, sizeof *excesses);
    bool allocated = judged && excesses;
    double screen_tail = allocated ? usual_tail(pairs, count, excesses) : NAN;
    int64_t judged_count = 0;
    for (int64_t at = 0; allocated && at < count; at++) {
        struct cv_verdict *pair = &pairs[at];
        double excess = excess_of(&pair->evidence, screen_tail);
        pair->p_value = pair->q_value = NAN;
        pair->withheld = reason_to_withhold(&pair->evidence);
        if (!pair->withheld)
            judged[judged_count++] = (struct judged){excess, pair};
        /* A pair without a verdict keeps its order among its like, after all the others. */
        pair->strength = cv_recipe_is_published(&ctx->options) ? pair->evidence.score
                         : pair->withheld                      ? excess - 1000
                                                               : excess;
    }
    if (allocated)
        give_verdicts(judged, excesses, judged_count);
    free(judged);
    free(excesses);
    return allocated ? COEVO_OK : COEVO_ERR_MEMORY;
}
