/* shares.h: from scores to the probability of each pair. */
#ifndef CV_SHARES_H
#define CV_SHARES_H

#include "matching/coevolution/groups.h"

/* Every candidate is as likely as the next, and nothing speaks for any. */
void cv_shares_reset(struct cv_cohort cohort);

/* Centres each group's likeness, and scales it to about unit variance. */
void cv_standardise_likeness(struct cv_cohort cohort);

/* Sets the shares, taking true pairs to lie `*separation` deviations above the others in likeness.
 * Then sets `*separation` to what those shares show, as a step of expectation-maximisation. */
coevo_status cv_update_shares(coevo_context *ctx, struct cv_cohort cohort, double *separation);

#endif
