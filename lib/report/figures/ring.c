/* ring.c: families on a circle, and protein pairs as arcs between them. */
#include "report/figures/ring.h"

#include <math.h>

enum { MOST_UNTESTED_LEADS = 10 };

static const char *const styles[CV_ARC_KINDS] = {
    [CV_RUNNER_UP] = CV_STROKE(CV_GREY),  [CV_MISSED] = CV_STROKE(CV_SKY) CV_DOTTED,
    [CV_UNCHECKED] = CV_STROKE(CV_SLATE), [CV_WRONG] = CV_STROKE(CV_VERMILION) CV_DASHED,
    [CV_RIGHT] = CV_STROKE(CV_BLUE),
};

static int64_t count_untested_leads(const struct cv_view *view)
{
    return view->tested_count > 0
               ? 0
               : cv_min(MOST_UNTESTED_LEADS, (view->ranking->scored_count + 1) / 2);
}

bool cv_pair_leads(const struct cv_view *view, int64_t pair)
{
    return view->pairs[pair].significant || pair < count_untested_leads(view);
}

enum cv_arc_kind cv_arc_kind_of(const struct cv_view *view, int64_t pair)
{
    enum cv_known known = view->pairs[pair].known;
    if (!cv_pair_leads(view, pair))
        return known == CV_TOGETHER ? CV_MISSED : CV_RUNNER_UP;
    if (known == CV_TOGETHER || !view->truth)
        return CV_RIGHT;
    return known == CV_APART ? CV_WRONG : CV_UNCHECKED;
}

static const char *name_at(const struct cv_ring *ring, int position)
{
    return ring->view->ranking->families[ring->families[position]].name;
}

static double angle_of(const struct cv_ring *ring, int position)
{
    return 2 * M_PI * position / ring->count - M_PI / 2;
}

double cv_widest_name(const struct cv_ring *ring)
{
    double widest = 20;
    for (int position = 0; position < ring->count; position++)
        widest = fmax(widest, cv_svg_name_width(name_at(ring, position), CV_LABEL_CHARACTERS,
                                                ring->font_size));
    return widest;
}

static void draw_arc(const struct cv_ring *ring, const struct cv_arc *arc, coevo_output *out)
{
    double from = angle_of(ring, arc->from), to = angle_of(ring, arc->to), r = ring->radius;
    /* Arcs leave the circle at right angles; the nearer the ends, the shallower. */
    double pull = r * (0.78 - 0.6 * fabs(sin((from - to) / 2)));
    cv_putf(out, "<path d=\"M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f\" stroke-width=\"%.1f\" %s>",
            r * cos(from), r * sin(from), pull * cos(from), pull * sin(from), pull * cos(to),
            pull * sin(to), r * cos(to), r * sin(to), arc->width, styles[arc->kind]);
    cv_put_pair_tooltip(ring->view, arc->pair, out);
    cv_put(out, "</path>\n");
}

static void draw_node(const struct cv_ring *ring, int position, coevo_output *out)
{
    double angle = angle_of(ring, position), x = cos(angle), y = sin(angle);
    cv_svg_open_mark(out, CV_KEY_DOT, ring->radius * x, ring->radius * y, 0.3 * ring->font_size,
                     CV_FILL(CV_INK));
    cv_put(out, "</path>");
    double reach = ring->radius + 0.75 * ring->font_size;
    bool left = x < -1e-6;
    struct cv_place label = {reach * x, reach * y, left ? "end" : "start", ring->font_size, 0};
    if (ring->count > CV_UPRIGHT_NAMES) {
        label.angle = angle * 180 / M_PI + (left ? 180 : 0);
    } else {
        label.y += 0.4 * ring->font_size * y;
        label.anchor = fabs(x) < 1e-6 ? "middle" : label.anchor;
    }
    cv_svg_name(out, label, name_at(ring, position), CV_LABEL_CHARACTERS);
}

void cv_draw_ring(const struct cv_ring *ring, const struct cv_arc *arcs, int64_t count,
                  coevo_output *out)
{
    for (int kind = 0; kind < CV_ARC_KINDS; kind++)
        for (int64_t i = count - 1; i >= 0; i--)
            if (arcs[i].kind == (enum cv_arc_kind)kind)
                draw_arc(ring, &arcs[i], out);
    for (int position = 0; position < ring->count; position++)
        draw_node(ring, position, out);
}

void cv_draw_arc_keys(const struct cv_view *view, const struct cv_arc *arcs, int64_t count,
                      struct cv_legend legend, coevo_output *out)
{
    char lead[48], text[96];
    if (view->tested_count > 0)
        cv_format(lead, sizeof lead, "%s", cv_threshold_text(view).text);
    else
        cv_format(lead, sizeof lead, "First %d", (int)count_untested_leads(view));
    const char *const meanings[CV_ARC_KINDS] = {
        [CV_RUNNER_UP] = "Next best",
        [CV_MISSED] = "Interacting, but missed",
        [CV_UNCHECKED] = ", truth unknown",
        [CV_WRONG] = ", wrong",
        [CV_RIGHT] = view->truth ? ", right" : "",
    };
    for (int kind = CV_ARC_KINDS - 1; kind >= 0; kind--) {
        bool used = false;
        for (int64_t i = 0; i < count; i++)
            used |= arcs[i].kind == (enum cv_arc_kind)kind;
        cv_format(text, sizeof text, "%s%s", kind >= CV_UNCHECKED ? lead : "", meanings[kind]);
        if (used)
            cv_svg_key(out, &legend, CV_KEY_LINE, styles[kind], text);
    }
}
