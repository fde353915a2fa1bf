/* artefacts.h: covariation between two families that comes from sharing a sequence, or DNA. */
#ifndef CV_ARTEFACTS_H
#define CV_ARTEFACTS_H

#include "core/context.h"

#include <coevo/scores.h>

/* Two genes overlap once, or at both ends; but an alignment's gaps can cut an overlap in parts. */
enum { CV_MOST_OVERLAPS = 8 };

/* The columns from `first` up to `end` of the joined alignment. */
struct cv_stretch {
    int64_t first, end;
};

struct cv_stretch cv_stretch_of(const coevo_scores *scores, int64_t family);

/* Where two genes read the same DNA in different frames. The earlier family's side is first. */
struct cv_overlap {
    struct cv_stretch sides[2];
};

/* What was found between two families. */
struct cv_artefacts {
    bool same_sequence; /* many rows have the same stretch of one protein on both sides */
    int overlap_count;
    struct cv_overlap overlaps[CV_MOST_OVERLAPS];
};

/* Fills the scores' `artefacts` from their summary and their rows. Under the default recipe, the
 * summary's measures within an overlap become those of columns that are not coupled. */
coevo_status cv_find_artefacts(coevo_context *ctx, coevo_scores *scores);

/* Sets the confidences to 0 within an overlap, and to NaN between families that share a sequence.
 */
void cv_mask_artefacts(coevo_scores *scores);

/* Those of two different families, in either order. */
const struct cv_artefacts *cv_artefacts_of(const coevo_scores *scores, int64_t family_a,
                                           int64_t family_b);

/* Column i is of the earlier family, and j of the later. */
static inline bool cv_in_overlap(const struct cv_artefacts *found, int64_t i, int64_t j)
{
    for (int at = 0; at < found->overlap_count; at++) {
        const struct cv_stretch *sides = found->overlaps[at].sides;
        if (i >= sides[0].first && i < sides[0].end && j >= sides[1].first && j < sides[1].end)
            return true;
    }
    return false;
}

#endif
