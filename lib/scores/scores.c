/* scores.c: the scores handle. */
#include "scores/scores.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

int64_t coevo_scores_family_count(const coevo_scores *scores)
{
    return scores ? scores->layout.family_count : -1;
}

int64_t coevo_scores_family_first_column(const coevo_scores *scores, int64_t family)
{
    bool exists = scores && family >= 0 && family < scores->layout.family_count;
    return exists ? scores->layout.families[family].first_column : -1;
}

int64_t coevo_scores_row_count(const coevo_scores *scores)
{
    return scores ? scores->input_rows : -1;
}

coevo_status coevo_scores_row_weights(coevo_context *ctx, const coevo_scores *scores,
                                      double *weights, int64_t count)
{
    CV_REQUIRE(ctx, scores && weights);
    CV_REQUIRE_COUNT(ctx, count, scores->input_rows);
    memcpy(weights, scores->row_weights, (size_t)count * sizeof *weights);
    return COEVO_OK;
}

static coevo_status widen(const float *values, double *matrix, int64_t count)
{
    for (int64_t at = 0; at < count; at++)
        matrix[at] = values[at];
    return COEVO_OK;
}

coevo_status coevo_scores_matrix(coevo_context *ctx, const coevo_scores *scores, double *matrix,
                                 int64_t count)
{
    CV_REQUIRE(ctx, scores && matrix);
    CV_REQUIRE_COUNT(ctx, count, scores->layout.columns * scores->layout.columns);
    return widen(scores->values, matrix, count);
}

coevo_status coevo_scores_norms(coevo_context *ctx, const coevo_scores *scores, double *matrix,
                                int64_t count)
{
    CV_REQUIRE(ctx, scores && matrix);
    CV_REQUIRE_COUNT(ctx, count, scores->layout.columns * scores->layout.columns);
    return widen(scores->norms, matrix, count);
}

coevo_status coevo_scores_confidences(coevo_context *ctx, const coevo_scores *scores,
                                      double *matrix, int64_t count)
{
    CV_REQUIRE(ctx, scores && matrix);
    CV_REQUIRE_COUNT(ctx, count, scores->layout.columns * scores->layout.columns);
    return widen(scores->confidences, matrix, count);
}

coevo_status cv_require_two_families(coevo_context *ctx, const coevo_scores *scores,
                                     int64_t family_a, int64_t family_b, const char *function)
{
    int64_t last = scores->layout.family_count - 1;
    if (last == 0)
        cv_set_error(ctx, "%s: the scores are of one family; match and join two", function);
    else if (family_a < 0 || family_a > last)
        cv_explain_range(ctx, function, "family_a", family_a, 0, last);
    else if (family_b < 0 || family_b > last)
        cv_explain_range(ctx, function, "family_b", family_b, 0, last);
    else if (family_a == family_b)
        cv_set_error(ctx, "%s: family_a and family_b are the same; give two families", function);
    else
        return COEVO_OK;
    return COEVO_ERR_ARGUMENT;
}

void coevo_scores_free(coevo_scores *scores)
{
    if (!scores)
        return;
    cv_layout_free(&scores->layout);
    free(scores->row_weights);
    free(scores->norms);
    free(scores->values);
    free(scores->confidences);
    cv_training_free(&scores->training);
    cv_fit_summary_free(&scores->summary);
    free(scores->artefacts);
    free(scores);
}
