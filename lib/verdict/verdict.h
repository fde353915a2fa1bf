/* verdict.h: from residue scores to a protein pair's score, p-value and q-value. */
#ifndef CV_VERDICT_H
#define CV_VERDICT_H

#include "scores/scores.h"

enum { CV_EVIDENCE_VALUES = 6 };

/* All that a screen must store for the verdict on one pair. It depends on that pair alone. */
struct cv_evidence {
    double score; /* the interaction score */
    double values[CV_EVIDENCE_VALUES];
};

coevo_status cv_weigh_pair(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                           int64_t family_b, struct cv_evidence *evidence);

struct cv_verdict {
    int64_t family_a, family_b;  /* given */
    struct cv_evidence evidence; /* given */
    double strength;             /* the ranking's order, largest first; never NaN */
    double p_value, q_value;     /* NaN when withheld */
    const char *withheld;        /* a literal that says why, or NULL */
};

/* Judges all the scored pairs of a screen together, under the options of the screen. Their order
 * does not matter. */
coevo_status cv_judge_pairs(coevo_context *ctx, struct cv_verdict *pairs, int64_t count);

#endif
