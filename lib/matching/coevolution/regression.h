/* regression.h: each row of a family, as the coefficients with which the other rows predict it.
 *
 * They do not depend on the pairing, so they are found once. Among near rows they follow the tree;
 * among far ones they are linear in the residues, like a Gaussian model; and redundant rows divide
 * one coefficient between them.
 */
#ifndef CV_REGRESSION_H
#define CV_REGRESSION_H

#include "core/context.h"

/* A line of coefficients for each of some sequences, with a column for each row of a regression. */
struct cv_coefficients {
    float *values;
    int64_t stride;
    float *scales; /* what brings each line to unit length */
};

struct cv_regression {
    int64_t rows, columns;
    double mean_distance; /* between two rows, in differing columns */
    double mean_code_distance;
    double power; /* of the down-weighting in force */
    uint8_t *codes;
    uint8_t *levels;            /* rows x rows: the distance in 256ths of the mean, up to 255 */
    double *gram_at;            /* an entry of G, by the distance between codes */
    float *diagonal;            /* of the inverse, whose other entries are in `own` */
    struct cv_coefficients own; /* of its own rows, each predicted without itself */
};

double cv_regression_memory(int64_t rows, int64_t columns);

/* Free the regression after a failure too. */
coevo_status cv_regression_init(coevo_context *ctx, const uint8_t *states, int64_t rows,
                                int64_t columns, struct cv_regression *regression);
void cv_regression_free(struct cv_regression *regression);

/* Weakens the coefficients between near rows, by their distance over the mean distance to this
 * power, in place of any earlier power. */
coevo_status cv_regression_downweight(coevo_context *ctx, struct cv_regression *regression,
                                      double power);

/* Finds the coefficients of sequences that are not among the rows of a regression, which must not
 * be down-weighted. Free the coefficients after a failure too. */
coevo_status cv_regression_predict(coevo_context *ctx, const struct cv_regression *regression,
                                   const uint8_t *states, int64_t rows,
                                   struct cv_coefficients *coefficients);
void cv_coefficients_free(struct cv_coefficients *coefficients);

#endif
