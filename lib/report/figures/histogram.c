/* histogram.c: the pairs' z-scores beside the null, and their raw scores. */
#include "report/figures/figures.h"
#include "report/figures/plot.h"

#include <math.h>

/* From LOG_FROM pairs on, one pair's bar would be too low to see on a linear scale. */
enum { MOST_BINS = 64, LOG_FROM = 1000, WIDTH = 600, CURVE_POINTS = 200 };
enum { LOWEST_Z = -4, HIGHEST_Z = 10 };

struct histogram {
    const struct cv_view *view;
    double low, step;
    int bin_count;
    int64_t total, all[MOST_BINS];
    int64_t marked[MOST_BINS]; /* interacting; without a truth, significant */
    struct cv_plot plot;
};

/* The bins at the two ends also take what lies beyond them. */
static void add(struct histogram *histogram, int64_t pair, double value)
{
    const struct cv_view *view = histogram->view;
    if (isnan(value))
        return;
    int bin =
        (int)fmin(fmax((value - histogram->low) / histogram->step, 0), histogram->bin_count - 1);
    histogram->total++;
    histogram->all[bin]++;
    histogram->marked[bin] +=
        view->truth ? view->pairs[pair].known == CV_TOGETHER : view->pairs[pair].significant;
}

static void draw_bars(const struct histogram *histogram, const int64_t *counts, const char *style,
                      coevo_output *out)
{
    const struct cv_plot *plot = &histogram->plot;
    double width = (plot->x.to - plot->x.from) / histogram->bin_count;
    for (int bin = 0; bin < histogram->bin_count; bin++) {
        double top = cv_axis_place(&plot->y, (double)counts[bin]);
        if (counts[bin] > 0)
            cv_svg_rect(out, plot->x.from + bin * width + 0.5, top, width - 1, plot->y.from - top,
                        style);
    }
}

/* The count axis reaches at least `highest`. */
static void begin(struct histogram *histogram, const char *title, const char *axis, double highest,
                  coevo_output *out)
{
    const struct cv_view *view = histogram->view;
    bool any_marked = false, logarithmic = fmax((double)histogram->total, 4 * highest) >= LOG_FROM;
    for (int bin = 0; bin < histogram->bin_count; bin++) {
        highest = fmax(highest, (double)histogram->all[bin]);
        any_marked |= histogram->marked[bin] > 0;
    }
    struct cv_plot *plot = &histogram->plot;
    plot->x = (struct cv_axis){.low = histogram->low,
                               .high = histogram->low + histogram->step * histogram->bin_count,
                               .title = axis};
    plot->y =
        (struct cv_axis){.low = logarithmic ? 0.5 : 0,
                         .high = highest * 1.05,
                         .scale = logarithmic ? CV_SCALE_LOG : CV_SCALE_WHOLE,
                         .title = logarithmic ? "Protein pairs (log scale)" : "Protein pairs"};
    cv_plot_begin(out, plot, WIDTH, title);
    draw_bars(histogram, histogram->all, CV_FILL(CV_GREY), out);
    draw_bars(histogram, histogram->marked, CV_FILL(CV_BLUE), out);
    if (any_marked)
        cv_svg_key(out, &plot->legend, CV_KEY_BOX, CV_FILL(CV_BLUE),
                   view->truth ? "Known to interact" : cv_threshold_text(view).text);
    cv_svg_key(out, &plot->legend, CV_KEY_BOX, CV_FILL(CV_GREY),
               any_marked && !logarithmic ? "Other pairs" : "All pairs");
}

/* How many pairs a bin around z would hold if no two families co-evolved. Pairs that were chosen
 * for their promise are the upper end of all that they were chosen from. */
static double null_count(const struct histogram *histogram, double z)
{
    const coevo_ranking *ranking = histogram->view->ranking;
    double tests =
        (double)histogram->total * (double)ranking->chosen_from / (double)ranking->selected_count;
    return tests * histogram->step * exp(-z * z / 2) / sqrt(2 * M_PI);
}

static void draw_null(struct histogram *histogram, coevo_output *out)
{
    struct cv_plot *plot = &histogram->plot;
    double z[CURVE_POINTS], counts[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
        z[i] = plot->x.low + (plot->x.high - plot->x.low) * i / (CURVE_POINTS - 1);
        counts[i] = null_count(histogram, z[i]);
        if (counts[i] < plot->y.low || fabs(z[i]) > (plot->y.low > 0 ? HIGHEST_Z : -LOWEST_Z))
            counts[i] = NAN;
    }
    cv_plot_curve(out, plot, z, counts, CURVE_POINTS, CV_STROKE(CV_INK));
    const coevo_ranking *ranking = histogram->view->ranking;
    cv_svg_key(out, &plot->legend, CV_KEY_LINE, CV_STROKE(CV_INK),
               ranking->chosen_from > ranking->selected_count
                   ? "Null, with the pairs that were not fitted"
                   : "Null: no co-evolution");
}

static void draw_threshold(const struct histogram *histogram, double z, coevo_output *out)
{
    const struct cv_plot *plot = &histogram->plot;
    double x = cv_axis_place(&plot->x, z);
    bool near_end = x > plot->x.to - 70;
    cv_svg_line(out, x, plot->y.from, x, plot->y.to, CV_STROKE(CV_SLATE) CV_DASHED);
    struct cv_place place = {x + (near_end ? -6 : 6), plot->y.to + 8, near_end ? "end" : "start",
                             12, 0};
    cv_svg_text(out, place, cv_threshold_text(histogram->view).text);
}

coevo_status cv_draw_evidence(const struct cv_view *view, coevo_output *out)
{
    if (view->tested_count == 0)
        return COEVO_OK;
    double lowest = 0, highest = 0, threshold = INFINITY;
    for (int64_t i = 0; i < view->ranking->pair_count; i++) {
        lowest = fmin(lowest, view->pairs[i].z_score);
        highest = fmax(highest, view->pairs[i].z_score);
        if (view->pairs[i].significant)
            threshold = fmin(threshold, view->pairs[i].z_score);
    }
    struct histogram histogram = {.view = view, .step = view->tested_count < 200 ? 0.5 : 0.25};
    histogram.low = lowest < LOWEST_Z ? LOWEST_Z - 1 : LOWEST_Z;
    double high = fmin(fmax(ceil(highest), -LOWEST_Z), HIGHEST_Z);
    histogram.bin_count = (int)((high - histogram.low) / histogram.step);
    for (int64_t i = 0; i < view->ranking->pair_count; i++)
        add(&histogram, i, view->pairs[i].z_score);
    bool beyond = highest > HIGHEST_Z || lowest < histogram.low;
    begin(&histogram, "Histogram of the z-scores, with the null",
          beyond ? "z-score of the p-value; the end bars hold all that lies beyond"
                 : "z-score of the p-value",
          null_count(&histogram, 0), out);
    draw_null(&histogram, out);
    if (view->significant_count > 0)
        draw_threshold(&histogram, threshold, out);
    cv_svg_end(out);
    return COEVO_OK;
}

coevo_status cv_draw_scores(const struct cv_view *view, coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    if (ranking->scored_count == 0)
        return COEVO_OK;
    double lowest = 0, highest = 1e-3;
    for (int64_t i = 0; i < ranking->scored_count; i++) {
        lowest = fmin(lowest, ranking->pairs[i].score);
        highest = fmax(highest, ranking->pairs[i].score);
    }
    int most_bins = ranking->scored_count < 200 ? MOST_BINS / 2 : MOST_BINS;
    struct histogram histogram = {.view = view};
    histogram.step = cv_round_step((highest - lowest) / (most_bins - 2));
    histogram.low = floor(lowest / histogram.step) * histogram.step;
    histogram.bin_count = (int)fmin((highest - histogram.low) / histogram.step + 1, most_bins);
    for (int64_t i = 0; i < ranking->scored_count; i++)
        add(&histogram, i, ranking->pairs[i].score);
    begin(&histogram, "Histogram of the interaction scores", "Interaction score", 1, out);
    cv_svg_end(out);
    return COEVO_OK;
}
