/* report.c: draws the figures and the page into memory, and writes them out. */
#include "report/figures/figures.h"
#include "report/handle.h"
#include "report/page/page.h"

#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    coevo_status (*draw)(const struct cv_view *view, coevo_output *out);
} overviews[] = {
    {"network", cv_draw_network},
    {"heat-map", cv_draw_heat_map},
    {"heat-map-all", cv_draw_whole_heat_map},
    {"evidence", cv_draw_evidence},
    {"scores", cv_draw_scores},
    {"true-positive-rate", cv_draw_true_positive_rate},
    {"roc", cv_draw_roc},
    {"residue-pairs", cv_draw_residue_precision},
};

/* Every figure that a report can have has a slot: the overviews, then the contact maps. */
enum { OVERVIEWS = sizeof overviews / sizeof *overviews, SLOTS = OVERVIEWS + 999 };

static struct cv_figure name_slot(int64_t slot)
{
    struct cv_figure figure = {.svg = NULL};
    if (slot < OVERVIEWS)
        cv_format(figure.name, sizeof figure.name, "%s", overviews[slot].name);
    else
        cv_format(figure.name, sizeof figure.name, "contact-map-%02d", (int)(slot - OVERVIEWS + 1));
    return figure;
}

static coevo_status draw_slot(const struct cv_view *view, int64_t slot, coevo_output *out,
                              coevo_report *report)
{
    CV_TRY(slot < OVERVIEWS ? overviews[slot].draw(view, out)
                            : cv_draw_contact_map(view, slot - OVERVIEWS, out));
    CV_TRY(cv_output_status(view->ctx, out));
    if (coevo_output_size(out) == 0)
        return COEVO_OK;
    struct cv_figure figure = name_slot(slot);
    figure.svg = cv_strdup(view->ctx, coevo_output_data(out));
    if (!figure.svg)
        return COEVO_ERR_MEMORY;
    report->figures[report->figure_count++] = figure;
    report->first_map += slot < OVERVIEWS;
    return COEVO_OK;
}

static coevo_status draw_all(const struct cv_view *view, coevo_report *report)
{
    coevo_context *ctx = view->ctx;
    int64_t slots = OVERVIEWS + view->map_count;
    report->figures = cv_alloc(ctx, slots, sizeof *report->figures);
    if (!report->figures)
        return COEVO_ERR_MEMORY;
    for (int64_t slot = 0; slot < slots; slot++) {
        coevo_output *out;
        CV_TRY(cv_progress(ctx, "drawing", (double)slot / (double)(slots + 1)));
        CV_TRY(coevo_output_open_memory(ctx, &out));
        CV_TRY(cv_output_close(ctx, out, draw_slot(view, slot, out, report)));
    }
    CV_TRY(coevo_output_open_memory(ctx, &report->page));
    CV_TRY(cv_put_page(view, report, report->page));
    return coevo_output_finish(ctx, report->page);
}

coevo_status coevo_report_compute(coevo_context *ctx, const coevo_ranking *ranking,
                                  const coevo_truth *truth, coevo_report **report)
{
    CV_CLEAR(report);
    CV_REQUIRE(ctx, ranking && report);
    /* A pair's view, its row in the page and, with a truth, its row in the evaluation's table. */
    double pair_bytes = truth ? 240 : 80;
    CV_TRY(cv_require_memory(ctx, pair_bytes * (double)ranking->pair_count, "the report"));
    coevo_report *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    struct cv_view view;
    coevo_status status = cv_view_init(ctx, ranking, truth, &view);
    if (status == COEVO_OK)
        status = draw_all(&view, made);
    cv_view_free(&view);
    if (status == COEVO_OK)
        *report = made;
    else
        coevo_report_free(made);
    return status;
}

static coevo_status require_format(coevo_context *ctx, const char *format, const char *wanted)
{
    if (strcmp(format, wanted) == 0)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_ARGUMENT, "cannot write this as \"%s\"; use %s", format, wanted);
}

coevo_status coevo_report_write(coevo_context *ctx, const coevo_report *report, const char *format,
                                coevo_output *output)
{
    CV_REQUIRE(ctx, report && format && output);
    CV_TRY(require_format(ctx, format, "html"));
    cv_put(output, coevo_output_data(report->page));
    return cv_output_status(ctx, output);
}

coevo_status coevo_report_write_figure(coevo_context *ctx, const coevo_report *report,
                                       int64_t index, const char *format, coevo_output *output)
{
    CV_REQUIRE(ctx, report && format && output);
    CV_REQUIRE_RANGE(ctx, index, 0, report->figure_count - 1);
    CV_TRY(require_format(ctx, format, "svg"));
    cv_put(output, report->figures[index].svg);
    return cv_output_status(ctx, output);
}

static coevo_status write_file(coevo_context *ctx, const char *path, const char *text)
{
    coevo_output *output;
    CV_TRY(coevo_output_open(ctx, path, &output));
    cv_put(output, text);
    return cv_output_close(ctx, output, COEVO_OK);
}

/* A figure left by an earlier report would pass for one of this. `path` has room for any name. */
static coevo_status write_files(coevo_context *ctx, const coevo_report *report, const char *folder,
                                char *path, size_t room)
{
    int removed = 0;
    cv_format(path, room, "%s/figures", folder);
    CV_TRY(cv_make_folder(ctx, path));
    for (int64_t slot = 0; slot < SLOTS; slot++) {
        struct cv_figure wanted = name_slot(slot);
        const struct cv_figure *figure = cv_report_find_figure(report, wanted.name);
        cv_format(path, room, "%s/figures/%s.svg", folder, wanted.name);
        if (figure)
            CV_TRY(write_file(ctx, path, figure->svg));
        else
            removed += unlink(path) == 0;
    }
    if (removed > 0)
        cv_note(ctx, "%s/figures: removed %d of an earlier report that this one does not have",
                folder, removed);
    cv_format(path, room, "%s/report.html", folder);
    return write_file(ctx, path, coevo_output_data(report->page));
}

coevo_status coevo_report_write_folder(coevo_context *ctx, const coevo_report *report,
                                       const char *folder)
{
    CV_REQUIRE(ctx, report && folder && *folder);
    size_t room = strlen(folder) + sizeof "/figures/.svg" + sizeof report->figures->name;
    char *path = cv_alloc(ctx, (int64_t)room, 1);
    if (!path)
        return COEVO_ERR_MEMORY;
    coevo_status status = write_files(ctx, report, folder, path, room);
    free(path);
    return status;
}
