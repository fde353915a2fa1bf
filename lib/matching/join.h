/* join.h: the matched rows side by side. */
#ifndef CV_JOIN_H
#define CV_JOIN_H

#include "matching/handle.h"

/* As coevo_matching_join, but with states and layout alone: all that a fit needs. */
coevo_status cv_matching_join_states(coevo_context *ctx, const coevo_matching *matching,
                                     coevo_alignment **joined);

#endif
