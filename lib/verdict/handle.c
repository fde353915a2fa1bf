/* handle.c: the verdict's public handle. */
#include "core/memory.h"
#include "verdict/verdict.h"

#include <coevo/verdict.h>
#include <math.h>

struct coevo_verdict {
    struct cv_pair_verdict pair;
    char note[2 * CV_VERDICT_NOTE_BYTES];
};

coevo_status coevo_verdict_compute(coevo_context *ctx, const coevo_scores *scores, int64_t family_a,
                                   int64_t family_b, coevo_verdict **verdict)
{
    CV_CLEAR(verdict);
    CV_REQUIRE(ctx, scores && verdict);
    CV_TRY(cv_require_two_families(ctx, scores, family_a, family_b, __func__));
    struct cv_pair_verdict pair;
    CV_TRY(cv_judge_pair(ctx, scores, family_a, family_b, &pair));
    coevo_verdict *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    made->pair = pair;
    size_t used = cv_format(made->note, sizeof made->note, "%s", pair.note);
    if (pair.withheld)
        cv_format(made->note + used, sizeof made->note - used, "%sverdict withheld: %s",
                  used ? "; " : "", pair.withheld);
    *verdict = made;
    return COEVO_OK;
}

double coevo_verdict_score(const coevo_verdict *verdict)
{
    return verdict ? verdict->pair.score : NAN;
}

double coevo_verdict_evidence(const coevo_verdict *verdict)
{
    return verdict ? verdict->pair.evidence : NAN;
}

double coevo_verdict_p_value(const coevo_verdict *verdict)
{
    return verdict ? verdict->pair.p_value : NAN;
}

const char *coevo_verdict_note(const coevo_verdict *verdict)
{
    return verdict ? verdict->note : NULL;
}

void coevo_verdict_free(coevo_verdict *verdict)
{
    free(verdict);
}

coevo_status coevo_q_values(coevo_context *ctx, const double *p_values, int64_t count,
                            int64_t total, double *q_values)
{
    CV_REQUIRE(ctx, p_values && q_values);
    CV_REQUIRE_RANGE(ctx, count, 0, INT64_MAX);
    CV_REQUIRE_RANGE(ctx, total, 0, INT64_MAX);
    for (int64_t index = 0; index < count; index++)
        if (p_values[index] < 0 || p_values[index] > 1)
            return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                           "%s: the p-value at index %lld is %g; give one from 0 to 1, or NaN",
                           __func__, (long long)index, p_values[index]);
    return cv_q_values(ctx, p_values, count, total, q_values);
}
