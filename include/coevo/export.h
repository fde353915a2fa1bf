/** @file
 * Residue-pair scores as a table, and in the formats that other tools read.
 */
#ifndef COEVO_EXPORT_H
#define COEVO_EXPORT_H

#include <coevo/scores.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Residue pairs, best first: `family_a`, `column_a`, `family_b`, `column_b`, `score`, `confidence`
 * (the chance of a contact), and the query's `residue_a`, `letter_a`, `residue_b` and `letter_b`.
 * Columns count from 1 within each family. Every pair is there, unless the options
 * `min-separation`, `scope` or `best` choose among them.
 *
 * @param ctx    Options, callbacks and the error.
 * @param scores Of two families or more if `scope` is between, or #COEVO_ERR_DATA.
 * @param table  Receives the table, or NULL after a failure.
 */
COEVO_API coevo_status coevo_scores_table(coevo_context *ctx, const coevo_scores *scores,
                                          coevo_table **table);

/**
 * Writes that table as "tsv", "csv" or "json", or the scores as "plmc" (its couplings file),
 * "evcouplings" (CouplingScores.csv), "ccmpred" (the whole matrix), "casp" (RR) or "chimerax"
 * (pseudobonds, on the chains of the option `chain-ids`).
 *
 * @param ctx    Options, callbacks and the error.
 * @param scores Of two families or more if `scope` is between, or #COEVO_ERR_DATA.
 * @param format Any other name gives #COEVO_ERR_ARGUMENT.
 * @param output Stays open.
 */
COEVO_API coevo_status coevo_scores_write(coevo_context *ctx, const coevo_scores *scores,
                                          const char *format, coevo_output *output);

#ifdef __cplusplus
}
#endif

#endif
