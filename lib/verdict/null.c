/* null.c: a Gumbel law, as befits a maximum, with a prior that a screen updates. */
#include "verdict/null.h"

#include <math.h>

/* The prior has a median of 0, and counts as this many pairs. */
static const double USUAL_SCALE = 0.21, MEDIAN_PRIOR_PAIRS = 2, SCALE_PRIOR_PAIRS = 12;

/* Unrelated pairs hardly ever pass this, so pairs that do are kept out of the fit. That matters in
 * a small complex, where half of the pairs may be true. */
static const double BEYOND_NOISE = 1.05;

static double gumbel_quantile(double share)
{
    return -log(-log(share));
}

static double quantile(const double *falling, int64_t count, double share)
{
    double place = (1 - share) * (double)(count - 1);
    int64_t before = (int64_t)place;
    return falling[before] + (place - (double)before) * (falling[before + 1] - falling[before]);
}

struct cv_null cv_null_fit(const double *excesses, int64_t count)
{
    for (; count > 0 && *excesses >= BEYOND_NOISE; count--)
        excesses++;
    if (count < 2)
        return (struct cv_null){0, USUAL_SCALE, SCALE_PRIOR_PAIRS};
    double others = (double)(count - 1);
    double scale = (quantile(excesses, count, 0.8) - quantile(excesses, count, 0.2)) /
                   (gumbel_quantile(0.8) - gumbel_quantile(0.2));
    return (struct cv_null){
        .median = quantile(excesses, count, 0.5) * others / (others + MEDIAN_PRIOR_PAIRS),
        .scale = (others * scale + SCALE_PRIOR_PAIRS * USUAL_SCALE) / (others + SCALE_PRIOR_PAIRS),
        .pairs = others + SCALE_PRIOR_PAIRS,
    };
}

double cv_null_p_value(const struct cv_null *null, double excess)
{
    /* Averaged over what the scale might be, the tail e^-u becomes (1 + u/n)^-n. */
    double u = (excess - null->median) / null->scale + gumbel_quantile(0.5);
    double expected = u > 0 ? pow(1 + u / null->pairs, -null->pairs) : exp(-u);
    return -expm1(-expected);
}
