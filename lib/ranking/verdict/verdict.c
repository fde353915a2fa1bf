/* verdict.c: a protein pair's evidence, and the order of a screen. */
#include "ranking/verdict/verdict.h"

#include <math.h>

coevo_status cv_weigh_pair(coevo_context *ctx, const coevo_alignment *joined,
                           const coevo_scores *scores, int64_t family_a, int64_t family_b,
                           struct cv_evidence *evidence)
{
    (void)joined;
    *evidence = (struct cv_evidence){0};
    return coevo_scores_interaction(ctx, scores, family_a, family_b, &evidence->score);
}

coevo_status cv_judge_pairs(coevo_context *ctx, struct cv_verdict *pairs, int64_t count)
{
    (void)ctx;
    for (int64_t at = 0; at < count; at++) {
        pairs[at].strength = pairs[at].evidence.score;
        pairs[at].p_value = pairs[at].q_value = NAN;
        pairs[at].withheld = "no null model";
    }
    return COEVO_OK;
}
