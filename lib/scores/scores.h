/* scores.h: the scores handle, as later stages read it. */
#ifndef CV_SCORES_H
#define CV_SCORES_H

#include "alignment/alignment.h"
#include "potts/training.h"
#include "scores/artefacts/artefacts.h"
#include "scores/summary.h"

#include <coevo/scores.h>

struct coevo_scores {
    struct cv_layout layout;
    float *norms;       /* columns x columns, symmetric: before any correction */
    float *values;      /* the same shape: the scores */
    float *confidences; /* the same shape: the chance that two columns touch, or NaN */
    enum cv_recipe recipe;
    int64_t input_rows, rows; /* that the fit was given, and that it kept */
    double *row_weights;      /* for each row given */
    double theta, effective_rows;
    bool converged;

    struct cv_training training;    /* without rows if the model was not fitted to any */
    struct cv_fit_summary summary;  /* of the couplings */
    struct cv_artefacts *artefacts; /* see cv_artefacts_of */
};

/* Makes the matrices and the artefacts from `layout`, `training` and `summary`. */
coevo_status cv_scores_complete(coevo_context *ctx, coevo_scores *scores);

/* Refuses indices that are not those of two different families. */
coevo_status cv_require_two_families(coevo_context *ctx, const coevo_scores *scores,
                                     int64_t family_a, int64_t family_b, const char *function);

/* Columns count from 0 in the joined alignment. */
struct cv_residue_pair {
    int32_t column_a, column_b;
    float score;
    float confidence; /* the chance that they touch; NaN if it cannot be said */
};

/* Gives the `most` best residue pairs between two families, best first, and returns how many. */
int64_t cv_scores_best_between(const coevo_scores *scores, int64_t family_a, int64_t family_b,
                               int64_t most, struct cv_residue_pair *best);

static inline float cv_scores_confidence(const coevo_scores *scores, int64_t column_a,
                                         int64_t column_b)
{
    return scores->confidences[column_a * scores->layout.columns + column_b];
}

#endif
