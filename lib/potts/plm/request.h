/* request.h: what a caller asks of the pseudolikelihood fit, and what it is told. */
#ifndef CV_PLM_REQUEST_H
#define CV_PLM_REQUEST_H

#include "alignment/alignment.h"

/* A pair's couplings J(a, b), for state a of its first column and b of its second, in the zero-sum
 * gauge. Rows are padded with zeros, so that loops over them can be vectors. */
enum { CV_PADDED_STATES = 24 };
struct cv_pair_couplings {
    _Alignas(32) float at[COEVO_STATES][CV_PADDED_STATES];
};

/* Called once for each pair of columns, first < second, from any of the threads. */
typedef void cv_pair_visitor(void *user, int64_t first, int64_t second,
                             const struct cv_pair_couplings *couplings);

/* What to fit and where to put it; any pointer may be NULL. L is the number of columns. */
struct cv_plm_request {
    const uint8_t *allowed; /* L x L, symmetric: 0 holds a pair's couplings at zero */
    float *fields;          /* L x 21, in the zero-sum gauge; needs `couplings` */
    float *couplings;       /* 21 x 21 for each i < j, i slowest, in the zero-sum gauge */
    /* L x 21: the sum of the squares of the couplings into each state of each column, as that
     * column's own regression has them. It is filled before the first call of `visit`. */
    float *state_squares;
    void (*before_visits)(void *user); /* called once, on the caller's thread */
    cv_pair_visitor *visit;
    void *user;
};

struct cv_plm_outcome {
    bool converged;
    int64_t passes; /* of the slowest site */
    double gap;     /* the largest duality gap of a site */
    double coupling_penalty, field_penalty;
};

#endif
