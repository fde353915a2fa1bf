/* complexes.h: the groups of families that a screen's best pairs connect. */
#ifndef CV_COMPLEXES_H
#define CV_COMPLEXES_H

#include "ranking/ranking.h"

/* More names do not fit round a small ring. */
enum { CV_LARGEST_COMPLEX = 40 };

struct cv_complex {
    int64_t first; /* among the members */
    int size;
};

struct cv_complexes {
    int64_t count;
    struct cv_complex *items; /* the largest first, and then by their best pairs */
    int64_t *members;         /* families, complex by complex, with partners near each other */
    int64_t member_count;
    int64_t *complex_of, *member_of; /* for each family, its index in those two, or -1 */
};

/* Joins families by `count` pairs of the ranking, best first. A pair that would make a complex
 * larger than CV_LARGEST_COMPLEX joins nothing: a few false pairs tie much of a proteome together,
 * and are most often the weakest. Free the result after a failure too. */
coevo_status cv_find_complexes(coevo_context *ctx, const coevo_ranking *ranking,
                               const int64_t *pairs, int64_t count, struct cv_complexes *complexes);
void cv_complexes_free(struct cv_complexes *complexes);

#endif
