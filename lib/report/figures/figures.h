/* figures.h: each function writes one whole SVG, or nothing if the screen has nothing for it. */
#ifndef CV_FIGURES_H
#define CV_FIGURES_H

#include "core/output.h"
#include "report/view.h"

coevo_status cv_draw_network(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_heat_map(const struct cv_view *view, coevo_output *out);
/* Only when the heat map cannot name every family. */
coevo_status cv_draw_whole_heat_map(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_evidence(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_scores(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_true_positive_rate(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_roc(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_residue_precision(const struct cv_view *view, coevo_output *out);
coevo_status cv_draw_contact_map(const struct cv_view *view, int64_t pair, coevo_output *out);

#endif
