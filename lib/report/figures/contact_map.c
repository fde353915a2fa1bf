/* contact_map.c: one protein pair's best residue pairs, over the known contacts. */
#include "report/figures/figures.h"
#include "report/figures/plot.h"

#include <math.h>

enum { WIDTH = 360, HEIGHT = 376, MOST_MARKS = 20 };

static const struct mark {
    enum cv_key key;
    const char *style, *meaning;
} right = {CV_KEY_DOT, CV_FILL(CV_BLUE) " stroke=\"#fff\" stroke-width=\"0.6\"", "Right"},
  wrong = {CV_KEY_CROSS, CV_STROKE(CV_VERMILION), "Wrong"},
  unknown = {CV_KEY_DOT, CV_STROKE(CV_SLATE), "Unknown"};

static double place_column(const struct cv_axis *axis, int64_t column)
{
    return cv_axis_place(axis, (double)column + 1);
}

/* A known contact stays visible however long the proteins are. */
static coevo_status draw_known(const struct cv_view *view, const struct cv_contacts *contacts,
                               struct cv_plot *plot, coevo_output *out)
{
    double width = fmax((plot->x.to - plot->x.from) / (double)contacts->a->columns, 2.5);
    double height = fmax((plot->y.from - plot->y.to) / (double)contacts->b->columns, 2.5);
    bool any = false;
    cv_put(out, "<path " CV_FILL(CV_GREY) " d=\"");
    for (int64_t a = 0; a < contacts->a->columns; a++) {
        CV_TRY(cv_poll(view->ctx));
        for (int64_t b = 0; b < contacts->b->columns; b++) {
            if (cv_view_touches(view, contacts, a, b) != CV_TOGETHER)
                continue;
            cv_putf(out, "M%.1f %.1fh%.1fv%.1fh-%.1fz", place_column(&plot->x, a) - width / 2,
                    place_column(&plot->y, b) - height / 2, width, height, width);
            any = true;
        }
    }
    cv_put(out, "\"/>\n");
    if (any)
        cv_svg_key(out, &plot->legend, CV_KEY_BOX, CV_FILL(CV_GREY), "Known contact");
    return COEVO_OK;
}

/* A mark's size follows its score on a scale that all maps share, so a weak pair looks weak. */
static void draw_predicted(const struct cv_view *view, const struct cv_contacts *contacts,
                           struct cv_plot *plot, coevo_output *out)
{
    const struct mark *const marks[] = {&unknown, &wrong, &right}; /* by cv_known, from -1 */
    bool used[3] = {false}, checked = false;
    int64_t count = cv_min(contacts->count, MOST_MARKS);
    double scale = 1e-9;
    for (int64_t i = 0; i < view->map_count; i++)
        scale = fmax(scale, view->ranking->pairs[i].score);
    for (int64_t i = 0; i < count; i++)
        checked |= cv_view_touches(view, contacts, contacts->best[i].column_a,
                                   contacts->best[i].column_b) != CV_UNKNOWN;
    for (int64_t i = 0; i < count; i++) {
        const struct cv_residue_pair *pair = &contacts->best[i];
        int kind = cv_view_touches(view, contacts, pair->column_a, pair->column_b) + 1;
        const struct mark *mark = checked ? marks[kind] : &right;
        double radius = 1.5 + 5.5 * fmin(fmax(pair->score / scale, 0), 1.2);
        cv_svg_open_mark(out, mark->key, place_column(&plot->x, pair->column_a),
                         place_column(&plot->y, pair->column_b),
                         mark == &wrong ? 0.85 * radius : radius, mark->style);
        cv_putf(out, "<title>Columns %d and %d: score %.3f</title></path>\n", pair->column_a + 1,
                pair->column_b + 1, pair->score);
        used[kind] = true;
    }
    for (int kind = 2; checked && kind >= 0; kind--)
        if (used[kind])
            cv_svg_key(out, &plot->legend, marks[kind]->key, marks[kind]->style,
                       marks[kind]->meaning);
    if (!checked)
        cv_svg_key(out, &plot->legend, right.key, right.style, "Predicted; larger is stronger");
}

static struct cv_axis column_axis(const struct cv_screened_family *family, double from, double to)
{
    return (struct cv_axis){0.5, (double)family->columns + 0.5, CV_SCALE_WHOLE, NULL, from, to};
}

static coevo_status draw(const struct cv_view *view, const struct cv_contacts *contacts,
                         coevo_output *out)
{
    struct cv_plot plot = {
        .x = column_axis(contacts->a, 58, WIDTH - 14),
        .y = column_axis(contacts->b, HEIGHT - 48, 40),
        .legend = {.left = 20, .right = WIDTH + 10, .y = 18},
    };
    cv_svg_begin(out, WIDTH, HEIGHT, "Contact map, by alignment column");
    cv_svg_rect(out, plot.x.from, plot.y.to, plot.x.to - plot.x.from, plot.y.from - plot.y.to,
                CV_STROKE(CV_MIST));
    cv_plot_axes(out, &plot);
    struct cv_place below = {(plot.x.from + plot.x.to) / 2, HEIGHT - 13, "middle", 13, 0};
    struct cv_place beside = {12, (plot.y.from + plot.y.to) / 2, "middle", 13, -90};
    cv_svg_text(out, (struct cv_place){plot.x.from - 7, plot.y.from + 14, "end", 11, 0}, "column");
    cv_svg_name(out, below, contacts->a->name, CV_TITLE_CHARACTERS);
    cv_svg_name(out, beside, contacts->b->name, CV_TITLE_CHARACTERS);
    if (view->pairs[contacts->pair].known == CV_TOGETHER)
        CV_TRY(draw_known(view, contacts, &plot, out));
    draw_predicted(view, contacts, &plot, out);
    cv_svg_end(out);
    return COEVO_OK;
}

coevo_status cv_draw_contact_map(const struct cv_view *view, int64_t pair, coevo_output *out)
{
    struct cv_contacts contacts;
    coevo_status status = cv_view_contacts(view, pair, &contacts);
    if (status == COEVO_OK)
        status = draw(view, &contacts, out);
    free(contacts.best);
    return status;
}
