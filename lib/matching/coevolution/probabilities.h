/* probabilities.h: from scores to the probability of each pair. */
#ifndef CV_PROBABILITIES_H
#define CV_PROBABILITIES_H

#include "matching/coevolution/groups.h"

/* Every candidate is as likely as the next, and nothing speaks for any. */
void cv_probabilities_reset(struct cv_group_set set);

/* Centres each group's similarity, and scales it to about unit variance. */
void cv_standardise_similarity(struct cv_group_set set);

/* Sets the probabilities, taking true pairs to lie `*separation` deviations above the others in
 * similarity. Then sets `*separation` to what those probabilities show, as a step of
 * expectation-maximisation. */
coevo_status cv_update_probabilities(coevo_context *ctx, struct cv_group_set set,
                                     double *separation);

#endif
