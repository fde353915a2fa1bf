/** @file
 * The sieve: the cheap first stage of a large screen. Each family is reduced once to a sketch from
 * which shared ancestry is removed; a pair of families is then one product of two sketches.
 */
#ifndef COEVO_SIEVE_H
#define COEVO_SIEVE_H

#include <coevo/alignment.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The sketches of a set of families, in memory or in a folder. */
typedef struct coevo_sieve coevo_sieve;

/**
 * Prepares the sketches of some families. It follows the option `max-genomes`.
 *
 * @param ctx      Options, callbacks and the error.
 * @param families Alignments of one family each, with distinct names, in any order. They may be
 *                 freed afterwards.
 * @param count    How many: at least 2.
 * @param folder   NULL holds everything in memory. Otherwise sketches and scores are stored there
 *                 as they are done, in a subfolder named after the inputs, and are not computed
 *                 again. Any number of processes may share the folder, and they share the work.
 * @param sieve    Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_DATA if two families have one name, or if no two have enough organisms in
 *         common; #COEVO_ERR_LIMIT if the work cannot be done within `max-memory`; #COEVO_ERR_IO if
 *         the folder cannot be written.
 */
COEVO_API coevo_status coevo_sieve_new(coevo_context *ctx, const coevo_alignment *const *families,
                                       int64_t count, const char *folder, coevo_sieve **sieve);

/**
 * Opens the sketches that coevo_sieve_new() left in a folder, without the alignments.
 *
 * @param ctx    Options, callbacks and the error.
 * @param folder The folder that it was given, or one of its subfolders.
 * @param sieve  Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_DATA if the sketches are unfinished, or if the folder holds those of several
 *         sets of families; #COEVO_ERR_FORMAT if they are damaged or from a newer release.
 */
COEVO_API coevo_status coevo_sieve_open(coevo_context *ctx, const char *folder,
                                        coevo_sieve **sieve);

/**
 * Scores the pairs and gives the best, best first. It follows the options `keep`, `bait`, `shard`,
 * `min-sequences` and `kernel`. Pairs that cannot be judged are left out, and counted in a warning.
 *
 * A shard gives as many of its own pairs as the whole run would keep. Once all shards have run on
 * one folder, a call without `shard` computes nothing and gives the result of a single run.
 *
 * @param ctx   Options, callbacks and the error.
 * @param sieve The sketches.
 * @param pairs Receives `family_a`, `family_b`, `score`, `genomes` (how many the two share) and
 *              `chosen_from` (the number of pairs in all shards together, for a screen's q-values).
 * @return #COEVO_ERR_DATA if the bait is none of the families, or if no pair can be judged.
 */
COEVO_API coevo_status coevo_sieve_pairs(coevo_context *ctx, const coevo_sieve *sieve,
                                         coevo_table **pairs);

/**
 * What coevo_sieve_new() and coevo_sieve_pairs() would do, without doing or writing any of it. The
 * totals of pairs, time, memory and disk go to the log.
 *
 * @param ctx      Options, callbacks and the error.
 * @param families As for coevo_sieve_new().
 * @param count    As for coevo_sieve_new().
 * @param plan     Receives a row for each family: `family`, `sequences`, `columns`, `genomes` (the
 *                 rows that the sieve uses), `sketch_bytes`, `core_seconds` (for its sketch and its
 *                 half of each of its pairs; both are estimates) and `note`.
 */
COEVO_API coevo_status coevo_sieve_plan(coevo_context *ctx, const coevo_alignment *const *families,
                                        int64_t count, coevo_table **plan);

/** Releases a sieve. Its folder stays. */
COEVO_API void coevo_sieve_free(coevo_sieve *sieve);

#ifdef __cplusplus
}
#endif

#endif
