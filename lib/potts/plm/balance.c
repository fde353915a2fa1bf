/* balance.c: each state's sum of squared couplings, and its weight. */
#include "potts/plm/balance.h"

#include "core/memory.h"

#include <math.h>

/* Full whitening (a power of 1/2 and no floor) would blow up the chance couplings of rare states.
 */
static const double POWER = 0.17, FLOOR = 0.3;

void cv_balance_from_block(const struct cv_problem *problem, const struct cv_block *block,
                           float *balance)
{
    int64_t lanes = problem->kernels->lanes, size = block->classes * lanes;
    float squares[CV_MAX_CLASSES * CV_MAX_LANES] = {0};
    for (int64_t feature = 0; feature < problem->features; feature++) {
        const float *couplings = block->couplings + feature * size;
        for (int64_t at = 0; at < size; at++)
            squares[at] += couplings[at] * couplings[at];
    }
    /* A state that is not stored is the site's rarest, and counts as having no couplings. */
    for (int64_t lane = 0; lane < cv_min(lanes, block->sites - block->first_site); lane++) {
        int64_t site = block->first_site + lane;
        for (int code = 0; code < cv_min(block->classes, problem->sites[site].seen); code++)
            balance[site * COEVO_STATES + code] = squares[code * lanes + lane];
    }
}

void cv_balance_finish(const struct cv_problem *problem, float *balance)
{
    int64_t count = problem->site_count * COEVO_STATES;
    double mean = 0;
    for (int64_t at = 0; at < count; at++)
        mean += balance[at] / (double)count;
    for (int64_t at = 0; at < count; at++)
        balance[at] = mean > 0 ? (float)pow(balance[at] / mean + FLOOR, -POWER) : 1;
}
