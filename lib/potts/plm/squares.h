/* squares.h: how strongly each state is coupled, over all other sites. */
#ifndef CV_SQUARES_H
#define CV_SQUARES_H

#include "potts/plm/problem.h"

/* Fills the stripe's columns of the request's `state_squares`. */
void cv_squares_from_stripe(const struct cv_problem *problem, const struct cv_stripe *stripe,
                            float *state_squares);

#endif
