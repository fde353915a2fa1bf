/* widths.h: whether a truth's contacts fit the families of a screen. */
#ifndef CV_WIDTHS_H
#define CV_WIDTHS_H

#include "ranking/ranking.h"
#include "truth/truth.h"

/* Warns of true contacts that lie past the last of a family's columns. */
coevo_status cv_check_widths(coevo_context *ctx, const coevo_ranking *ranking,
                             const coevo_truth *truth);

/* Likewise for the screen in whose folder a table lies, if there is one: tables hold no widths. */
coevo_status cv_check_widths_beside(coevo_context *ctx, const char *path, const coevo_truth *truth);

#endif
