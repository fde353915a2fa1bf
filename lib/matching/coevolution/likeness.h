/* likeness.h: whether two rows have the same place in their families, given the other pairs. */
#ifndef CV_LIKENESS_H
#define CV_LIKENESS_H

#include "matching/coevolution/groups.h"
#include "matching/coevolution/kernel.h"

/* Sets the likeness of each candidate pair of `targets`: the cosine between the first row's weights
 * and the second's, carried over to the first family by the shares of `learnt`. `places` has the
 * targets' rows, weighted over the rows of `learnt`. If the two cohorts are the same,
 * `others_only` keeps a group's own shares out of its likeness. */
coevo_status cv_find_likeness(coevo_context *ctx, struct cv_cohort learnt, struct cv_cohort targets,
                              const struct cv_places places[2], bool others_only);

#endif
