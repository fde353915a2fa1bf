/* complex_rings.h: the network of a screen with too many families for one ring. */
#ifndef CV_COMPLEX_RINGS_H
#define CV_COMPLEX_RINGS_H

#include "core/output.h"
#include "report/view.h"

/* The screen has at least one scored pair. */
coevo_status cv_draw_complexes(const struct cv_view *view, coevo_output *out);

#endif
