/* squares.c: each state's sum of squared couplings. */
#include "potts/plm/squares.h"

#include "core/memory.h"

#include <string.h>

void cv_squares_from_stripe(const struct cv_problem *problem, const struct cv_stripe *stripe,
                            float *state_squares)
{
    float squares[CV_MAX_CLASSES][CV_STRIPE_SITES] = {{0}};
    for (int code = 0; code < stripe->classes; code++) {
        float sums[CV_STRIPE_SITES] = {0};
        for (int64_t n = 0; n < problem->features; n++) {
            const float *couplings = stripe->couplings + cv_coupling_at(problem->features, n, code);
            for (int lane = 0; lane < CV_STRIPE_SITES; lane++)
                sums[lane] += couplings[lane] * couplings[lane];
        }
        memcpy(squares[code], sums, sizeof sums);
    }
    /* A state that is not stored is the site's rarest, and counts as having no couplings. */
    for (int64_t lane = 0; lane < cv_stripe_width(stripe); lane++) {
        const struct cv_site *site = &problem->sites[stripe->first_site + lane];
        for (int code = 0; code < COEVO_STATES; code++)
            state_squares[site->column * COEVO_STATES + site->state_of[code]] =
                code < cv_min(stripe->classes, site->seen) ? squares[code][lane] : 0;
    }
}
