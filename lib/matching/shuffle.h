/* shuffle.h: the control that breaks up the pairs. */
#ifndef CV_SHUFFLE_H
#define CV_SHUFFLE_H

#include "matching/handle.h"

/* Re-deals each family's matched rows at random within each species. */
coevo_status cv_shuffle_matching(coevo_context *ctx, coevo_matching *matching);

#endif
