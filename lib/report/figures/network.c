/* network.c: a small screen's families on one ring, with its best pairs. */
#include "report/figures/complex_rings.h"
#include "report/figures/figures.h"
#include "report/figures/ring.h"

#include <math.h>

enum { MOST_ARCS = 200, MOST_RUNNERS_UP = 10, SIDE = 600 };

struct network {
    const struct cv_view *view;
    int family_count, arc_count;
    int64_t families[CV_MOST_NAMED]; /* clockwise from the top */
    struct cv_arc arcs[MOST_ARCS];   /* best first */
    int64_t leads_drawn;
};

static void choose_arcs(struct network *net)
{
    const struct cv_view *view = net->view;
    int64_t runners_up = cv_min(MOST_RUNNERS_UP, net->family_count / 2);
    for (int64_t i = 0; i < view->ranking->pair_count && net->arc_count < MOST_ARCS; i++) {
        bool leads = cv_pair_leads(view, i);
        bool runs_up = !leads && runners_up > 0 && i < view->ranking->scored_count;
        runners_up -= runs_up;
        net->leads_drawn += leads;
        enum cv_arc_kind kind = cv_arc_kind_of(view, i);
        if (leads || runs_up || kind == CV_MISSED)
            net->arcs[net->arc_count++] = (struct cv_arc){.pair = i, .kind = kind};
    }
    for (int i = 0; i < net->arc_count; i++) {
        double width =
            net->arcs[i].kind < CV_UNCHECKED ? 1.3 : 4.5 - 2.8 * i / (double)net->leads_drawn;
        net->arcs[i].width = fmax(net->leads_drawn > 40 ? width * 0.6 : width, 1.3);
    }
}

/* Puts the families that strong arcs join side by side, each group in the order of names, so
 * that complexes stand out. Those with no strong arc come last. */
static void arrange(struct network *net)
{
    const struct cv_view *view = net->view;
    const struct cv_ranked_pair *pairs = view->ranking->pairs;
    int groups[CV_MOST_NAMED] = {0}, positions[CV_MOST_NAMED] = {0}, taken = 0;
    for (int i = 0; i < net->family_count; i++)
        groups[view->by_name[i]] = MOST_ARCS + i;
    for (int i = 0; i < net->arc_count; i++) {
        const struct cv_arc *arc = &net->arcs[i];
        int a = groups[pairs[arc->pair].family_a], b = groups[pairs[arc->pair].family_b];
        for (int family = 0; arc->kind >= CV_UNCHECKED && family < net->family_count; family++)
            if (groups[family] == a || groups[family] == b)
                groups[family] = (int)cv_min(i, cv_min(a, b));
    }
    for (int group = 0; taken < net->family_count; group++)
        for (int i = 0; i < net->family_count; i++)
            if (groups[view->by_name[i]] == group) {
                positions[view->by_name[i]] = taken;
                net->families[taken++] = view->by_name[i];
            }
    for (struct cv_arc *arc = net->arcs; arc < net->arcs + net->arc_count; arc++) {
        arc->from = positions[pairs[arc->pair].family_a];
        arc->to = positions[pairs[arc->pair].family_b];
    }
}

/* A figure that leaves something out says so itself, as it may be shown without the page. */
static void draw_limits(const struct network *net, coevo_output *out)
{
    char text[200];
    if (net->leads_drawn < net->view->significant_count)
        cv_format(text, sizeof text, "Shown: %d of %s significant pairs", (int)net->leads_drawn,
                  cv_count_text(net->view->significant_count).text);
    else if (net->arc_count == MOST_ARCS)
        cv_format(text, sizeof text, "Shown: the first %d arcs", MOST_ARCS);
    else
        return;
    cv_svg_text(out, (struct cv_place){14, SIDE + 10 + 2 * CV_LEGEND_ROW, "start", 12, 0}, text);
}

coevo_status cv_draw_network(const struct cv_view *view, coevo_output *out)
{
    if (view->ranking->scored_count == 0)
        return COEVO_OK;
    if (view->ranking->family_count > CV_MOST_NAMED)
        return cv_draw_complexes(view, out);
    struct network net = {.view = view, .family_count = (int)view->ranking->family_count};
    choose_arcs(&net);
    arrange(&net);
    struct cv_ring ring = {view, net.family_count, net.families, 0, 15};
    if (ring.count > CV_UPRIGHT_NAMES)
        ring.font_size = ring.count > 50 ? 11 : 13;
    ring.radius = fmax(SIDE / 2.0 - cv_widest_name(&ring) - 18, 110);

    cv_svg_begin(out, SIDE, SIDE + 60, "The best protein pairs as arcs between families");
    cv_putf(out, "<g transform=\"translate(%d %d)\">\n<circle r=\"%.1f\" %s/>\n", SIDE / 2,
            SIDE / 2, ring.radius, CV_STROKE(CV_MIST));
    cv_draw_ring(&ring, net.arcs, net.arc_count, out);
    cv_put(out, "</g>\n");
    cv_draw_arc_keys(view, net.arcs, net.arc_count,
                     (struct cv_legend){.left = 14, .right = SIDE, .y = SIDE + 10}, out);
    draw_limits(&net, out);
    cv_svg_end(out);
    return COEVO_OK;
}
