/* model.h: the Potts model handle, as later stages read it. */
#ifndef CV_MODEL_H
#define CV_MODEL_H

#include "potts/training.h"

#include <coevo/potts.h>

enum { CV_BLOCK = COEVO_STATES * COEVO_STATES };

struct cv_column_pair {
    int32_t i, j; /* i < j */
};

/* What a fitted model came from, for its scores and for plmc's format. All zero, but for
 * `converged`, in a model made from arrays. */
struct cv_fit_record {
    struct cv_training training;
    int64_t input_rows, max_passes;
    double field_penalty, coupling_penalty;
    double pseudocount; /* 0 unless the fit was Gaussian */
    bool published;     /* whether the recipe was a published one: see recipe.h */
    bool converged;
    float *state_squares; /* as in plm.h; NULL if the fit was Gaussian, or in a version 1 file */
};

/* Only pairs with a non-zero coupling are held. */
struct coevo_potts {
    struct cv_layout layout;
    double *fields;
    int64_t pair_count;
    struct cv_column_pair *pairs; /* in order */
    double *blocks;               /* CV_BLOCK for each pair */
    struct cv_fit_record fit;
};

static inline int64_t cv_pairs_of(int64_t columns)
{
    return columns * (columns - 1) / 2;
}

/* What a fit's couplings and the model's `pair_count` blocks take together. */
static inline double cv_model_memory(int64_t columns, int64_t pair_count)
{
    return CV_BLOCK *
           ((double)cv_pairs_of(columns) * sizeof(float) + (double)pair_count * sizeof(double));
}

/* Gives a model with a layout its zeroed fields, pairs and blocks. */
coevo_status cv_potts_allocate(coevo_context *ctx, coevo_potts *potts, int64_t pair_count);

/* The couplings of columns i < j, or NULL if they are zero. */
const double *cv_potts_block(const coevo_potts *potts, int64_t i, int64_t j);

/* The query's state in a column: the gap where it has no amino acid. */
uint8_t cv_potts_query_state(const coevo_potts *potts, int64_t column);

/* Moves a block to the zero-sum gauge, and adds what that takes from it to the two fields. */
void cv_center_block(double *block, double *fields_i, double *fields_j);

/* Hands over `made` if `status` is COEVO_OK, and frees it otherwise. */
coevo_status cv_potts_finish(coevo_status status, coevo_potts *made, coevo_potts **potts);

coevo_status cv_potts_write_native(coevo_context *ctx, const coevo_potts *potts,
                                   coevo_output *output);
coevo_status cv_potts_write_plmc(coevo_context *ctx, const coevo_potts *potts,
                                 coevo_output *output);

#endif
