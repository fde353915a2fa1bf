/* network.h: one round of the network, run over one map. */
#ifndef CV_NETWORK_H
#define CV_NETWORK_H

#include "scores/contacts/paths.h"
#include "scores/contacts/weights.h"

/* Writes the log odds of the map's pair (i, j) to log_odds[i * stride + j]. The second round takes
 * `paths`; the first takes NULL. */
coevo_status cv_run_round(coevo_context *ctx, const struct cv_round_weights *round,
                          const struct cv_contact_map *map, const struct cv_paths *paths,
                          float *log_odds, int64_t stride);

/* The most bytes that it takes on one thread, in an alignment of this width. */
double cv_round_memory(int64_t columns);

#endif
