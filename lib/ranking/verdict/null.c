/* null.c: a Student law, with a prior that a screen updates. */
#include "ranking/verdict/null.h"

#include <math.h>

static const double USUAL_SCALE = 0.33;
static const double CENTRE_PRIOR_PAIRS = 3, SCALE_PRIOR_PAIRS = 8;
static const double BEYOND_NOISE = 1.4;
static const double CLIP = 2, CLIPPED_VARIANCE = 0.9205; /* of a standard normal law */

enum { ROUNDS = 30, MOST_FREEDOM = 20 };

struct cv_null cv_null_fit(const double *excesses, int64_t count)
{
    double centre = 0, scale = USUAL_SCALE, pairs = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double sum = 0, squares = 0;
        pairs = 0;
        for (int64_t at = 0; at < count; at++) {
            double distance = fmax(-CLIP * scale, fmin(excesses[at] - centre, CLIP * scale));
            if (excesses[at] < BEYOND_NOISE) {
                pairs++;
                sum += centre + distance;
                squares += distance * distance / CLIPPED_VARIANCE;
            }
        }
        centre = sum / (pairs + CENTRE_PRIOR_PAIRS);
        scale = sqrt((squares + SCALE_PRIOR_PAIRS * USUAL_SCALE * USUAL_SCALE) /
                     (pairs + SCALE_PRIOR_PAIRS));
    }
    return (struct cv_null){
        .centre = centre,
        .scale = scale * sqrt(1 + 1 / (pairs + CENTRE_PRIOR_PAIRS)),
        .freedom = 2 * (int)(fmin(pairs + SCALE_PRIOR_PAIRS, MOST_FREEDOM) / 2),
    };
}

/* With x = freedom / (freedom + t^2), the series of (1 - x)^(-1/2) gives the two tails as
 * sqrt(1 - x) times its terms from freedom / 2 on. Far out we sum those, and else take the earlier
 * ones from 1. */
double cv_null_p_value(const struct cv_null *null, double excess)
{
    double t = (excess - null->centre) / null->scale;
    double x = null->freedom / (null->freedom + t * t), term = 1, head = 0, rest = 0;
    for (int k = 0; k < null->freedom / 2 + 60; k++) {
        *(k < null->freedom / 2 ? &head : &rest) += term;
        term *= x * (k + 0.5) / (k + 1);
    }
    double tail = 0.5 * (x < 0.5 ? sqrt(1 - x) * rest : 1 - sqrt(1 - x) * head);
    return t > 0 ? tail : 1 - tail;
}
