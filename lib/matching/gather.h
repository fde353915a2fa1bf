/* gather.h: joined rows from pairs. */
#ifndef CV_GATHER_H
#define CV_GATHER_H

#include "matching/handle.h"

/* Fills in the matching's rows, links and outcomes from the pairings of each two families. */
coevo_status cv_gather_rows(coevo_context *ctx, coevo_matching *matching);

#endif
