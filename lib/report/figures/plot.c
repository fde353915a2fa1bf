/* plot.c: axes with round ticks, and curves of any length at a bounded size. */
#include "report/figures/plot.h"

#include "report/view.h"

#include <math.h>

enum { PLOT_HEIGHT = 380, PIXELS_PER_TICK = 42, TICK_SIZE = 12, TITLE_SIZE = 13 };

double cv_axis_place(const struct cv_axis *axis, double value)
{
    value = fmin(fmax(value, axis->low), axis->high);
    double fraction = axis->scale == CV_SCALE_LOG
                          ? log(value / axis->low) / log(axis->high / axis->low)
                          : (value - axis->low) / (axis->high - axis->low);
    return axis->from + fraction * (axis->to - axis->from);
}

double cv_round_step(double least)
{
    double power = pow(10, floor(log10(least))), lead = least / power - 1e-9;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

static void draw_tick(coevo_output *out, const struct cv_plot *plot, const struct cv_axis *axis,
                      double value)
{
    struct cv_count_text label;
    if (axis->scale == CV_SCALE_LINEAR)
        cv_format(label.text, sizeof label.text, "%s%g", value < 0 ? "−" : "", fabs(value));
    else
        label = cv_count_text(llround(value));
    double at = cv_axis_place(axis, value), left = plot->x.from, bottom = plot->y.from;
    if (axis == &plot->x) {
        cv_svg_line(out, at, bottom, at, bottom + 4, CV_STROKE(CV_SLATE));
        cv_svg_text(out, (struct cv_place){at, bottom + 14, "middle", TICK_SIZE, 0}, label.text);
    } else {
        cv_svg_line(out, left - 4, at, left, at, CV_STROKE(CV_SLATE));
        cv_svg_text(out, (struct cv_place){left - 7, at, "end", TICK_SIZE, 0}, label.text);
    }
}

static void draw_ticks(coevo_output *out, const struct cv_plot *plot, const struct cv_axis *axis)
{
    if (axis->scale == CV_SCALE_LOG) {
        bool fine = axis->high <= 2000;
        for (int64_t tick = 1; (double)tick <= axis->high;
             tick = fine ? llround(cv_round_step((double)tick * 1.5)) : tick * 10)
            draw_tick(out, plot, axis, (double)tick);
        return;
    }
    double room = fmax(fabs(axis->to - axis->from) / PIXELS_PER_TICK, 2);
    double step = cv_round_step((axis->high - axis->low) / room);
    if (axis->scale == CV_SCALE_WHOLE)
        step = fmax(step, 1);
    for (int64_t i = llround(ceil(axis->low / step - 1e-9)); (double)i <= axis->high / step + 1e-9;
         i++)
        draw_tick(out, plot, axis, (double)i * step);
}

void cv_plot_axes(coevo_output *out, const struct cv_plot *plot)
{
    const struct cv_axis *x = &plot->x, *y = &plot->y;
    cv_svg_line(out, x->from, y->from, x->to, y->from, CV_STROKE(CV_SLATE));
    cv_svg_line(out, x->from, y->from, x->from, y->to, CV_STROKE(CV_SLATE));
    draw_ticks(out, plot, x);
    draw_ticks(out, plot, y);
    struct cv_place below = {(x->from + x->to) / 2, y->from + 36, "middle", TITLE_SIZE, 0};
    struct cv_place beside = {12, (y->from + y->to) / 2, "middle", TITLE_SIZE, -90};
    if (x->title)
        cv_svg_text(out, below, x->title);
    if (y->title)
        cv_svg_text(out, beside, y->title);
}

void cv_plot_begin(coevo_output *out, struct cv_plot *plot, double width, const char *title)
{
    plot->x.from = plot->y.high >= 10000 ? 78 : 60;
    plot->x.to = width - 20;
    plot->y.from = PLOT_HEIGHT - 50;
    plot->y.to = 50;
    plot->legend = (struct cv_legend){.left = plot->x.from, .right = width, .y = 13};
    cv_svg_begin(out, width, PLOT_HEIGHT, title);
    cv_plot_axes(out, plot);
}

void cv_plot_curve(coevo_output *out, const struct cv_plot *plot, const double *x, const double *y,
                   int64_t count, const char *style)
{
    double last_x = 0, last_y = 0;
    bool started = false;
    cv_put(out, "<path d=\"");
    for (int64_t i = 0; i < count; i++) {
        if (isnan(x[i]) || isnan(y[i]))
            continue;
        double at_x = cv_axis_place(&plot->x, x[i]), at_y = cv_axis_place(&plot->y, y[i]);
        if (started && i < count - 1 && fabs(at_x - last_x) + fabs(at_y - last_y) < 0.4)
            continue;
        cv_putf(out, "%c%.1f %.1f", started ? 'L' : 'M', at_x, at_y);
        last_x = at_x;
        last_y = at_y;
        started = true;
    }
    cv_putf(out, "\" stroke-width=\"2\" stroke-linejoin=\"round\" %s/>\n", style);
}
