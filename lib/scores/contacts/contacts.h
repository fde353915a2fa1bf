/* contacts.h: the learned model of contacts. */
#ifndef CV_CONTACTS_H
#define CV_CONTACTS_H

#include "scores/summary.h"

/* Where a score is 0. About one in a thousand pairs of residues across two partners is a contact.
 */
#define CV_PRIOR_LOG_ODDS (-6.9F)

/* Fills two symmetric matrices of columns x columns: the scores of the default recipe, unless
 * `values` is NULL, and the chance of each contact. The scores' diagonal is left as it is. The
 * chance is NaN there, and wherever the data are too few. */
coevo_status cv_predict_contacts(coevo_context *ctx, const struct cv_layout *layout,
                                 const struct cv_training *training,
                                 const struct cv_fit_summary *summary, float *values,
                                 float *confidences);

/* The most bytes that it takes on one thread. */
double cv_prediction_memory(int64_t columns);

#endif
