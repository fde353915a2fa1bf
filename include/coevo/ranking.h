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

/** The result of a screen. */
typedef struct coevo_ranking coevo_ranking;

/**
 * Reads a table with the columns `family_a` and `family_b`, as a spreadsheet saves it. The order
 * within a pair does not matter, and a repeated pair counts once. "-" is standard input.
 */
COEVO_API coevo_status coevo_pair_list_read(coevo_context *ctx, const char *path,
                                            coevo_pair_list **list);

/** As coevo_pair_list_read(), from `size` bytes. */
COEVO_API coevo_status coevo_pair_list_read_memory(coevo_context *ctx, const void *data,
                                                   int64_t size, coevo_pair_list **list);

/** Releases a list. */
COEVO_API void coevo_pair_list_free(coevo_pair_list *list);

/**
 * Screens `count` families: matches, fits and scores each pair, and ranks the pairs. It follows
 * the options of matching and of the fit, and `strategy`, `bait`, `shard` and `residue-pairs`.
 * Families are taken in the order of their names, so the order of `families` does not matter. A
 * pair that cannot be scored is listed last, with the reason.
 *
 * `pairs` limits the screen to a list; NULL means all pairs.
 *
 * `folder` may be NULL, for a screen held in memory. Otherwise each pair is stored there as soon as
 * it is done, pairs that are already there are not computed again, and ranking.tsv and contacts.tsv
 * are written at the end.
 *
 * @return Before any fit starts: #COEVO_ERR_DATA if two families have one name, if no pair can be
 *         scored, or if the folder holds results of other inputs or options; #COEVO_ERR_LIMIT if
 *         one fit needs more than `max-memory`; #COEVO_ERR_IO if the folder cannot be written or
 *         another screen is at work in it.
 */
COEVO_API coevo_status coevo_ranking_compute(coevo_context *ctx,
                                             const coevo_alignment *const *families, int64_t count,
                                             const coevo_pair_list *pairs, const char *folder,
                                             coevo_ranking **ranking);

/**
 * What coevo_ranking_compute() would do with the same arguments, without fitting or writing
 * anything: a row for each pair, with `family_a`, `family_b`, `sequences`, `columns`,
 * `memory_bytes`, `core_seconds` (both estimates) and `note`. The totals go to the log.
 */
COEVO_API coevo_status coevo_ranking_plan(coevo_context *ctx,
                                          const coevo_alignment *const *families, int64_t count,
                                          const coevo_pair_list *pairs, const char *folder,
                                          coevo_table **plan);

/**
 * Opens the finished screen, or shard, in a folder. Residue pairs stay on disk until they are
 * asked for: the ranking holds its file open, so it is the same after the folder has been rewritten
 * or deleted.
 *
 * @return #COEVO_ERR_DATA if the screen is unfinished; #COEVO_ERR_FORMAT if it is damaged.
 */
COEVO_API coevo_status coevo_ranking_read(coevo_context *ctx, const char *folder,
                                          coevo_ranking **ranking);

/** As coevo_ranking_read(), from the `size` bytes of a ranking that was written as "store". */
COEVO_API coevo_status coevo_ranking_read_memory(coevo_context *ctx, const void *data, int64_t size,
                                                 coevo_ranking **ranking);

/**
 * Joins the `count` shards of one screen into exactly the result of a single run. `folder` is as
 * for coevo_ranking_compute().
 *
 * @return #COEVO_ERR_DATA, naming them, if shards are missing or come from different screens.
 */
COEVO_API coevo_status coevo_ranking_merge(coevo_context *ctx, const coevo_ranking *const *shards,
                                           int64_t count, const char *folder,
                                           coevo_ranking **ranking);

/** The number of pairs, scored or not. */
COEVO_API int64_t coevo_ranking_pair_count(const coevo_ranking *ranking);

/**
 * The first `most` pairs, best first: `family_a`, `family_b`, `score`, `sequences`,
 * `effective_sequences`, `p_value`, `q_value` and `note`. `most` may be 0, or larger than the
 * number of pairs, such as INT64_MAX for all.
 */
COEVO_API coevo_status coevo_ranking_table(coevo_context *ctx, const coevo_ranking *ranking,
                                           int64_t most, coevo_table **table);

/**
 * The best residue pairs of the pair in row `index` of the ranking, in the columns of
 * coevo_scores_table().
 */
COEVO_API coevo_status coevo_ranking_contacts(coevo_context *ctx, const coevo_ranking *ranking,
                                              int64_t index, coevo_table **table);

/**
 * Writes the ranking as "tsv", "csv" or "json" (its table), "graphml" (a network of the scored
 * pairs), "contacts" (every pair's best residue pairs, tab-separated) or "store" (everything, for
 * coevo_ranking_read_memory()).
 */
COEVO_API coevo_status coevo_ranking_write(coevo_context *ctx, const coevo_ranking *ranking,
                                           const char *format, coevo_output *output);

/** Releases a ranking. Its folder stays. */
COEVO_API void coevo_ranking_free(coevo_ranking *ranking);

#ifdef __cplusplus
}
#endif

#endif
