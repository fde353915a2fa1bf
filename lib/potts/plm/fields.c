/* fields.c: mean logits, and the fields that keep them. */
#include "potts/plm/fields.h"

#include "core/memory.h"

enum { Q = COEVO_STATES };

double *cv_state_frequencies(coevo_context *ctx, const struct cv_training *training)
{
    double *frequencies = cv_alloc(ctx, training->columns * Q, sizeof *frequencies);
    for (int64_t row = 0; frequencies && row < training->rows; row++) {
        const uint8_t *states = training->states + row * training->columns;
        double share = training->weights[row] / training->effective_rows;
        for (int64_t column = 0; column < training->columns; column++)
            frequencies[column * Q + states[column]] += share;
    }
    return frequencies;
}

void cv_fields_from_stripe(const struct cv_problem *problem, const struct cv_stripe *stripe,
                           const double *frequencies, float *fields)
{
    const int64_t lanes = CV_STRIPE_SITES;
    double means[CV_MAX_CLASSES * CV_STRIPE_SITES] = {0};
    for (int64_t a = 0; a < stripe->classes; a++) {
        for (int lane = 0; lane < lanes; lane++)
            means[a * lanes + lane] = stripe->fields[a * lanes + lane];
        for (int64_t index = 0, feature = 0; index < stripe->sites; index++) {
            const struct cv_site *site = &problem->sites[index];
            for (int code = 0; code < site->seen; code++, feature++) {
                const float *couplings =
                    stripe->couplings + cv_coupling_at(problem->features, feature, a);
                for (int lane = 0; lane < lanes; lane++)
                    means[a * lanes + lane] +=
                        frequencies[site->column * Q + site->state_of[code]] * couplings[lane];
            }
        }
    }
    for (int64_t lane = 0; lane < cv_stripe_width(stripe); lane++) {
        const struct cv_site *site = &problem->sites[stripe->first_site + lane];
        double other = 0;
        for (int code = 0; code < stripe->classes; code++)
            other -= means[code * lanes + lane] / (Q - stripe->classes);
        for (int state = 0; state < Q; state++) {
            int code = site->code_of[state];
            fields[site->column * Q + state] =
                (float)(code < stripe->classes ? means[code * lanes + lane] : other);
        }
    }
}

void cv_fields_finish(int64_t columns, const double *frequencies, const float *couplings,
                      float *fields)
{
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++, couplings += Q * Q)
            for (int a = 0; a < Q; a++) {
                double into_i = 0, into_j = 0;
                for (int b = 0; b < Q; b++) {
                    into_i += couplings[a * Q + b] * frequencies[j * Q + b];
                    into_j += couplings[b * Q + a] * frequencies[i * Q + b];
                }
                fields[i * Q + a] -= (float)into_i;
                fields[j * Q + a] -= (float)into_j;
            }
}
