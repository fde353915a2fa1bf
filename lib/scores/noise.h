/* noise.h: a block of scores measured against its own noise.
 *
 * A block is the pairs of columns within one family or between two. Nearly all of them do not
 * touch, even between partners, so the block's bulk shows what noise looks like.
 */
#ifndef CV_NOISE_H
#define CV_NOISE_H

#include "scores/scores.h"

/* Makes the scores' `noise` and `confidences`. With `rescale`, each value becomes its strength: its
 * distance from its block's centre in spreads, plus the support of other pairs. */
coevo_status cv_measure_noise(coevo_context *ctx, coevo_scores *scores, bool rescale);

/* How far a block's peak stands above what its tail predicts. Without an interaction this is near
 * 0, give or take about 0.25, in alignments of any depth. */
double cv_noise_excess(double peak, double tail, double cells);

#endif
