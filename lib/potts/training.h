/* training.h: the rows that a fit sees, and their weights. */
#ifndef CV_TRAINING_H
#define CV_TRAINING_H

#include "alignment/alignment.h"

struct cv_training {
    int64_t rows, columns;
    uint8_t *states;     /* rows x columns, without gappy rows and, if dropped, duplicates */
    int64_t *source_row; /* each row's number in the input */
    double *weights;
    int32_t *counts; /* columns x 21: how many rows have each state, unweighted */
    double theta, effective_rows;
};

/* Filters and weights rows as the options say. COEVO_ERR_DATA if no row is left. */
coevo_status cv_training_prepare(coevo_context *ctx, const uint8_t *states, int64_t rows,
                                 int64_t columns, struct cv_training *training);
void cv_training_free(struct cv_training *training);

/* Weights each row by 1 / (1 + the other rows at a Hamming distance below `distance`). */
coevo_status cv_row_weights(coevo_context *ctx, const uint8_t *states, int64_t rows,
                            int64_t columns, int64_t distance, double *weights);

#endif
