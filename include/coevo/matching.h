/** @file
 * Which rows of several families belong together.
 */
#ifndef COEVO_MATCHING_H
#define COEVO_MATCHING_H

#include <coevo/alignment.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Who went with whom, by which rule, and who was left out. */
typedef struct coevo_matching coevo_matching;

/**
 * Matches the rows of `count` families by the options `match`, `max-distance`, `min-confidence`
 * and, for more than two, `max-missing`. One family alone keeps all its rows. A note tells the rule
 * and what was left out. The families may be freed afterwards.
 *
 * Gives #COEVO_ERR_DATA, with the reason, if no row could be matched.
 *
 * @param ctx      Options, callbacks and the error.
 * @param families None is NULL. Their order is that of the joined columns.
 * @param count    The length of `families`: 1 to 100,000.
 * @param matching Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_matching_new(coevo_context *ctx,
                                          const coevo_alignment *const *families, int64_t count,
                                          coevo_matching **matching);

/** Releases a matching. */
COEVO_API void coevo_matching_free(coevo_matching *matching);

/** The number of rows that the joined alignment has: at least 1. */
COEVO_API int64_t coevo_matching_row_count(const coevo_matching *matching);

/** The number of families that were matched. */
COEVO_API int64_t coevo_matching_family_count(const coevo_matching *matching);

/** The rule that was applied, as the option `match` spells it; never "auto". */
COEVO_API const char *coevo_matching_rule(const coevo_matching *matching);

/** Joined rows x families: the row taken from each family, or -1 where gaps stand in for one. */
COEVO_API const int64_t *coevo_matching_row_indices(const coevo_matching *matching);

/**
 * Makes the joined alignment. Its rows keep the order that they have in the first family.
 *
 * @param ctx      Options, callbacks and the error.
 * @param matching Of at most 100,000 columns in all, or #COEVO_ERR_LIMIT. It may be freed
 *                 afterwards.
 * @param joined   Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_matching_join(coevo_context *ctx, const coevo_matching *matching,
                                           coevo_alignment **joined);

/**
 * Who went with whom: `id_a`, `id_b`, `species`, `rule`, `confidence` (0 to 1; missing unless the
 * rule is `coevolution`), `family_a`, `family_b`, and the joined `row`, from 1. With more than two
 * families, the first member of a joined row is listed with each of the others.
 *
 * @param ctx      Options, callbacks and the error.
 * @param matching Any matching.
 * @param table    Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_matching_pairs(coevo_context *ctx, const coevo_matching *matching,
                                            coevo_table **table);

/**
 * What became of each family's rows: `family`, `sequences`, `matched`, and those left out because
 * the other family lacks their organism (`no_partner`), the rule could not choose (`paralogs`),
 * their organism is a pool or clade of many (`pooled`), their pair fell under `min-confidence`
 * (`unconfident`), too many families were missing (`incomplete`), they name no organism
 * (`no_organism`), or their gene has a fuller row (`isoforms`).
 *
 * @param ctx      Options, callbacks and the error.
 * @param matching Any matching.
 * @param table    Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_matching_summary(coevo_context *ctx, const coevo_matching *matching,
                                              coevo_table **table);

/**
 * Writes the joined alignment as "fasta" or "stockholm", or as "a3m": a ColabFold complex with the
 * matched rows as its paired block and the rest as its unpaired blocks.
 *
 * @param ctx      Options, callbacks and the error.
 * @param matching For "a3m", each family must be one chain whose query has a residue, or
 *                 #COEVO_ERR_DATA.
 * @param format   Any other name gives #COEVO_ERR_ARGUMENT.
 * @param output   Stays open.
 */
COEVO_API coevo_status coevo_matching_write(coevo_context *ctx, const coevo_matching *matching,
                                            const char *format, coevo_output *output);

#ifdef __cplusplus
}
#endif

#endif
