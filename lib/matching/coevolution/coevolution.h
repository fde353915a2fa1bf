/* coevolution.h: pairs paralogs from their sequences alone. docs/coevolution-matching.md has the
 * method. */
#ifndef CV_COEVOLUTION_H
#define CV_COEVOLUTION_H

#include "matching/pairing.h"

/* Learns from the pairs that are there already, if any, and adds pairs among the free rows of each
 * species. Whoever goes on to score the joined rows sets `cross-fit` to yes. */
coevo_status cv_match_coevolution(coevo_context *ctx, struct cv_pairing *pairing);

#endif
