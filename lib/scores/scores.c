/* scores.c: the scores handle. */
#include "scores/scores.h"

#include "core/memory.h"

#include <math.h>

int64_t coevo_scores_column_count(const coevo_scores *scores)
{
    return scores ? scores->layout.columns : -1;
}

double coevo_scores_effective_sequences(const coevo_scores *scores)
{
    return scores ? scores->effective_rows : NAN;
}

double coevo_scores_theta(const coevo_scores *scores)
{
    return scores ? scores->theta : NAN;
}

int32_t coevo_scores_converged(const coevo_scores *scores)
{
    return scores ? scores->converged : -1;
}

coevo_status coevo_scores_matrix(coevo_context *ctx, const coevo_scores *scores, double *matrix,
                                 int64_t count)
{
    CV_REQUIRE(ctx, scores && matrix && count == scores->layout.columns * scores->layout.columns);
    for (int64_t at = 0; at < count; at++)
        matrix[at] = scores->values[at];
    return COEVO_OK;
}

double *cv_scores_norm_sums(coevo_context *ctx, const coevo_scores *scores)
{
    int64_t columns = scores->layout.columns;
    double *sums = cv_alloc(ctx, columns, sizeof *sums);
    for (int64_t i = 0; sums && i < columns; i++)
        for (int64_t j = 0; j < columns; j++)
            sums[i] += scores->norms[i * columns + j];
    return sums;
}

void coevo_scores_free(coevo_scores *scores)
{
    if (!scores)
        return;
    cv_layout_free(&scores->layout);
    free(scores->norms);
    free(scores->values);
    free(scores->confidences);
    free(scores->noise);
    free(scores);
}
