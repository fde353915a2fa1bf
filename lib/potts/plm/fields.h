/* fields.h: the fields that go with the averaged couplings.
 *
 * Averaging a pair's two estimates shifts each site's logits. We choose the fields that keep the
 * logits' mean over the training rows, so that samples of the model keep the columns' frequencies.
 */
#ifndef CV_FIELDS_H
#define CV_FIELDS_H

#include "potts/plm/problem.h"

/* Columns x 21, weighted. NULL without memory. */
double *cv_state_frequencies(coevo_context *ctx, const struct cv_training *training);

/* Writes the mean logits of a fitted stripe's sites into `fields`. */
void cv_fields_from_stripe(const struct cv_problem *problem, const struct cv_stripe *stripe,
                           const double *frequencies, float *fields);

/* Takes out of the mean logits what the final couplings give. */
void cv_fields_finish(int64_t columns, const double *frequencies, const float *couplings,
                      float *fields);

#endif
