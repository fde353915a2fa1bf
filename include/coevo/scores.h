/** @file
 * A score for every pair of columns.
 */
#ifndef COEVO_SCORES_H
#define COEVO_SCORES_H

#include <coevo/potts.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The corrected coupling score of every pair of columns of an alignment. */
typedef struct coevo_scores coevo_scores;

/**
 * Fits a model to an alignment, of one family or of several joined, and scores every pair of
 * columns. It follows the options `preset`, `method` and those of the fit. It never holds the
 * whole model, so it also serves alignments of thousands of columns. A fit that does not converge
 * logs a warning and still gives scores.
 *
 * With `preset` paper or `method` gaussian a score is a norm after the average-product correction.
 * Otherwise it is in units of the noise among the pairs of the same two families.
 *
 * @return #COEVO_ERR_DATA for fewer than two columns or no usable row; #COEVO_ERR_LIMIT, before
 *         the fit starts, if it cannot be done within `max-memory`.
 */
COEVO_API coevo_status coevo_scores_compute(coevo_context *ctx, const coevo_alignment *alignment,
                                            coevo_scores **scores);

/** The number of columns, L. */
COEVO_API int64_t coevo_scores_column_count(const coevo_scores *scores);

/** Copies the symmetric L x L matrix of scores, whose diagonal is zero. `count` must be L * L. */
COEVO_API coevo_status coevo_scores_matrix(coevo_context *ctx, const coevo_scores *scores,
                                           double *matrix, int64_t count);

/** The sum of the weights of the rows that the fit saw. */
COEVO_API double coevo_scores_effective_sequences(const coevo_scores *scores);

/** The share of columns within which rows shared their weight. */
COEVO_API double coevo_scores_theta(const coevo_scores *scores);

/** 1 if the fit reached its tolerance, 0 if it gave up. */
COEVO_API int32_t coevo_scores_converged(const coevo_scores *scores);

/**
 * The interaction score of two different families of the alignment, given by their indices: the
 * mean of the `top` best scores with one column in each.
 */
COEVO_API coevo_status coevo_scores_interaction(coevo_context *ctx, const coevo_scores *scores,
                                                int64_t family_a, int64_t family_b, double *score);

/** Releases scores. */
COEVO_API void coevo_scores_free(coevo_scores *scores);

#ifdef __cplusplus
}
#endif

#endif
