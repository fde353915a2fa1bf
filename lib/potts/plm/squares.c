/* squares.c: each state's sum of squared couplings. */
#include "potts/plm/squares.h"

#include "core/memory.h"

#include <string.h>

void cv_squares_from_block(const struct cv_problem *problem, const struct cv_block *block,
                           float *state_squares)
{
    float squares[CV_MAX_CLASSES][CV_BLOCK_SITES] = {{0}};
    for (int code = 0; code < block->classes; code++) {
        float sums[CV_BLOCK_SITES] = {0};
        for (int64_t n = 0; n < problem->features; n++) {
            const float *couplings = block->couplings + cv_coupling_at(problem->features, n, code);
            for (int lane = 0; lane < CV_BLOCK_SITES; lane++)
                sums[lane] += couplings[lane] * couplings[lane];
        }
        memcpy(squares[code], sums, sizeof sums);
    }
    /* A state that is not stored is the site's rarest, and counts as having no couplings. */
    for (int64_t lane = 0; lane < cv_block_width(block); lane++) {
        const struct cv_site *site = &problem->sites[block->first_site + lane];
        for (int code = 0; code < COEVO_STATES; code++)
            state_squares[site->column * COEVO_STATES + site->state_of[code]] =
                code < cv_min(block->classes, site->seen) ? squares[code][lane] : 0;
    }
}
