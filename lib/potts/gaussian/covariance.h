/* covariance.h: the part of the covariance that has to be inverted.
 *
 * With pseudocount p, q states and uniform frequencies u, the covariance of the one-hot rows is
 *
 *     (1 - p) Cov(rows) + (p / q) I + p (1 - p) (f - u)(f - u)'
 *
 * on the vectors that sum to zero in each column. The first term lives only among the states that
 * a column shows, and the last has rank one and is put back after inverting. So a column that shows
 * s states needs s - 1 variables, not 20, and nothing is approximated.
 */
#ifndef CV_COVARIANCE_H
#define CV_COVARIANCE_H

#include "potts/gaussian/symmetric.h"
#include "potts/training.h"

/* The most threads that hold the rows of one site, as scratch, at once. */
enum { CV_COUNTING_SLOTS = 16 };

/* A column's states are numbered as levels, like a factor's: those with a variable, then the
 * commonest state, which has none, then one level for all the unseen states. */
struct cv_site {
    int64_t first; /* its first variable */
    int variables, levels;
    uint8_t level_of[COEVO_STATES];
    double frequencies[COEVO_STATES]; /* by level, without the pseudocount */
};

/* Fills one site for each column, and returns the number of variables. */
int64_t cv_sites_describe(const struct cv_training *training, struct cv_site *sites);

/* The most bytes that the sites and the counting take, without the matrix. */
double cv_covariance_memory(int64_t rows, int64_t columns, int64_t variables);

/* Sets `matrix`, which has one row for each variable, to the first two terms. */
coevo_status cv_covariance_fill(coevo_context *ctx, const struct cv_training *training,
                                const struct cv_site *sites, struct cv_symmetric *matrix);

#endif
