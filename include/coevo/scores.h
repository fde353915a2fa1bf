/** @file
 * A score for every pair of columns.
 */
#ifndef COEVO_SCORES_H
#define COEVO_SCORES_H

#include <coevo/potts.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The score and the confidence of every pair of columns of an alignment. */
typedef struct coevo_scores coevo_scores;

/**
 * Fits a model to an alignment and scores every pair of columns. It follows the options `preset`,
 * `method` and those of the fit. It never holds the whole model, so it also serves alignments of
 * thousands of columns. A fit that does not converge logs a warning and still gives scores.
 *
 * With `preset` paper or `method` gaussian a score is a norm after the average-product correction.
 * Otherwise it is the learned model's log odds of a contact, shifted so that noise is near 0.
 *
 * @param ctx       gives the options, and takes any error.
 * @param alignment one family, or several joined. It may be freed afterwards.
 * @param scores    receives the result, for the caller to free; NULL after a failure.
 * @return #COEVO_ERR_DATA for fewer than two columns or no usable row; #COEVO_ERR_LIMIT, before
 *         the fit starts, if it cannot be done within `max-memory`.
 */
COEVO_API coevo_status coevo_scores_compute(coevo_context *ctx, const coevo_alignment *alignment,
                                            coevo_scores **scores);

/**
 * What coevo_scores_compute() would take, without the fit. It times a small made-up fit, to learn
 * this processor's speed.
 *
 * @param ctx       gives the options, and takes any error.
 * @param alignment one family, or several joined.
 * @param plan      receives one row: `sequences`, `columns`, `memory_bytes` (at most, on one
 *                  thread), `core_seconds` (an estimate) and `model_bytes` (what coevo_potts_fit()
 *                  needs besides).
 */
COEVO_API coevo_status coevo_scores_plan(coevo_context *ctx, const coevo_alignment *alignment,
                                         coevo_table **plan);

/**
 * Scores a fitted or a stored model by the recipe that it was fitted with, whatever `preset` and
 * `method` now say. The result is that of coevo_scores_compute() on the same rows; it is close to
 * that for a model file of version 1.
 *
 * A Gaussian model is fitted again from the rows that it keeps, and follows `gaussian-score`. A
 * model built from arrays has no rows: it is scored as by `preset` paper, with no confidences.
 *
 * @param ctx    gives the limits, and takes any error.
 * @param potts  a model in any gauge. It may be freed afterwards.
 * @param scores receives the result, for the caller to free; NULL after a failure.
 * @return #COEVO_ERR_DATA for fewer than two columns; #COEVO_ERR_LIMIT if it cannot be done within
 *         `max-memory`.
 */
COEVO_API coevo_status coevo_scores_from_potts(coevo_context *ctx, const coevo_potts *potts,
                                               coevo_scores **scores);

/** The number of columns, L; -1 for NULL. */
COEVO_API int64_t coevo_scores_column_count(const coevo_scores *scores);

/** The number of families that were joined; -1 for NULL. */
COEVO_API int64_t coevo_scores_family_count(const coevo_scores *scores);

/** The first column of family number `family`, both counted from 0; -1 if there is none. */
COEVO_API int64_t coevo_scores_family_first_column(const coevo_scores *scores, int64_t family);

/**
 * Copies the symmetric matrix of scores, whose diagonal is zero.
 *
 * @param ctx    takes any error.
 * @param scores what to copy from.
 * @param matrix has room for `count` values; columns i and j, from 0, are at i * L + j.
 * @param count  must be L * L.
 */
COEVO_API coevo_status coevo_scores_matrix(coevo_context *ctx, const coevo_scores *scores,
                                           double *matrix, int64_t count);

/**
 * As coevo_scores_matrix(), for the size of each pair's couplings before any correction: the
 * recipe's norm, or the direct information with `gaussian-score` di.
 */
COEVO_API coevo_status coevo_scores_norms(coevo_context *ctx, const coevo_scores *scores,
                                          double *matrix, int64_t count);

/**
 * As coevo_scores_matrix(), for the chance that two residues have heavy atoms within 8 angstroms.
 * Between families it includes the doubt whether they bind at all. It is NaN on the diagonal, and
 * where there is too little data to say.
 */
COEVO_API coevo_status coevo_scores_confidences(coevo_context *ctx, const coevo_scores *scores,
                                                double *matrix, int64_t count);

/** The number of rows that the fit was given, with those that it left out; -1 for NULL. */
COEVO_API int64_t coevo_scores_row_count(const coevo_scores *scores);

/**
 * Copies the weight of each row, in the alignment's order. A row that the fit left out, for its
 * gaps or as a repeat, has 0.
 *
 * @param ctx     takes any error.
 * @param scores  what to copy from.
 * @param weights has room for `count` values.
 * @param count   must be coevo_scores_row_count().
 */
COEVO_API coevo_status coevo_scores_row_weights(coevo_context *ctx, const coevo_scores *scores,
                                                double *weights, int64_t count);

/** The sum of the rows' weights; NaN for NULL. */
COEVO_API double coevo_scores_effective_sequences(const coevo_scores *scores);

/** The share of columns within which rows shared their weight; NaN for NULL or without rows. */
COEVO_API double coevo_scores_theta(const coevo_scores *scores);

/** 1 if the fit reached its tolerance, 0 if it gave up; -1 for NULL. */
COEVO_API int32_t coevo_scores_converged(const coevo_scores *scores);

/**
 * The interaction score of two families: the mean of the `top` best scores with one column in each.
 *
 * @param ctx      gives `top`, and takes any error.
 * @param scores   of two or more joined families.
 * @param family_a a family's index, from 0.
 * @param family_b another's.
 * @param score    receives the result.
 */
COEVO_API coevo_status coevo_scores_interaction(coevo_context *ctx, const coevo_scores *scores,
                                                int64_t family_a, int64_t family_b, double *score);

/** Releases scores. */
COEVO_API void coevo_scores_free(coevo_scores *scores);

#ifdef __cplusplus
}
#endif

#endif
