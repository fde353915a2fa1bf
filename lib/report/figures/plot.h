/* plot.h: a pair of axes, and curves drawn between them. */
#ifndef CV_PLOT_H
#define CV_PLOT_H

#include "report/figures/svg.h"

enum cv_scale { CV_SCALE_LINEAR, CV_SCALE_WHOLE, CV_SCALE_LOG };

struct cv_axis {
    double low, high; /* low < high, and 0 < low on a log scale */
    enum cv_scale scale;
    const char *title; /* may be NULL */
    double from, to;   /* where low and high are drawn */
};

struct cv_plot {
    struct cv_axis x, y;
    struct cv_legend legend;
};

/* Where a value is drawn; one beyond the axis is drawn at its end. */
double cv_axis_place(const struct cv_axis *axis, double value);

/* The least of 1, 2, 5, 10, 20, ... or their tenths that is at least `least`. */
double cv_round_step(double least);

/* Starts a figure of the usual shape, places the axes and the legend in it, and draws the axes. */
void cv_plot_begin(coevo_output *out, struct cv_plot *plot, double width, const char *title);

/* Draws axes that have been placed. */
void cv_plot_axes(coevo_output *out, const struct cv_plot *plot);

/* Joins the points, without those that are NaN or too close to the last one to be seen. */
void cv_plot_curve(coevo_output *out, const struct cv_plot *plot, const double *x, const double *y,
                   int64_t count, const char *style);

#endif
