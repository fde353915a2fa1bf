/** @file
 * The screen: every pair of families, ranked by its evidence.
 */
#ifndef COEVO_RANKING_H
#define COEVO_RANKING_H

#include <coevo/matching.h>
#include <coevo/scores.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The pairs of families to screen, by name. */
typedef struct coevo_pair_list coevo_pair_list;

/** The result of a screen. Any number of threads may read one, each with its own context. */
typedef struct coevo_ranking coevo_ranking;

/**
 * Reads a table with the columns `family_a` and `family_b`, as a spreadsheet or the sieve saves it.
 * The order within a pair does not matter, and a repeated pair counts once.
 *
 * A screen's q-values allow for all the pairs that the list was chosen from. That number is the
 * option `chosen-from` if it is set; else the table's column `chosen_from`; else, for a table with
 * a column `score`, all possible pairs; else the listed pairs.
 *
 * @param ctx  Callbacks and the error.
 * @param path The file; "-" is standard input.
 * @param list Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_FORMAT if a column is missing or no pair is listed.
 */
COEVO_API coevo_status coevo_pair_list_read(coevo_context *ctx, const char *path,
                                            coevo_pair_list **list);

/** As coevo_pair_list_read(), from the `size` bytes at `data`, which may be freed afterwards. */
COEVO_API coevo_status coevo_pair_list_read_memory(coevo_context *ctx, const void *data,
                                                   int64_t size, coevo_pair_list **list);

/** Releases a list. NULL is fine. */
COEVO_API void coevo_pair_list_free(coevo_pair_list *list);

/**
 * Screens families: matches, fits, scores and judges each pair, and ranks the pairs. A pair that
 * cannot be scored is listed last, with the reason.
 *
 * It follows the options of matching and of the fit, and `strategy`, `min-sequences`,
 * `residue-pairs`, `bait`, `chosen-from`, `shard`, `reuse` and `on-change`. If the option `sieve`
 * is set (N or P%), it first runs the sieve, under `sketches` and `max-genomes`, and fits only the
 * pairs that this keeps.
 *
 * A pair's numbers, but for its q-value, are exactly those of coevo_matching_new(),
 * coevo_matching_join(), coevo_scores_compute() and coevo_verdict_compute() called one by one, if
 * the families are passed in the strcmp() order of their names and `cross-fit` is set to "yes". Its
 * default, "auto", is yes here but no in coevo_matching_new(); only `match` "coevolution" reads it.
 *
 * @param ctx      Options, callbacks and the error.
 * @param families Alignments of one family each, with distinct names, in any order. They may be
 *                 freed afterwards.
 * @param count    How many: at least 2.
 * @param pairs    Limits the screen to a list; NULL means all pairs.
 * @param folder   NULL holds the screen in memory. Otherwise it is made if need be, each pair is
 *                 stored there as soon as it is done, pairs that are already there are not computed
 *                 again, and ranking.tsv and contacts.tsv are written at the end.
 * @param ranking  Receives the handle, or NULL after a failure.
 * @return Before any fit starts: #COEVO_ERR_DATA if two families have one name, if no pair can be
 *         scored, or if the folder holds results of other inputs, options or recipes;
 *         #COEVO_ERR_LIMIT if one fit needs more than `max-memory`; #COEVO_ERR_IO if the folder
 *         cannot be written or another screen is at work in it.
 */
COEVO_API coevo_status coevo_ranking_compute(coevo_context *ctx,
                                             const coevo_alignment *const *families, int64_t count,
                                             const coevo_pair_list *pairs, const char *folder,
                                             coevo_ranking **ranking);

/**
 * What coevo_ranking_compute() would do with the same arguments, without fitting or writing
 * anything. The totals go to the log.
 *
 * @param ctx, families, count, pairs, folder As for coevo_ranking_compute().
 * @param plan Receives a row for each pair: `family_a`, `family_b`, `sequences`, `columns`,
 *             `memory_bytes`, `core_seconds` (both estimates) and `note`. Under the option `sieve`
 *             it has no rows, since the pairs are not yet known.
 */
COEVO_API coevo_status coevo_ranking_plan(coevo_context *ctx,
                                          const coevo_alignment *const *families, int64_t count,
                                          const coevo_pair_list *pairs, const char *folder,
                                          coevo_table **plan);

/**
 * Opens the finished screen, or shard, in a folder, with the numbers of the release that made it.
 * Residue pairs stay on disk until they are asked for: the ranking holds its file open, so it is
 * the same after the folder has been rewritten or deleted.
 *
 * @param ctx     Callbacks and the error.
 * @param folder  One that a screen or a merge wrote.
 * @param ranking Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_DATA if the screen is unfinished; #COEVO_ERR_FORMAT if it is damaged;
 *         #COEVO_ERR_IO if the folder holds none.
 */
COEVO_API coevo_status coevo_ranking_read(coevo_context *ctx, const char *folder,
                                          coevo_ranking **ranking);

/**
 * As coevo_ranking_read(), but opens the folder's latest screen even if it is running or was broken
 * off, and does not disturb it. The ranking then has the pairs that are done. Their scores and
 * p-values are final; their q-values count each pending pair as p = 1, so they can only fall.
 *
 * @param ctx, folder, ranking As for coevo_ranking_read().
 * @return #COEVO_ERR_DATA if the screen has not yet chosen its pairs.
 */
COEVO_API coevo_status coevo_ranking_read_partial(coevo_context *ctx, const char *folder,
                                                  coevo_ranking **ranking);

/**
 * As coevo_ranking_read(), from the `size` bytes at `data` of a ranking that was written as
 * "store". They are copied.
 */
COEVO_API coevo_status coevo_ranking_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                                 coevo_ranking **ranking);

/**
 * Joins the shards of one screen into exactly the result of a single run of the release that made
 * them.
 *
 * @param ctx     Callbacks, the error and the option `on-change`; the rest are the shards' own.
 * @param shards  Every shard once, in any order. They may be freed afterwards.
 * @param count   How many: at least 1.
 * @param folder  As for coevo_ranking_compute().
 * @param ranking Receives the handle, or NULL after a failure.
 * @return #COEVO_ERR_DATA, naming them, if shards are missing, unfinished or from different
 *         screens.
 */
COEVO_API coevo_status coevo_ranking_merge(coevo_context *ctx, const coevo_ranking *const *shards,
                                           int64_t count, const char *folder,
                                           coevo_ranking **ranking);

/** The number of pairs in the ranking, scored or not; -1 for NULL. */
COEVO_API int64_t coevo_ranking_pair_count(const coevo_ranking *ranking);

/** How many more pairs an unfinished screen has to do; 0 for a finished one, and -1 for NULL. */
COEVO_API int64_t coevo_ranking_pending_count(const coevo_ranking *ranking);

/**
 * The ranking's first rows, best first.
 *
 * @param ctx     The error.
 * @param ranking The screen.
 * @param most    How many rows: 0 or more. INT64_MAX gives all.
 * @param table   Receives `family_a`, `family_b`, `score`, `sequences`, `effective_sequences`,
 *                `p_value`, `q_value`, `note` and `evidence`, which orders the rows. A number that
 *                a pair lacks is NaN, and its note says why.
 */
COEVO_API coevo_status coevo_ranking_table(coevo_context *ctx, const coevo_ranking *ranking,
                                           int64_t most, coevo_table **table);

/**
 * One pair's best residue pairs.
 *
 * @param ctx     Callbacks and the error.
 * @param ranking The screen.
 * @param index   The pair's row in the ranking, from 0.
 * @param table   Receives the columns of coevo_scores_table(); no rows for an unscored pair.
 */
COEVO_API coevo_status coevo_ranking_contacts(coevo_context *ctx, const coevo_ranking *ranking,
                                              int64_t index, coevo_table **table);

/**
 * Writes a ranking.
 *
 * @param ctx     Callbacks and the error.
 * @param ranking The screen.
 * @param format  "tsv", "csv" or "json" (its table), "graphml" (a network of the scored pairs),
 *                "contacts" (every pair's best residue pairs, tab-separated) or "store"
 *                (everything, for coevo_ranking_read_memory()).
 * @param output  Is added to, and not finished.
 */
COEVO_API coevo_status coevo_ranking_write(coevo_context *ctx, const coevo_ranking *ranking,
                                           const char *format, coevo_output *output);

/** Releases a ranking. Its folder stays. NULL is fine. */
COEVO_API void coevo_ranking_free(coevo_ranking *ranking);

#ifdef __cplusplus
}
#endif

#endif
