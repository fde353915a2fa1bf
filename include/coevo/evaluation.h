/** @file
 * Comparing a screen with a structure or with known interactions.
 *
 * Two residues touch when two of their heavy atoms are closer than the option `contact-distance`.
 * Two families interact when at least one pair of their residues touches.
 */
#ifndef COEVO_EVALUATION_H
#define COEVO_EVALUATION_H

#include <coevo/ranking.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The protein chains of a structure. */
typedef struct coevo_structure coevo_structure;

/** Which families interact, and which of their columns touch. */
typedef struct coevo_truth coevo_truth;

/** How well predictions agree with a truth. */
typedef struct coevo_evaluation coevo_evaluation;

/**
 * Reads a PDB or mmCIF file, plain or gzipped, told apart by content. It keeps the heavy atoms of
 * the amino acids, modified ones included, of the first alternate location. Of models that
 * are alternatives it keeps the first, and of those that are parts of an assembly all.
 * Chains have the author's names.
 *
 * @return #COEVO_ERR_FORMAT for a malformed file, or one without a protein chain.
 */
COEVO_API coevo_status coevo_structure_read(coevo_context *ctx, const char *path,
                                            coevo_structure **structure);

/** As coevo_structure_read(), from `size` bytes. */
COEVO_API coevo_status coevo_structure_read_memory(coevo_context *ctx, const void *data,
                                                   int64_t size, coevo_structure **structure);

/**
 * Reads a table of `family chain` that overrides the placing of the families that it lists, and
 * replaces any earlier one. A family may have several rows, or several chains in a cell; the chain
 * "-" leaves it out. A failure changes nothing.
 *
 * @return #COEVO_ERR_DATA for a chain that the structure lacks.
 */
COEVO_API coevo_status coevo_structure_read_chains(coevo_context *ctx, coevo_structure *structure,
                                                   const char *path);

/** As coevo_structure_read_chains(), from `size` bytes. */
COEVO_API coevo_status coevo_structure_read_chains_memory(coevo_context *ctx,
                                                          coevo_structure *structure,
                                                          const void *data, int64_t size);

/** Releases a structure. */
COEVO_API void coevo_structure_free(coevo_structure *structure);

/**
 * Places each family of a screen on its chain or chains, by aligning their sequences to it, and
 * finds the contacts. A family that fits no chain is named in a warning and left out.
 *
 * @return #COEVO_ERR_DATA if no family fits.
 */
COEVO_API coevo_status coevo_truth_from_ranking(coevo_context *ctx,
                                                const coevo_structure *structure,
                                                const coevo_ranking *ranking, coevo_truth **truth);

/**
 * As coevo_truth_from_ranking(), for the families of `count` alignments. With a count of 0,
 * `alignments` may be NULL and the families are those of the structure's chain table; the truth
 * then knows interactions but no columns.
 */
COEVO_API coevo_status coevo_truth_from_alignments(coevo_context *ctx,
                                                   const coevo_structure *structure,
                                                   const coevo_alignment *const *alignments,
                                                   int64_t count, coevo_truth **truth);

/**
 * Reads a table of interacting pairs, `family_a family_b`, and one of contacts, `family_a column_a
 * family_b column_b`. Pairs that are not listed do not interact or touch. Either path may be NULL;
 * without the first, the families that have a contact interact.
 */
COEVO_API coevo_status coevo_truth_read(coevo_context *ctx, const char *interactions_path,
                                        const char *contacts_path, coevo_truth **truth);

/** As coevo_truth_read(), from memory. A table that is not given is NULL with size 0. */
COEVO_API coevo_status coevo_truth_read_memory(coevo_context *ctx, const void *interactions,
                                               int64_t interactions_size, const void *contacts,
                                               int64_t contacts_size, coevo_truth **truth);

/** 1 if two different families interact, 0 if not, -1 if one was left out. */
COEVO_API int32_t coevo_truth_interacts(const coevo_truth *truth, const char *family_a,
                                        const char *family_b);

/**
 * 1 if two columns, each counted from 0 in its family, touch; 0 if not; -1 if the truth has no
 * contacts or a column has no residue in the structure. The families may be the same.
 */
COEVO_API int32_t coevo_truth_touches(const coevo_truth *truth, const char *family_a,
                                      int64_t column_a, const char *family_b, int64_t column_b);

/**
 * One of the truth's tables. coevo_truth_read() reads the first two back.
 *
 * - "interactions": `family_a family_b contacts`
 * - "contacts": `family_a column_a family_b column_b distance`, within families too
 * - "chains": `family chain columns bits`, where each family was placed and how well it fits
 * - "columns": `family column chain residue letter`
 */
COEVO_API coevo_status coevo_truth_table(coevo_context *ctx, const coevo_truth *truth,
                                         const char *name, coevo_table **table);

/** Releases a truth. */
COEVO_API void coevo_truth_free(coevo_truth *truth);

/**
 * Compares a screen's protein pairs and residue pairs with a truth. Pairs without a score rank
 * last. Pairs with a family that the truth left out are not counted.
 *
 * @return #COEVO_ERR_DATA if the two have no family in common.
 */
COEVO_API coevo_status coevo_evaluation_compute(coevo_context *ctx, const coevo_ranking *ranking,
                                                const coevo_truth *truth,
                                                coevo_evaluation **evaluation);

/**
 * As coevo_evaluation_compute(), for predictions in tables from any program: protein pairs as
 * `family_a family_b score`, residue pairs as `family_a column_a family_b column_b score`. Either
 * path may be NULL.
 */
COEVO_API coevo_status coevo_evaluation_compute_files(coevo_context *ctx, const char *pairs_path,
                                                      const char *residue_pairs_path,
                                                      const coevo_truth *truth,
                                                      coevo_evaluation **evaluation);

/** As coevo_evaluation_compute_files(), from memory. A table that is not given is NULL with size 0.
 */
COEVO_API coevo_status coevo_evaluation_compute_memory(
    coevo_context *ctx, const void *pairs, int64_t pairs_size, const void *residue_pairs,
    int64_t residue_pairs_size, const coevo_truth *truth, coevo_evaluation **evaluation);

/** One row of the table "metrics", such as "auc"; NaN if it is undefined for these inputs. */
COEVO_API double coevo_evaluation_metric(const coevo_evaluation *evaluation, const char *name);

/**
 * One of the evaluation's tables. Precision is the share of true pairs among the first `rank`.
 *
 * - "metrics": `metric value`, for `pairs`, `interacting`, `auc`, `average_precision`,
 *   `precision_at_10`, `contact_precision_at_20`, `within_precision_at_20`, and
 *   `interacting_not_listed`: the true pairs that a sieve or a list left out, which no other counts
 * - "pairs": `rank family_a family_b score interacts precision best_precision chance_precision
 *   true_positive_rate false_positive_rate negative_precision`; the last is the share of
 *   non-interacting pairs from this rank to the end
 * - "roc": `false_positive_rate true_positive_rate`, the corners of the curve from (0, 0)
 * - "histogram": `score_from score_to interacting other`
 * - "top": `top auc average_precision precision_at_10`, with protein pairs ranked by the mean of
 *   their `top` best residue pairs
 * - "top-pairs": `top`, then the columns of "pairs", for each of those rankings
 * - "between": `rank family_a column_a family_b column_b score touches precision
 *   resolved_precision`, for the residue pairs that span two families; the last column ignores
 *   those with a column that has no residue in the structure
 * - "within": the same, ranked in each family, for columns at least `min-separation` apart
 */
COEVO_API coevo_status coevo_evaluation_table(coevo_context *ctx,
                                              const coevo_evaluation *evaluation, const char *name,
                                              coevo_table **table);

/** Releases an evaluation. */
COEVO_API void coevo_evaluation_free(coevo_evaluation *evaluation);

#ifdef __cplusplus
}
#endif

#endif
