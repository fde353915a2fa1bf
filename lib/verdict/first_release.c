/* first_release.c: the verdict on a screen that the first release stored. Its numbers never change.
 *
 *   excess = ln(peak - 0.5) - 2.6 ln(tail / 2.7) cells / (cells + 1000) - 0.95
 *
 * follows a Gumbel law without an interaction. The law starts from a prior, which the screen's own
 * pairs update.
 */
#include "verdict/first_release.h"

#include "core/memory.h"
#include "potts/recipe.h"

#include <math.h>

/* The indices of cv_first_summary.values. */
enum { PEAK, TAIL, CELLS, EFFECTIVE_ROWS };

enum { FEWEST_EFFECTIVE_ROWS = 50, FEWEST_NOISE_CELLS = 200 };

static const double SCREEN_TAIL_CELLS = 3000;

struct gumbel {
    double median, scale;
    double pairs; /* how many pairs' worth of data the scale rests on */
};

/* The prior has a median of 0, and counts as this many pairs. */
static const double USUAL_SCALE = 0.21, MEDIAN_PRIOR_PAIRS = 2, SCALE_PRIOR_PAIRS = 12;

/* Unrelated pairs hardly ever pass this, so pairs that do are kept out of the fit. That matters in
 * a small complex, where half of the pairs may be true. */
static const double BEYOND_NOISE = 1.05;

static double gumbel_quantile(double level)
{
    return -log(-log(level));
}

static double quantile(const double *falling, int64_t count, double level)
{
    double position = (1 - level) * (double)(count - 1);
    int64_t before = (int64_t)position;
    return falling[before] + (position - (double)before) * (falling[before + 1] - falling[before]);
}

/* `excesses` are sorted, largest first. */
static struct gumbel fit_null(const double *excesses, int64_t count)
{
    for (; count > 0 && *excesses >= BEYOND_NOISE; count--)
        excesses++;
    if (count < 2)
        return (struct gumbel){0, USUAL_SCALE, SCALE_PRIOR_PAIRS};
    double others = (double)(count - 1);
    double scale = (quantile(excesses, count, 0.8) - quantile(excesses, count, 0.2)) /
                   (gumbel_quantile(0.8) - gumbel_quantile(0.2));
    return (struct gumbel){
        .median = quantile(excesses, count, 0.5) * others / (others + MEDIAN_PRIOR_PAIRS),
        .scale = (others * scale + SCALE_PRIOR_PAIRS * USUAL_SCALE) / (others + SCALE_PRIOR_PAIRS),
        .pairs = others + SCALE_PRIOR_PAIRS,
    };
}

static double p_value_of(const struct gumbel *null, double excess)
{
    /* Averaged over what the scale might be, the tail e^-u becomes (1 + u/n)^-n. */
    double u = (excess - null->median) / null->scale + gumbel_quantile(0.5);
    double expected = u > 0 ? pow(1 + u / null->pairs, -null->pairs) : exp(-u);
    return -expm1(-expected);
}

static double excess_over_tail(double peak, double tail, double cells)
{
    /* Normal noise has a tail of 2.33, and none is taken to be lighter. */
    double heaviness = log(fmax(tail, 2.33) / 2.7) * cells / (cells + 1000);
    return log(fmax(peak - 0.5, 0.1)) - 2.6 * heaviness - 0.95;
}

static const char *reason_to_withhold(const struct cv_first_summary *summary)
{
    if (!(summary->values[EFFECTIVE_ROWS] >= FEWEST_EFFECTIVE_ROWS))
        return "too shallow, with too few effective rows";
    if (!(summary->values[CELLS] >= FEWEST_NOISE_CELLS))
        return "too few columns vary to measure the noise";
    return NULL;
}

struct judged {
    double excess;
    struct cv_first_verdict *pair;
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
static double usual_tail(const struct cv_first_verdict *pairs, int64_t count, double *scratch)
{
    int64_t kept = 0;
    for (int64_t at = 0; at < count; at++)
        if (!reason_to_withhold(&pairs[at].summary))
            scratch[kept++] = pairs[at].summary.values[TAIL];
    qsort(scratch, (size_t)kept, sizeof *scratch, largest_first);
    return kept ? scratch[kept / 2] : NAN;
}

/* In few cells a weak interface thickens the tail, so its tail leans on the screen's. */
static double excess_of(const struct cv_first_summary *summary, double screen_tail)
{
    double cells = summary->values[CELLS], tail = summary->values[TAIL];
    if (!isnan(screen_tail))
        tail = (cells * tail + SCREEN_TAIL_CELLS * screen_tail) / (cells + SCREEN_TAIL_CELLS);
    return excess_over_tail(summary->values[PEAK], tail, cells);
}

/* Benjamini and Hochberg's q-values. */
static void give_verdicts(struct judged *judged, double *excesses, int64_t count)
{
    qsort(judged, (size_t)count, sizeof *judged, strongest_first);
    for (int64_t at = 0; at < count; at++)
        excesses[at] = judged[at].excess;
    struct gumbel null = fit_null(excesses, count);
    double least = 1;
    for (int64_t at = count - 1; at >= 0; at--) {
        struct cv_first_verdict *pair = judged[at].pair;
        pair->p_value = p_value_of(&null, excesses[at]);
        pair->q_value = least = fmin(least, pair->p_value * (double)count / (double)(at + 1));
    }
}

coevo_status cv_first_judge(coevo_context *ctx, struct cv_first_verdict *pairs, int64_t count)
{
    struct judged *judged = cv_alloc(ctx, count, sizeof *judged);
    double *excesses = cv_alloc(ctx, count, sizeof *excesses);
    bool allocated = judged && excesses;
    double screen_tail = allocated ? usual_tail(pairs, count, excesses) : NAN;
    int64_t judged_count = 0;
    for (int64_t at = 0; allocated && at < count; at++) {
        struct cv_first_verdict *pair = &pairs[at];
        double excess = excess_of(&pair->summary, screen_tail);
        pair->p_value = pair->q_value = NAN;
        pair->withheld = reason_to_withhold(&pair->summary);
        if (!pair->withheld)
            judged[judged_count++] = (struct judged){excess, pair};
        /* A pair without a verdict keeps its order among its like, after all the others. */
        pair->evidence = cv_recipe_is_published(&ctx->options) ? pair->summary.score
                         : pair->withheld                      ? excess - 1000
                                                               : excess;
    }
    if (allocated)
        give_verdicts(judged, excesses, judged_count);
    free(judged);
    free(excesses);
    return allocated ? COEVO_OK : COEVO_ERR_MEMORY;
}
