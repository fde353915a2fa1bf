/* selection.h: which pairs a screen works on. */
#ifndef CV_SELECTION_H
#define CV_SELECTION_H

#include "ranking/ranking.h"

/* Two families' indices, a < b. */
struct cv_family_pair {
    int32_t a, b;
};

static inline struct cv_family_pair cv_family_pair_of(int64_t one, int64_t other)
{
    return (struct cv_family_pair){(int32_t)cv_min(one, other), (int32_t)cv_max(one, other)};
}

/* The pairs of a list or of the sieve. Release `pairs` with free(). */
struct cv_shortlist {
    struct cv_family_pair *pairs;
    int64_t count;
    int64_t chosen_from; /* how many were compared to choose them; 0 if the data had no say */
};

/* Sets the bait and the shard of a ranking that has its families, from the options. `*bait` is the
 * bait's index, or -1. */
coevo_status cv_read_selection_options(coevo_context *ctx, coevo_ranking *ranking, int64_t *bait);

/* How many pairs a screen has that no list limits. */
int64_t cv_count_possible_pairs(const coevo_ranking *ranking, int64_t bait);

/* Sets the pairs of the ranking's shard, largest first, and what tells how all shards' pairs were
 * chosen. `shortlist` is sorted in place; NULL stands for all pairs. */
coevo_status cv_select_pairs(coevo_context *ctx, struct cv_shortlist *shortlist, int64_t bait,
                             coevo_ranking *ranking);

/* pair_list.c: finds the list's families, or gives a message with the line. */
coevo_status cv_pair_list_resolve(coevo_context *ctx, const coevo_pair_list *list, int64_t bait,
                                  const coevo_ranking *ranking, struct cv_shortlist *shortlist);

#endif
