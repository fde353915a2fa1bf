/* confidence.c: the chance that two columns touch. */
#include "scores/noise.h"

#include <math.h>

static int64_t family_of(const struct cv_layout *layout, int64_t column)
{
    int64_t low = 0;
    for (int64_t high = layout->family_count - 1; low < high;) {
        int64_t middle = (low + high + 1) / 2;
        if (layout->families[middle].first_column <= column)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

float cv_scores_confidence(const coevo_scores *scores, int64_t column_a, int64_t column_b)
{
    const struct cv_layout *layout = &scores->layout;
    int64_t a = family_of(layout, column_a), b = family_of(layout, column_b);
    const struct cv_noise *noise = &scores->noise[a * layout->family_count + b];
    if (scores->effective_rows < CV_FEWEST_EFFECTIVE_ROWS || noise->cells < CV_FEWEST_NOISE_CELLS)
        return NAN;
    double strength = scores->values[column_a * layout->columns + column_b];
    if (!scores->rescaled)
        strength = (strength - noise->centre) / noise->spread;
    double log_odds = strength - 10;
    return (float)(1 / (1 + exp(-log_odds)));
}
