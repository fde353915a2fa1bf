/* step.h: one step of dual coordinate ascent on one row, for several sites at once.
 *
 * In the terms of plm/solve.c, a row has the observed state y, the scale s, the dual
 * u = s (y - q) and the logits z, which predict p = softmax(z). At the optimum q = p. Changing u by
 * s d moves z by r s d, where r is the row's reach. With the curvature c = (p + |q|) / 2, the step
 * is Newton's on log q - z, held to a sum of zero by the multiplier t:
 *
 *     d(a) = (q(a) - p(a) - t c(a)) / (1 + r s c(a))
 *
 * The curvature p alone would diverge. The row's part of the duality gap is s KL(q | p), or to
 * second order s sum_a (q(a) - p(a))^2 / (2 c(a)).
 *
 * Shalev-Shwartz and Zhang, "Stochastic dual coordinate ascent methods for regularized loss
 * minimization", JMLR 14, 2013. For the softmax: Yu, Huang and Lin, "Dual coordinate descent
 * methods for logistic regression and maximum entropy models", Machine Learning 85, 2011.
 */
#ifndef CV_STEP_H
#define CV_STEP_H

#include "potts/kernels/vector.h"

INLINE ints observed_codes(const struct cv_stripe *stripe, int64_t row, int part)
{
    return widen(stripe->observed + row * CV_STRIPE_SITES + (int64_t)part * LANES);
}

/* The predicted distribution. The last entry is that of each of the `others` that are not stored.
 */
INLINE void predict(const line *logits, int part, int classes, float others, floats *predicted)
{
    floats sum = {0}, top = logits[0].part[part];
    for (int a = 0; a < classes; a++) {
        sum += logits[a].part[part];
        top = larger(top, logits[a].part[part]);
    }
    floats other = sum * (-1 / others);
    top = larger(top, other);
    predicted[classes] = exponential(other - top);
    floats total = others * predicted[classes];
    for (int a = 0; a < classes; a++)
        total += predicted[a] = exponential(logits[a].part[part] - top);
    floats scale = 1 / total;
    for (int a = 0; a <= classes; a++)
        predicted[a] *= scale;
}

/* Writes the change of the row's dual to `steps`. Gives twice KL(q | p). */
static floats step(const struct cv_stripe *stripe, int64_t row, int part, const line *logits,
                   line *steps)
{
    const int classes = stripe->classes;
    const float others = (float)(COEVO_STATES - classes), scale = stripe->row_scales[row];
    const float unscale = 1 / scale;
    const line *duals = (const line *)stripe->duals + row * classes;
    floats reach = ((const line *)stripe->reach)->part[part] * scale;
    ints observed = observed_codes(stripe, row, part);
    floats predicted[COEVO_STATES], free_step[COEVO_STATES], give[COEVO_STATES];
    predict(logits, part, classes, others, predicted);

    floats gap = {0}, dual_sum = {0}, step_sum = {0}, give_sum = {0};
    for (int a = 0; a <= classes; a++) {
        float copies = a < classes ? 1 : others;
        floats dual = dual_sum * (-1 / others);
        if (a < classes)
            dual = duals[a].part[part];
        floats target = agreement(observed, a + (ints){0}) - dual * unscale;
        floats residual = target - predicted[a];
        floats curvature = 0.5F * (predicted[a] + magnitude(target));
        floats stiffness = 1 + reach * curvature;
        floats inverse = 1 / (stiffness * curvature); /* one division serves both */
        floats shrink = inverse * curvature;
        free_step[a] = residual * shrink;
        give[a] = curvature * shrink;
        gap += copies * residual * residual * (inverse * stiffness);
        dual_sum += dual;
        step_sum += copies * free_step[a];
        give_sum += copies * give[a];
    }
    floats multiplier = step_sum / give_sum;
    for (int a = 0; a < classes; a++)
        steps[a].part[part] = scale * (free_step[a] - give[a] * multiplier);
    return gap;
}

#endif
