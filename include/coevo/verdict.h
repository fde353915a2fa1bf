/** @file
 * Whether two proteins bind: the verdict on one pair, and q-values for many.
 */
#ifndef COEVO_VERDICT_H
#define COEVO_VERDICT_H

#include <coevo/scores.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The verdict on one pair of families. */
typedef struct coevo_verdict coevo_verdict;

/**
 * Judges two families by their scores. The numbers depend on that pair alone, and are those that a
 * screen gives for the same rows. A screen that matches by co-evolution sets `cross-fit` to yes:
 * do the same, or rows that were paired for co-evolving will seem to prove that they do.
 *
 * @param ctx      gives `top`, and takes any error.
 * @param scores   of two or more joined families. They may be freed afterwards.
 * @param family_a a family's index, from 0.
 * @param family_b another's.
 * @param verdict  receives the result, for the caller to free; NULL after a failure.
 */
COEVO_API coevo_status coevo_verdict_compute(coevo_context *ctx, const coevo_scores *scores,
                                             int64_t family_a, int64_t family_b,
                                             coevo_verdict **verdict);

/** The interaction score, as from coevo_scores_interaction(); NaN for NULL. */
COEVO_API double coevo_verdict_score(const coevo_verdict *verdict);

/**
 * The number that orders protein pairs, largest first; NaN for NULL. With `preset` paper or
 * `method` gaussian it is the interaction score. Otherwise it is about 0, give or take 1, for a
 * pair that does not bind, and is lowered by 1000 where the p-value is withheld.
 */
COEVO_API double coevo_verdict_evidence(const coevo_verdict *verdict);

/**
 * The chance that two proteins which do not bind would look as much like partners. It is NaN when
 * withheld, and then the note says why; and for NULL.
 */
COEVO_API double coevo_verdict_p_value(const coevo_verdict *verdict);

/** "", or why to be careful. It lives as long as the verdict; NULL for NULL. */
COEVO_API const char *coevo_verdict_note(const coevo_verdict *verdict);

/** Releases a verdict. */
COEVO_API void coevo_verdict_free(coevo_verdict *verdict);

/**
 * Benjamini and Hochberg's q-values: of the pairs with q <= 0.1, expect a tenth to be false.
 *
 * @param ctx      takes any error.
 * @param p_values `count` values from 0 to 1, in any order. A NaN is no test, and gives a NaN.
 * @param count    how many there are.
 * @param total    how many pairs these were chosen from, of which the others count as p = 1; or 0
 *                 if these are all.
 * @param q_values has room for `count` values. It may be `p_values`.
 */
COEVO_API coevo_status coevo_q_values(coevo_context *ctx, const double *p_values, int64_t count,
                                      int64_t total, double *q_values);

#ifdef __cplusplus
}
#endif

#endif
