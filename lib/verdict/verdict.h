/* verdict.h: from the scores of residue pairs to a protein pair's evidence, p-value and q-value. */
#ifndef CV_VERDICT_H
#define CV_VERDICT_H

#include "scores/scores.h"

enum { CV_VERDICT_NOTE_BYTES = 64 + 40 * CV_MOST_OVERLAPS };

/* It depends on the pair alone. */
struct cv_pair_verdict {
    double score;          /* the interaction score */
    double evidence;       /* what orders protein pairs, largest first; finite if `score` is */
    double p_value;        /* NaN when withheld */
    double effective_rows; /* of the rows in which both families have residues */
    const char *withheld;  /* a literal that says why there is no p-value, or NULL */
    char note[CV_VERDICT_NOTE_BYTES]; /* "", or which columns were left out and why */
};

/* The verdict on two different families of the scores. Many threads may judge the same scores. */
coevo_status cv_judge_pair(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                           int64_t family_b, struct cv_pair_verdict *verdict);

/* Benjamini and Hochberg's q-values. The `count` p-values, in any order, are those of pairs chosen
 * from `total`; the others count as p = 1. A NaN gives a NaN, and counts only through `total`,
 * which is raised to the number of the others if it is less. `q_values` may be `p_values`. */
coevo_status cv_q_values(coevo_context *ctx, const double *p_values, int64_t count, int64_t total,
                         double *q_values);

#endif
