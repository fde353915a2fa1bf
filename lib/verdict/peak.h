/* peak.h: how far the couplings between two families rise above their own noise. */
#ifndef CV_PEAK_H
#define CV_PEAK_H

#include "scores/artefacts/artefacts.h"
#include "scores/summary.h"

struct cv_peak {
    double height;       /* about 3 without an interaction */
    double tail;         /* of the noise; 1.4 if that is normal */
    int64_t noise_cells; /* the residue pairs whose two columns vary */
};

/* `families` are the two families' columns, the earlier first. Overlaps in `found` are left out. */
coevo_status cv_measure_peak(coevo_context *ctx, const struct cv_fit_summary *summary,
                             const struct cv_stretch families[2], const struct cv_artefacts *found,
                             struct cv_peak *peak);

#endif
