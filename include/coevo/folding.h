/** @file
 * Jobs for the programs that fold complexes.
 *
 * A job holds each chain's whole query, inserts included, the matched rows in the form that the
 * program keeps paired, and then the other rows. The formats are "colabfold" (NAME.a3m),
 * "alphafold3" (NAME.json) and "boltz" (NAME.yaml, which names a CSV file for each chain by its
 * absolute path). With the option `restraints`, a Boltz job also holds the confident contacts; the
 * other two programs take none, and the option then gives #COEVO_ERR_ARGUMENT.
 */
#ifndef COEVO_FOLDING_H
#define COEVO_FOLDING_H

#include <coevo/ranking.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Writes the job that folds the families of a matching as one complex. With `restraints` it fits
 * them first, as coevo_scores_compute() does.
 *
 * @param ctx      Gives the options, and keeps the message of a failure.
 * @param matching Each of its families is a chain.
 * @param format   "colabfold", "alphafold3" or "boltz".
 * @param path     The job's file, or a folder to put it in: one that exists, or that ends in "/".
 *                 "-" is standard output, but for Boltz. For Boltz, any path that does not end in
 *                 ".yaml" or ".yml" is a folder, and the CSV files of one that does lie beside it.
 * @return #COEVO_ERR_DATA if a query is all gaps; #COEVO_ERR_IO.
 */
COEVO_API coevo_status coevo_folding_write(coevo_context *ctx, const coevo_matching *matching,
                                           const char *format, const char *path);

/**
 * Writes a job for each of a screen's best pairs, with the rows matched as the screen matched them.
 *
 * @param ctx      Gives the options `restraints` and `query`; the others are the screen's own.
 * @param ranking  A whole screen, not a shard.
 * @param families The screen's families, or at least those of its best pairs. With NULL they are
 *                 read again from the files that the screen read.
 * @param count    The length of `families`; 0 with NULL.
 * @param best     How many pairs, from 1. Pairs without a score are never taken.
 * @param format   "colabfold", "alphafold3" or "boltz".
 * @param folder   Made if it is missing. Only files of the same names are replaced. Boltz wants a
 *                 folder of nothing but jobs, so they go in `jobs` and their rows in `msa`.
 * @param jobs     May be NULL. Gets a row for each job, for the caller to free: `family_a`,
 *                 `family_b`, `q_value`, `paired_sequences`, `restraints` and `file`.
 * @return #COEVO_ERR_IO if a family's file is gone; #COEVO_ERR_DATA if a family is missing or has
 *         changed since the screen.
 */
COEVO_API coevo_status coevo_folding_export(coevo_context *ctx, const coevo_ranking *ranking,
                                            const coevo_alignment *const *families, int64_t count,
                                            int64_t best, const char *format, const char *folder,
                                            coevo_table **jobs);

#ifdef __cplusplus
}
#endif

#endif
