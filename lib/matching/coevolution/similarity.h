/* similarity.h: whether two rows stand alike among their relatives, given the other pairs. */
#ifndef CV_SIMILARITY_H
#define CV_SIMILARITY_H

#include "matching/coevolution/groups.h"
#include "matching/coevolution/regression.h"

/* Sets the similarity of each candidate pair of `targets`: the cosine between the first row's
 * coefficients and the second's, carried over to the first family by the probabilities of `learnt`.
 * `coefficients` has the targets' rows, regressed on the rows of `learnt`. If the two sets are the
 * same, `others_only` keeps a group's own probabilities out of its similarity. */
coevo_status cv_find_similarity(coevo_context *ctx, struct cv_group_set learnt,
                                struct cv_group_set targets,
                                const struct cv_coefficients coefficients[2], bool others_only);

#endif
