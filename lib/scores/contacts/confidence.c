/* confidence.c: a logistic regression (Platt, 1999) on a pair's log odds x and on its map's peak.
 *
 *   peak             = 1/2 ln sum exp(2 x),   over the pairs that are not local
 *   logit confidence = offset + slope x + peak_slope min(peak - sure_peak, 0) + nearness / |i -
 * j|^2
 *
 * The peak's term is the doubt whether two families bind at all. The last term is for pairs within
 * a family: the network is not told how near they are in the chain.
 */
#include "scores/contacts/confidence.h"

#include "scores/contacts/weights.h"

#include <math.h>

/* Log odds beyond this are sure, and could overflow the sum. */
static const float SURE = 20;

static float find_peak(const struct cv_contact_map *map, const float *log_odds, int64_t stride)
{
    double sum = 1e-30;
    for (int64_t i = 0; i < map->sides[0].length; i++)
        for (int64_t j = map->within ? i + CV_LOCAL + 1 : 0; j < map->sides[1].length; j++) {
            float x = log_odds[i * stride + j];
            sum += expf(2 * (x < SURE ? x : SURE));
        }
    return (float)log(sum) / 2;
}

struct cv_confidence_law cv_confidence_law_of(const struct cv_contact_map *map,
                                              const float *log_odds, int64_t stride)
{
    if (map->effective_rows < CV_FEWEST_ROWS_FOR_CONFIDENCE || !cv_map_shows_noise(map))
        return (struct cv_confidence_law){.offset = NAN};
    const struct cv_calibration *fitted =
        map->within ? &cv_calibration_within : &cv_calibration_between;
    float doubt = fminf(find_peak(map, log_odds, stride) - fitted->sure_peak, 0);
    return (struct cv_confidence_law){fitted->offset + fitted->peak_slope * doubt, fitted->slope,
                                      fitted->nearness};
}

float cv_confidence(const struct cv_confidence_law *law, float log_odds, int64_t separation)
{
    if (isnan(law->offset))
        return NAN;
    float near = law->nearness > 0 ? law->nearness / (float)(separation * separation) : 0;
    return 1 / (1 + expf(-(law->offset + law->slope * log_odds + near)));
}
