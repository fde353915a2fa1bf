/* reread.h: a screen's families, read again as the screen read them. */
#ifndef CV_REREAD_H
#define CV_REREAD_H

#include "ranking/ranking.h"

/* A context with the screen's options, which hands warnings and cancelling to `ctx`. Pass its
 * results through cv_child_result. The caller frees it, also after a failure. */
coevo_status cv_screen_context_new(coevo_context *ctx, const coevo_ranking *ranking,
                                   coevo_context **as_screened);

/* Reads at least the families of the first `pair_count` pairs. `query` replaces the screen's option
 * unless it is "". */
coevo_status cv_reread_families(coevo_context *as_screened, const coevo_ranking *ranking,
                                int64_t pair_count, const char *query, coevo_families **families);

/* The alignment that is the screen's family number `index`. COEVO_ERR_DATA if there is none, or if
 * its residues have changed. */
coevo_status cv_find_screened(coevo_context *ctx, const coevo_ranking *ranking, int64_t index,
                              const coevo_alignment *const *families, int64_t count,
                              const coevo_alignment **found);

#endif
