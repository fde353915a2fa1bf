/* selection.h: which pairs a screen works on. */
#ifndef CV_SELECTION_H
#define CV_SELECTION_H

#include "ranking/ranking.h"

/* Sets the pairs of a ranking that has its families, costliest first, and what tells how they were
 * chosen: by `list` if there is one, and by the options `bait` and `shard`. */
coevo_status cv_select_pairs(coevo_context *ctx, const coevo_pair_list *list,
                             coevo_ranking *ranking);

/* pair_list.c */
int64_t cv_pair_list_count(const coevo_pair_list *list);
/* Gives the two families of an entry, the lower index first, or a message with its line. */
coevo_status cv_pair_list_resolve(coevo_context *ctx, const coevo_pair_list *list, int64_t entry,
                                  const coevo_ranking *ranking, int32_t *families);

#endif
