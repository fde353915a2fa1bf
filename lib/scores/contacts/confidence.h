/* confidence.h: from the network's log odds to a calibrated chance of contact. */
#ifndef CV_CONFIDENCE_H
#define CV_CONFIDENCE_H

#include "scores/contacts/map.h"

/* With fewer effective rows, or fewer pairs that vary, a map's noise cannot be measured. */
enum { CV_FEWEST_ROWS_FOR_CONFIDENCE = 50, CV_FEWEST_PAIRS_FOR_CONFIDENCE = 200 };

/* Within a family the local pairs do not count, and 21 columns have a third fewer than 200 others.
 */
static inline bool cv_map_shows_noise(const struct cv_contact_map *map)
{
    return map->varying_pairs * (map->within ? 1.5 : 1) >= CV_FEWEST_PAIRS_FOR_CONFIDENCE;
}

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
