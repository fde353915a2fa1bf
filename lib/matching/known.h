/* known.h: the pairs that the user gives. */
#ifndef CV_KNOWN_H
#define CV_KNOWN_H

#include "matching/pairing.h"

/* Adds them among the rows that are still free. A known pair may join rows that are in no species,
 * or in two different ones. */
coevo_status cv_match_known(coevo_context *ctx, struct cv_pairing *pairing);

#endif
