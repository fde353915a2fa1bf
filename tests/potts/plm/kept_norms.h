/* kept_norms.h: a visitor that keeps each pair's norm without the gap. */
#ifndef TESTS_PLM_KEPT_NORMS_H
#define TESTS_PLM_KEPT_NORMS_H

#include "potts/plm/plm.h"

#include <math.h>

struct kept_norms {
    int64_t columns;
    float *norms; /* columns x columns */
};

static void keep_norm(void *user, int64_t i, int64_t j, const struct cv_pair_couplings *couplings)
{
    const struct kept_norms *kept = user;
    float squares = 0;
    for (int a = 0; a < CV_GAP; a++)
        for (int b = 0; b < CV_GAP; b++)
            squares += couplings->at[a][b] * couplings->at[a][b];
    kept->norms[i * kept->columns + j] = kept->norms[j * kept->columns + i] = sqrtf(squares);
}

#endif
