/* organisms.h: one numbering of the organisms of many families. */
#ifndef CV_ORGANISMS_H
#define CV_ORGANISMS_H

#include "alignment/alignment.h"

struct cv_organisms {
    int64_t count, family_count;
    /* For each family and row: from 0 to count - 1, or -1 for a row that names no organism, is in a
     * pool or is a lesser isoform. Paralogs share a number. */
    int32_t **of;
};

/* Numbers the rows' organisms as the option `match` would group them, comparing like with like.
 * Under the rule `rows` the number is the row's. Free the result after a failure too. */
coevo_status cv_number_organisms(coevo_context *ctx, const coevo_alignment *const *families,
                                 int64_t count, struct cv_organisms *organisms);
void cv_organisms_free(struct cv_organisms *organisms);

#endif
