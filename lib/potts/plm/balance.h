/* balance.h: weights that even out the states in a norm.
 *
 * A common state has large couplings with every site, mostly from shared ancestry, and would drown
 * the rarer ones, whose couplings come from separate substitutions. So each state of each site is
 * scaled down by a power of the mean square of all its couplings.
 */
#ifndef CV_BALANCE_H
#define CV_BALANCE_H

#include "potts/plm/problem.h"

/* Writes the sums of squares of a fitted block's sites into `balance`: sites x 21, by code. */
void cv_balance_from_block(const struct cv_problem *problem, const struct cv_block *block,
                           float *balance);

/* Turns all the sums into weights. */
void cv_balance_finish(const struct cv_problem *problem, float *balance);

#endif
