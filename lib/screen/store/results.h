/* results.h: from the results in a store to the rows of a ranking. */
#ifndef CV_RESULTS_H
#define CV_RESULTS_H

#include "screen/store/records.h"

/* Fills `records` with where a store holds the result of each of the ranking's pairs, if their keys
 * start from `basis`. It leaves the entries of other pairs alone. `unused`, unless it is NULL, gets
 * the results that are no pair's. */
coevo_status cv_find_results(coevo_context *ctx, const coevo_ranking *ranking, uint64_t basis,
                             const struct cv_store *store, int64_t *records,
                             struct cv_offsets *unused);

/* Sets the record of each pair whose result is in the ranking's own store, and counts them. */
coevo_status cv_claim_results(coevo_context *ctx, coevo_ranking *ranking, struct cv_offsets *unused,
                              int64_t *count);

/* Once every pair has a record: reads them, and sets the pairs' values, verdicts and order. */
coevo_status cv_rank_results(coevo_context *ctx, coevo_ranking *ranking);

#endif
