/* heat_map.c: every family against every other.
 *
 * Names stay legible up to CV_MOST_NAMED families. Beyond that one map names the families of the
 * best pairs, and a second holds all of them, several to a cell.
 */
#include "report/figures/figures.h"
#include "report/figures/plot.h"

#include <math.h>

enum { BEST_NAMED = 40, MOST_CELLS = 125, LEVELS = 9, SIDE = 600, EMPTY = -1 };

/* Each is darker than the last, so the order survives colour blindness and a grey print. */
static const char *const colours[LEVELS] = {"#fbfaee", "#ecf2cf", "#c6e3bd", "#90cfb9", "#58b2c0",
                                            "#338db9", "#2765a6", "#233f86", "#151c52"};

#define SIGNIFICANT_STYLE "fill=\"#fff\" stroke=\"" CV_INK "\" stroke-width=\"0.6\""
#define KNOWN_STYLE CV_STROKE("#e69f00") " stroke-width=\"2\""

struct grid {
    const struct cv_view *view;
    int64_t size;      /* cells along a side */
    int64_t per_cell;  /* families */
    int64_t *rows;     /* of each family, or EMPTY */
    int64_t *pairs;    /* size x size: the cell's best pair, or EMPTY */
    bool by_z_score;   /* or else by score */
    double base, step; /* colour n starts at base + n * step */
    double left, cell; /* in pixels; `left` is the top too */
};

static double value_of(const struct grid *grid, int64_t pair)
{
    if (pair == EMPTY)
        return NAN;
    return grid->by_z_score ? grid->view->pairs[pair].z_score
                            : grid->view->ranking->pairs[pair].score;
}

static int level_of(const struct grid *grid, int64_t pair)
{
    double value = value_of(grid, pair);
    return isnan(value) ? EMPTY : (int)fmin(fmax((value - grid->base) / grid->step, 0), LEVELS - 1);
}

static coevo_status assign_rows(struct grid *grid, int64_t most_families)
{
    const struct cv_view *view = grid->view;
    int64_t count = view->ranking->family_count, taken = 0;
    grid->rows = cv_alloc(view->ctx, count, sizeof *grid->rows);
    bool *chosen = grid->rows ? cv_alloc(view->ctx, count, sizeof *chosen) : NULL;
    if (!chosen)
        return COEVO_ERR_MEMORY;
    cv_view_choose_families(view, most_families, chosen);
    for (int64_t i = 0; i < count; i++) {
        int64_t family = view->by_name[i];
        grid->rows[family] = chosen[family] ? taken++ / grid->per_cell : EMPTY;
    }
    grid->size = (taken + grid->per_cell - 1) / grid->per_cell;
    free(chosen);
    return COEVO_OK;
}

/* Most pairs do not interact, so the colours of scores start at their mean. */
static void choose_colours(struct grid *grid)
{
    const coevo_ranking *ranking = grid->view->ranking;
    grid->by_z_score = 2 * grid->view->tested_count > ranking->scored_count;
    grid->step = 1;
    if (grid->by_z_score)
        return;
    double mean = 0, highest = -INFINITY;
    for (int64_t i = 0; i < ranking->scored_count; i++) {
        mean += ranking->pairs[i].score / (double)ranking->scored_count;
        highest = fmax(highest, ranking->pairs[i].score);
    }
    grid->step = cv_round_step(fmax((highest - mean) / (1.5 * LEVELS), 0.01));
    grid->base = (floor(mean / grid->step) - 1) * grid->step;
}

static coevo_status fill_cells(struct grid *grid)
{
    const coevo_ranking *ranking = grid->view->ranking;
    grid->pairs = cv_alloc(grid->view->ctx, grid->size * grid->size, sizeof *grid->pairs);
    if (!grid->pairs)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < grid->size * grid->size; i++)
        grid->pairs[i] = EMPTY;
    choose_colours(grid);
    for (int64_t i = 0; i < ranking->pair_count; i++) {
        int64_t a = grid->rows[ranking->pairs[i].family_a];
        int64_t b = grid->rows[ranking->pairs[i].family_b];
        if (a == EMPTY || b == EMPTY)
            continue;
        double held = value_of(grid, grid->pairs[a * grid->size + b]);
        if (isnan(held) || value_of(grid, i) > held)
            grid->pairs[a * grid->size + b] = grid->pairs[b * grid->size + a] = i;
    }
    return COEVO_OK;
}

static double edge(const struct grid *grid, int64_t row)
{
    return grid->left + (double)row * grid->cell;
}

/* Names every `stride`-th row by its first family, and sets the margins to fit. */
static void draw_names(struct grid *grid, int64_t stride, coevo_output *out)
{
    const struct cv_view *view = grid->view;
    const coevo_ranking *ranking = view->ranking;
    double size = fmin(14, 470.0 * (double)stride / (double)grid->size), widest = 0;
    size = stride > 1 ? fmin(size, 11) : size;
    for (int64_t i = 0; i < ranking->family_count; i++)
        if (grid->rows[i] != EMPTY)
            widest = fmax(widest,
                          cv_svg_name_width(ranking->families[i].name, CV_LABEL_CHARACTERS, size));
    grid->left = fmin(widest + 12, SIDE / 2.0);
    grid->cell = (SIDE - 10 - grid->left) / (double)grid->size;
    size = fmin(size, grid->cell * (double)stride);
    for (int64_t i = 0, next = 0; i < ranking->family_count; i++) {
        if (grid->rows[view->by_name[i]] != next)
            continue;
        const char *name = ranking->families[view->by_name[i]].name;
        double along = edge(grid, next) + grid->cell / 2, off = grid->left - 5;
        cv_svg_name(out, (struct cv_place){off, along, "end", size, 0}, name, CV_LABEL_CHARACTERS);
        cv_svg_name(out, (struct cv_place){along, off, "start", size, -90}, name,
                    CV_LABEL_CHARACTERS);
        next += stride;
    }
}

static void draw_named_cells(const struct grid *grid, coevo_output *out)
{
    for (int64_t i = 0; i < grid->size * grid->size; i++) {
        int level = level_of(grid, grid->pairs[i]);
        if (grid->pairs[i] == EMPTY)
            continue;
        cv_putf(out, "<path d=\"M%d %dh1v1h-1z\" fill=\"%s\">", (int)(i % grid->size),
                (int)(i / grid->size), level == EMPTY ? CV_MIST : colours[level]);
        cv_put_pair_tooltip(grid->view, grid->pairs[i], out);
        cv_put(out, "</path>\n");
    }
}

/* One path for each colour keeps a large map small. */
static void draw_pooled_cells(const struct grid *grid, coevo_output *out)
{
    for (int level = 0; level < LEVELS; level++) {
        cv_putf(out, "<path fill=\"%s\" d=\"", colours[level]);
        for (int64_t i = 0; i < grid->size * grid->size; i++)
            if (level_of(grid, grid->pairs[i]) == level)
                cv_putf(out, "M%d %dh1v1h-1z", (int)(i % grid->size), (int)(i / grid->size));
        cv_put(out, "\"/>\n");
    }
}

static void draw_marks(const struct grid *grid, coevo_output *out)
{
    cv_put(out, "<g pointer-events=\"none\">\n");
    for (int64_t i = 0; i < grid->size * grid->size; i++) {
        if (grid->pairs[i] == EMPTY)
            continue;
        const struct cv_pair_view *pair = &grid->view->pairs[grid->pairs[i]];
        double x = edge(grid, i % grid->size), y = edge(grid, i / grid->size), cell = grid->cell;
        if (pair->known == CV_TOGETHER)
            cv_svg_rect(out, x + 0.5, y + 0.5, cell - 1, cell - 1, KNOWN_STYLE);
        if (pair->significant) {
            cv_svg_open_mark(out, CV_KEY_DOT, x + cell / 2, y + cell / 2, fmin(cell / 5, 5),
                             SIGNIFICANT_STYLE);
            cv_put(out, "</path>\n");
        }
    }
    cv_put(out, "</g>\n");
}

static void draw_legend(const struct grid *grid, bool named, coevo_output *out)
{
    const struct cv_view *view = grid->view;
    double left = 92, width = 28, top = SIDE + 2;
    char text[120];
    cv_svg_text(out, (struct cv_place){left - 8, top + 6, "end", 12, 0},
                grid->by_z_score ? "z-score" : "Score");
    for (int level = 0; level < LEVELS; level++) {
        cv_format(text, sizeof text, "fill=\"%s\"", colours[level]);
        cv_svg_rect(out, left + level * width, top, width, 12, text);
        cv_format(text, sizeof text, "%g", grid->base + level * grid->step);
        if (level > 0)
            cv_svg_text(out, (struct cv_place){left + level * width, top + 22, "middle", 11, 0},
                        text);
    }
    struct cv_legend legend = {.left = left + LEVELS * width + 24, .right = SIDE, .y = top + 6};
    cv_svg_key(out, &legend, CV_KEY_BOX, CV_FILL(CV_MIST), "No value");
    if (named && view->significant_count > 0)
        cv_svg_key(out, &legend, CV_KEY_DOT, SIGNIFICANT_STYLE, cv_threshold_text(view).text);
    if (named && view->truth)
        cv_svg_key(out, &legend, CV_KEY_BOX, KNOWN_STYLE, "Known to interact");
    struct cv_count_text total = cv_count_text(view->ranking->family_count);
    if (grid->per_cell > 1)
        cv_format(text, sizeof text, "All %s families; a cell shows the best of %d × %d pairs",
                  total.text, (int)grid->per_cell, (int)grid->per_cell);
    else
        cv_format(text, sizeof text, "Shown: %d of %s families", (int)grid->size, total.text);
    if (grid->size < view->ranking->family_count)
        cv_svg_text(out, (struct cv_place){14, top + 46, "start", 12, 0}, text);
}

static void draw_grid(struct grid *grid, bool named, coevo_output *out)
{
    cv_svg_begin(out, SIDE, SIDE + 60, "Heat map of every family against every other");
    draw_names(grid, named ? 1 : (grid->size + 24) / 25, out);
    cv_putf(out,
            "<g transform=\"translate(%.2f %.2f) scale(%.4f)\" shape-rendering=\"crispEdges\">",
            grid->left, grid->left, grid->cell);
    cv_svg_rect(out, 0, 0, (double)grid->size, (double)grid->size, CV_FILL(CV_MIST));
    (named ? draw_named_cells : draw_pooled_cells)(grid, out);
    cv_put(out, "</g>\n");
    double side = grid->cell * (double)grid->size;
    cv_svg_rect(out, grid->left, grid->left, side, side, CV_STROKE(CV_GREY));
    if (named)
        draw_marks(grid, out);
    draw_legend(grid, named, out);
    cv_svg_end(out);
}

static coevo_status draw(const struct cv_view *view, bool named, coevo_output *out)
{
    int64_t count = view->ranking->family_count;
    if (view->ranking->scored_count == 0 || (!named && count <= CV_MOST_NAMED))
        return COEVO_OK;
    struct grid grid = {.view = view, .per_cell = named ? 1 : (count - 1) / MOST_CELLS + 1};
    coevo_status status = assign_rows(&grid, named && count > CV_MOST_NAMED ? BEST_NAMED : count);
    if (status == COEVO_OK)
        status = fill_cells(&grid);
    if (status == COEVO_OK)
        draw_grid(&grid, named, out);
    free(grid.rows);
    free(grid.pairs);
    return status;
}

coevo_status cv_draw_heat_map(const struct cv_view *view, coevo_output *out)
{
    return draw(view, true, out);
}

coevo_status cv_draw_whole_heat_map(const struct cv_view *view, coevo_output *out)
{
    return draw(view, false, out);
}
