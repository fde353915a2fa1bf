/* proximity.h: pairs neighbouring genes. */
#ifndef CV_PROXIMITY_H
#define CV_PROXIMITY_H

#include "matching/pairing.h"

/* Adds pairs among the rows that are still free. */
coevo_status cv_match_proximity(coevo_context *ctx, struct cv_pairing *pairing);

#endif
