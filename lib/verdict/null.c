/* null.c: from a peak to its evidence and p-value.
 *
 *   evidence = (ln height - centre . terms) / exp(log_scale . terms)
 *   p        = 1 - 2^-E,  E = (1 + shape evidence)^(-1 / shape)
 *
 * This is the generalised extreme value law with a median of 0 (Coles, An Introduction to
 * Statistical Modeling of Extreme Values, 2001). Below the median E = e^-evidence, so that p has no
 * end point there. fitted.h has the numbers.
 */
#include "verdict/null.h"

#include <math.h>

struct law {
    double centre[CV_NULL_TERMS], log_scale[CV_NULL_TERMS], shape;
};

#include "verdict/fitted.h"

/* That of real families. In few cells the tail is itself noisy, and an interface thickens it, so it
 * is drawn towards this as if by so many cells more. */
static const double USUAL_TAIL = 2.1, USUAL_TAIL_CELLS = 1000;
static const double NORMAL_TAIL = 1.4;

/* The logarithm of `value` over `usual`, held to the range that the law was fitted on. */
static double log_within(double value, double least, double usual, double most)
{
    return log(fmin(fmax(value, least), most) / usual);
}

struct cv_observation cv_observe(const struct cv_peak *peak, double effective_rows)
{
    double cells = (double)peak->noise_cells;
    double tail = log_within(peak->tail, NORMAL_TAIL, USUAL_TAIL, INFINITY);
    return (struct cv_observation){
        .log_height = log(fmax(peak->height, 0.1)),
        .terms = {[CV_TERM_ONE] = 1,
                  [CV_TERM_TAIL] = tail * cells / (cells + USUAL_TAIL_CELLS),
                  [CV_TERM_SIZE] = log_within(cells, 500, 1e4, 2e5),
                  [CV_TERM_DEPTH] = log_within(effective_rows, 50, 1e3, 2e4)}};
}

double cv_null_evidence(enum cv_recipe recipe, const struct cv_observation *seen)
{
    double centre = 0, log_scale = 0;
    for (int term = 0; term < CV_NULL_TERMS; term++) {
        centre += LAWS[recipe].centre[term] * seen->terms[term];
        log_scale += LAWS[recipe].log_scale[term] * seen->terms[term];
    }
    return (seen->log_height - centre) / exp(log_scale);
}

double cv_null_p_value(enum cv_recipe recipe, double evidence)
{
    double shape = LAWS[recipe].shape;
    double expected = evidence > 0 ? pow(1 + shape * evidence, -1 / shape) : exp(-evidence);
    return -expm1(-M_LN2 * expected);
}
