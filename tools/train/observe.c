/* observe.c: gives the training what the library's verdict sees of a fit, which is not public. */
#include "verdict/null.h"

#include <string.h>

/* Takes a summary's parts as summarise.c gives them; the second family starts at `boundary`. Fills
 * `seen` with the log height and then the terms. Returns the noise cells, or -1 without memory. */
int64_t observe(float *measures, float *profile, int64_t columns, int64_t boundary,
                double effective_rows, double *seen);

// NOLINTNEXTLINE(readability-non-const-parameter): a summary's arrays are not const
int64_t observe(float *measures, float *profile, int64_t columns, int64_t boundary,
                double effective_rows, double *seen)
{
    const struct cv_fit_summary summary = {
        .columns = columns, .measures = measures, .profile = profile};
    const struct cv_stretch families[] = {{0, boundary}, {boundary, columns}};
    coevo_context *ctx;
    struct cv_peak peak;
    coevo_status status = coevo_context_new(&ctx);
    if (status == COEVO_OK)
        status = cv_measure_peak(ctx, &summary, families, &(struct cv_artefacts){0}, &peak);
    coevo_context_free(ctx);
    if (status != COEVO_OK)
        return -1;
    struct cv_observation observation = cv_observe(&peak, effective_rows);
    seen[0] = observation.log_height;
    memcpy(seen + 1, observation.terms, sizeof observation.terms);
    return peak.noise_cells;
}
