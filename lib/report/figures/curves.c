/* curves.c: the evaluation's curves. */
#include "evaluation/evaluation.h"
#include "report/figures/figures.h"
#include "report/figures/plot.h"

#include <math.h>

enum { WIDTH = 400, MOST_RESIDUE_PAIRS = 1000 };

#define SCREEN_STYLE CV_STROKE(CV_BLUE)
#define BEST_STYLE CV_STROKE(CV_GREY)
#define CHANCE_STYLE CV_STROKE(CV_SLATE) CV_DOTTED

typedef void draw_fn(const struct cv_view *view, const coevo_table *table, coevo_output *out);

/* A curve needs two points. */
static coevo_status draw_table(const struct cv_view *view, const char *name, draw_fn *draw,
                               coevo_output *out)
{
    if (!view->evaluation)
        return COEVO_OK;
    coevo_table *table;
    CV_TRY(coevo_evaluation_table(view->ctx, view->evaluation, name, &table));
    if (coevo_table_row_count(table) >= 2)
        draw(view, table, out);
    coevo_table_free(table);
    return COEVO_OK;
}

static struct cv_plot rank_plot(int64_t count, const char *axis)
{
    return (struct cv_plot){
        .x = {.low = 1, .high = (double)count, .scale = CV_SCALE_LOG, .title = axis},
        .y = {.high = 1, .title = "True-positive rate (precision)"},
    };
}

static void draw_pairs(const struct cv_view *view, const coevo_table *table, coevo_output *out)
{
    (void)view;
    int64_t count = coevo_table_row_count(table);
    const double *ranks = coevo_table_numbers(table, "rank");
    struct cv_plot plot = rank_plot(count, "First n protein pairs");
    cv_plot_begin(out, &plot, WIDTH, "True-positive rate among the first n protein pairs");
    cv_plot_curve(out, &plot, ranks, coevo_table_numbers(table, "best_precision"), count,
                  BEST_STYLE);
    cv_plot_curve(out, &plot, ranks, coevo_table_numbers(table, "chance_precision"), count,
                  CHANCE_STYLE);
    cv_plot_curve(out, &plot, ranks, coevo_table_numbers(table, "precision"), count, SCREEN_STYLE);
    cv_svg_key(out, &plot.legend, CV_KEY_LINE, SCREEN_STYLE, "This screen");
    cv_svg_key(out, &plot.legend, CV_KEY_LINE, BEST_STYLE, "Best possible");
    cv_svg_key(out, &plot.legend, CV_KEY_LINE, CHANCE_STYLE, "Chance");
    cv_svg_end(out);
}

static void draw_roc(const struct cv_view *view, const coevo_table *table, coevo_output *out)
{
    static const double diagonal[] = {0, 1};
    double area = coevo_evaluation_metric(view->evaluation, "auc");
    if (isnan(area))
        return;
    struct cv_plot plot = {.x = {.high = 1, .title = "False-positive rate"},
                           .y = {.high = 1, .title = "Sensitivity"}};
    cv_plot_begin(out, &plot, WIDTH, "ROC curve");
    cv_plot_curve(out, &plot, diagonal, diagonal, 2, CHANCE_STYLE);
    cv_plot_curve(out, &plot, coevo_table_numbers(table, "false_positive_rate"),
                  coevo_table_numbers(table, "true_positive_rate"), coevo_table_row_count(table),
                  SCREEN_STYLE);
    char text[48];
    cv_format(text, sizeof text, "This screen, AUC %.3f", area);
    cv_svg_key(out, &plot.legend, CV_KEY_LINE, SCREEN_STYLE, text);
    cv_svg_key(out, &plot.legend, CV_KEY_LINE, CHANCE_STYLE, "Chance");
    cv_svg_end(out);
}

coevo_status cv_draw_true_positive_rate(const struct cv_view *view, coevo_output *out)
{
    return draw_table(view, "pairs", draw_pairs, out);
}

coevo_status cv_draw_roc(const struct cv_view *view, coevo_output *out)
{
    return draw_table(view, "roc", draw_roc, out);
}

/* Not from the evaluation's table, which for a large screen has tens of millions of rows. */
coevo_status cv_draw_residue_precision(const struct cv_view *view, coevo_output *out)
{
    const coevo_evaluation *evaluation = view->evaluation;
    if (!evaluation || !evaluation->knows_contacts || evaluation->between.count < 2)
        return COEVO_OK;
    double ranks[MOST_RESIDUE_PAIRS], precisions[MOST_RESIDUE_PAIRS];
    struct cv_walk walk = {.predictions = evaluation->between.items,
                           .count = evaluation->between.count};
    int count = 0;
    for (; count < MOST_RESIDUE_PAIRS && cv_walk_on(&walk); count++) {
        ranks[count] = count + 1;
        precisions[count] = walk.right / ranks[count];
    }
    struct cv_plot plot = rank_plot(count, "First n residue pairs between proteins");
    cv_plot_begin(out, &plot, WIDTH, "True-positive rate among the first n residue pairs");
    cv_plot_curve(out, &plot, ranks, precisions, count, SCREEN_STYLE);
    cv_svg_key(out, &plot.legend, CV_KEY_LINE, SCREEN_STYLE, "This screen");
    cv_svg_end(out);
    return COEVO_OK;
}
