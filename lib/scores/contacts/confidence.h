/* confidence.h: from the network's log odds to a calibrated chance of contact. */
#ifndef CV_CONFIDENCE_H
#define CV_CONFIDENCE_H

#include "scores/contacts/map.h"

/* With fewer effective rows, or fewer pairs that vary, a map's noise cannot be measured. */
enum { CV_FEWEST_ROWS_FOR_CONFIDENCE = 50, CV_FEWEST_PAIRS_FOR_CONFIDENCE = 200 };

/* The calibration for one map. */
struct cv_confidence_law {
    float offset, slope, nearness;
};

/* The map's pair (i, j) has log_odds[i * stride + j]. */
struct cv_confidence_law cv_confidence_law_of(const struct cv_contact_map *map,
                                              const float *log_odds, int64_t stride);

/* NaN if the map has too little data. `separation`, j - i, counts only within a family. */
float cv_confidence(const struct cv_confidence_law *law, float log_odds, int64_t separation);

#endif
