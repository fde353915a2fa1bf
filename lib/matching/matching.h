/* matching.h: matching as later stages use it, with the shortcuts that a screen takes. */
#ifndef CV_MATCHING_H
#define CV_MATCHING_H

#include "matching/account.h"
#include "matching/join.h"

/* As coevo_matching_new, but with warnings only, and no matched row is no error: `row_count` is
 * then 0, and `shared_species` is 0 too if the families have no organism in common. */
coevo_status cv_matching_new(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, coevo_matching **matching);

/* How many rows two families would match, in time near-linear in their rows. It is exact but for
 * `coevolution`, which is not run: there it is the most that the rule could match. */
coevo_status cv_count_matches(coevo_context *ctx, const coevo_alignment *a,
                              const coevo_alignment *b, int64_t *rows, int64_t *shared_species);

#endif
