/* contacts.h: log odds of a pair, from the few column pairs that covary far more than the rest.
 *
 * Similarity spreads over all pairs of columns. Where relatives are few, that drowns a small
 * interface, which is found here.
 */
#ifndef CV_CONTACTS_H
#define CV_CONTACTS_H

#include "matching/coevolution/groups.h"

/* The rows of one side of a set. */
struct cv_side {
    const coevo_alignment *family;
    uint8_t *states;
    double *weights;
};

double cv_contacts_memory(int64_t first_columns, int64_t second_columns);

/* Finds the coupled columns under the probabilities of `learnt`, whose rows `sides` has, and sets
 * the `contacts` of `targets`. If the sets are the same, each group is left out of its own scores.
 */
coevo_status cv_score_contacts(coevo_context *ctx, struct cv_group_set learnt,
                               const struct cv_side sides[2], struct cv_group_set targets);

#endif
