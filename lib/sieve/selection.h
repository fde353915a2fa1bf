/* selection.h: the pairs of one run of the sieve, and what they take. */
#ifndef CV_SIEVE_SELECTION_H
#define CV_SIEVE_SELECTION_H

#include "sieve/store.h"

/* Each family from `first` to before `end` is paired with the bait, or else with all before it. */
struct cv_sieve_selection {
    int64_t bait; /* or -1 */
    int64_t first, end;
    int64_t count;         /* of those pairs */
    int64_t all, keep;     /* the pairs of all shards, and how many of them are wanted */
    int64_t fewest_shared; /* genomes, for a pair to be judged */
};

struct cv_family_range {
    int64_t first, end;
};

static inline struct cv_family_range cv_partners_of(const struct cv_sieve_selection *selection,
                                                    int64_t family)
{
    int64_t bait = selection->bait;
    return bait < 0 ? (struct cv_family_range){0, family}
                    : (struct cv_family_range){bait, bait + (family != bait)};
}

/* Where a pair's score is in the run's array, which has room for `count` + 1. */
static inline int64_t cv_score_index(const struct cv_sieve_selection *selection, int64_t family,
                                     int64_t partner)
{
    return selection->bait >= 0
               ? family - selection->first
               : cv_pair_number(partner, family) - cv_pair_number(0, selection->first);
}

/* selection.c */

/* Follows the options `bait`, `shard`, `keep` and `min-sequences`. COEVO_ERR_DATA if no pair of any
 * shard can be judged. */
coevo_status cv_sieve_select(coevo_context *ctx, const coevo_sieve *sieve,
                             struct cv_sieve_selection *selection);

/* Bytes for a thread that sketches, for one that scores, and for a run's scores and table. */
double cv_sketch_task_memory(const coevo_sieve *sieve);
double cv_score_task_memory(const coevo_sieve *sieve);
double cv_result_memory(const struct cv_sieve_selection *selection);

/* With one thread, and one sketch held. */
double cv_least_sifting_memory(const coevo_sieve *sieve,
                               const struct cv_sieve_selection *selection);

/* best.c */

/* The table of coevo_sieve_pairs. A score of -INFINITY stands for a pair that was not judged. */
coevo_status cv_best_pairs(coevo_context *ctx, const coevo_sieve *sieve,
                           const struct cv_sieve_selection *selection, const float *scores,
                           coevo_table **table);

#endif
