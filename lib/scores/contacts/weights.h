/* weights.h: the fitted numbers of the model of contacts. tools/train writes them to weights.c. */
#ifndef CV_CONTACT_WEIGHTS_H
#define CV_CONTACT_WEIGHTS_H

#include "scores/contacts/kernels.h"

struct cv_filter {
    int dilation;
    struct cv_layer layer; /* its inputs are CV_TAPS x CV_CHANNELS */
};

/* network.c has the equations. */
struct cv_round_weights {
    struct cv_layer columns[3]; /* for a column, for a window of them, and for (u, v) */
    struct cv_layer entry;
    int depth;
    const struct cv_filter *filters;
    const float *exit_weights;
    float exit_bias;
};

extern const struct cv_round_weights cv_first_round, cv_within_round, cv_between_round;

/* confidence.c has the equation. */
struct cv_calibration {
    float offset, slope, peak_slope, sure_peak, nearness;
};

extern const struct cv_calibration cv_calibration_within, cv_calibration_between;

#endif
