/* verdict.c: a protein pair's evidence and p-value. */
#include "verdict/verdict.h"

coevo_status cv_weigh_pair(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                           int64_t family_b, struct cv_evidence *evidence)
{
    const struct cv_noise *noise =
        &scores->noise[family_a * scores->layout.family_count + family_b];
    *evidence = (struct cv_evidence){
        .values = {noise->peak, noise->tail, (double)noise->cells, scores->effective_rows}};
    return coevo_scores_interaction(ctx, scores, family_a, family_b, &evidence->score);
}

coevo_status cv_judge_pair(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                           int64_t family_b, struct cv_pair_verdict *verdict)
{
    struct cv_first_verdict alone = {0};
    CV_TRY(cv_weigh_pair(ctx, scores, family_a, family_b, &alone.evidence));
    CV_TRY(cv_first_judge(ctx, &alone, 1));
    *verdict = (struct cv_pair_verdict){alone.evidence.score,   alone.strength, alone.p_value,
                                        scores->effective_rows, alone.withheld, ""};
    return COEVO_OK;
}
