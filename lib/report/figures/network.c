/* network.c: families on a circle, and the best pairs as arcs between them. */
#include "report/figures/figures.h"
#include "report/figures/svg.h"

#include <math.h>

enum { MOST_NODES = 80, MOST_ARCS = 200, MOST_RUNNERS_UP = 10, SIDE = 600, FEW_NODES = 12 };

/* In the order of drawing, so the last lies on top. */
enum kind { RUNNER_UP, MISSED, UNCHECKED, WRONG, RIGHT, KINDS };

static const char *const styles[KINDS] = {
    [RUNNER_UP] = CV_STROKE(CV_GREY),  [MISSED] = CV_STROKE(CV_SKY) CV_DOTTED,
    [UNCHECKED] = CV_STROKE(CV_SLATE), [WRONG] = CV_STROKE(CV_VERMILION) CV_DASHED,
    [RIGHT] = CV_STROKE(CV_BLUE),
};

struct arc {
    int64_t pair;
    int a, b; /* nodes */
    enum kind kind;
};

struct network {
    const struct cv_view *view;
    int node_count, arc_count;
    int64_t families[MOST_NODES]; /* of each node */
    int places[MOST_NODES];       /* of each node, clockwise from the top */
    struct arc arcs[MOST_ARCS];   /* best first */
    int64_t lead_count;           /* without q-values: how many of the first pairs stand out */
    int64_t leads_drawn;
    double radius, font_size;
};

static int find_node(const struct network *net, int64_t family)
{
    for (int node = 0; node < net->node_count; node++)
        if (net->families[node] == family)
            return node;
    return -1;
}

static void choose_arcs(struct network *net, const bool *chosen)
{
    const struct cv_view *view = net->view;
    int64_t runners_up = cv_min(MOST_RUNNERS_UP, net->node_count / 2);
    for (int64_t i = 0; i < view->ranking->pair_count && net->arc_count < MOST_ARCS; i++) {
        const struct cv_ranked_pair *pair = &view->ranking->pairs[i];
        if (!chosen[pair->family_a] || !chosen[pair->family_b])
            continue;
        enum cv_known known = view->pairs[i].known;
        bool leads = view->pairs[i].significant || i < net->lead_count;
        bool runs_up = !leads && runners_up > 0 && i < view->ranking->scored_count;
        runners_up -= runs_up;
        net->leads_drawn += leads;
        enum kind kind = known == CV_TOGETHER ? MISSED : RUNNER_UP;
        if (leads)
            kind = known == CV_TOGETHER || !view->truth ? RIGHT
                   : known == CV_APART                  ? WRONG
                                                        : UNCHECKED;
        if (leads || runs_up || kind == MISSED)
            net->arcs[net->arc_count++] = (struct arc){i, find_node(net, pair->family_a),
                                                       find_node(net, pair->family_b), kind};
    }
}

/* Puts the families that strong arcs join side by side, each group in the order of names, so
 * that complexes stand out. Those with no strong arc come last. */
static void place_nodes(struct network *net)
{
    int groups[MOST_NODES] = {0};
    for (int node = 0; node < net->node_count; node++)
        groups[node] = MOST_ARCS + node;
    for (int i = 0; i < net->arc_count; i++) {
        const struct arc *arc = &net->arcs[i];
        int a = groups[arc->a], b = groups[arc->b], joined = (int)cv_min(i, cv_min(a, b));
        for (int node = 0; arc->kind >= UNCHECKED && node < net->node_count; node++)
            if (groups[node] == a || groups[node] == b)
                groups[node] = joined;
    }
    for (int node = 0; node < net->node_count; node++)
        for (int other = 0; other < net->node_count; other++)
            net->places[node] +=
                groups[other] < groups[node] || (groups[other] == groups[node] && other < node);
}

static const char *name_of(const struct network *net, int node)
{
    return net->view->ranking->families[net->families[node]].name;
}

static double angle_of(const struct network *net, int node)
{
    return 2 * M_PI * net->places[node] / net->node_count - M_PI / 2;
}

static void size_circle(struct network *net)
{
    double widest = 20;
    net->font_size = net->node_count > 50 ? 11 : net->node_count > FEW_NODES ? 13 : 15;
    for (int node = 0; node < net->node_count; node++)
        widest = fmax(widest,
                      cv_svg_name_width(name_of(net, node), CV_LABEL_CHARACTERS, net->font_size));
    net->radius = fmax(SIDE / 2.0 - widest - 18, 110);
}

void cv_put_pair_tooltip(const struct cv_view *view, int64_t pair, coevo_output *out)
{
    const struct cv_ranked_pair *ranked = &view->ranking->pairs[pair];
    cv_put(out, "<title>");
    cv_put_xml(out, view->ranking->families[ranked->family_a].name);
    cv_put(out, " – ");
    cv_put_xml(out, view->ranking->families[ranked->family_b].name);
    if (isnan(ranked->score))
        cv_put(out, ": no score");
    else
        cv_putf(out, ": rank %s, score %.3f", cv_count_text(pair + 1).text, ranked->score);
    if (!isnan(ranked->q_value))
        cv_putf(out, ", q = %.3g", ranked->q_value);
    cv_put(out, "</title>");
}

struct cv_count_text cv_threshold_text(const struct cv_view *view)
{
    struct cv_count_text result;
    cv_format(result.text, sizeof result.text, "q ≤ %g", view->fdr);
    return result;
}

static void draw_arc(const struct network *net, int index, coevo_output *out)
{
    const struct arc *arc = &net->arcs[index];
    double from = angle_of(net, arc->a), to = angle_of(net, arc->b), r = net->radius;
    /* Arcs leave the circle at right angles; the nearer the ends, the shallower. */
    double pull = r * (0.78 - 0.6 * fabs(sin((from - to) / 2)));
    double width = arc->kind < UNCHECKED ? 1.3 : 4.5 - 2.8 * index / (double)net->leads_drawn;
    cv_putf(out, "<path d=\"M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f\" stroke-width=\"%.1f\" %s>",
            r * cos(from), r * sin(from), pull * cos(from), pull * sin(from), pull * cos(to),
            pull * sin(to), r * cos(to), r * sin(to),
            fmax(net->leads_drawn > 40 ? width * 0.6 : width, 1.3), styles[arc->kind]);
    cv_put_pair_tooltip(net->view, arc->pair, out);
    cv_put(out, "</path>\n");
}

static void draw_node(const struct network *net, int node, coevo_output *out)
{
    double angle = angle_of(net, node), x = cos(angle), y = sin(angle);
    cv_svg_open_mark(out, CV_KEY_DOT, net->radius * x, net->radius * y,
                     net->node_count > 50 ? 3 : 4.5, CV_FILL(CV_INK));
    cv_put(out, "</path>");
    double reach = net->radius + 11;
    bool left = x < -1e-6;
    struct cv_place place = {reach * x, reach * y, left ? "end" : "start", net->font_size, 0};
    if (net->node_count > FEW_NODES) {
        place.angle = angle * 180 / M_PI + (left ? 180 : 0);
    } else {
        place.y += 6 * y;
        place.anchor = fabs(x) < 1e-6 ? "middle" : place.anchor;
    }
    cv_svg_name(out, place, name_of(net, node), CV_LABEL_CHARACTERS);
}

static void draw_legend(const struct network *net, coevo_output *out)
{
    const struct cv_view *view = net->view;
    char lead[48], text[96];
    if (view->tested_count > 0)
        cv_format(lead, sizeof lead, "%s", cv_threshold_text(view).text);
    else
        cv_format(lead, sizeof lead, "First %d", (int)net->lead_count);
    const char *const meanings[KINDS] = {
        [RUNNER_UP] = "Next best",
        [MISSED] = "Interacting, but missed",
        [UNCHECKED] = ", truth unknown",
        [WRONG] = ", wrong",
        [RIGHT] = view->truth ? ", right" : "",
    };
    struct cv_legend legend = {.left = 14, .right = SIDE, .y = SIDE + 10};
    for (int kind = KINDS - 1; kind >= 0; kind--) {
        bool used = false;
        for (int i = 0; i < net->arc_count; i++)
            used |= net->arcs[i].kind == (enum kind)kind;
        cv_format(text, sizeof text, "%s%s", kind >= UNCHECKED ? lead : "", meanings[kind]);
        if (used)
            cv_svg_key(out, &legend, CV_KEY_LINE, styles[kind], text);
    }
}

/* A figure that leaves something out says so itself, as it may be shown without the page. */
static void draw_limits(const struct network *net, coevo_output *out)
{
    const struct cv_view *view = net->view;
    char text[200];
    size_t used = cv_format(text, sizeof text, "Shown: %d of %s families", net->node_count,
                            cv_count_text(view->ranking->family_count).text);
    if (net->leads_drawn < view->significant_count)
        cv_format(text + used, sizeof text - used, " and %d of %s significant pairs",
                  (int)net->leads_drawn, cv_count_text(view->significant_count).text);
    else if (net->arc_count == MOST_ARCS)
        cv_format(text + used, sizeof text - used, " and the first %d arcs", MOST_ARCS);
    else if (net->node_count == view->ranking->family_count)
        return;
    cv_svg_text(out, (struct cv_place){14, SIDE + 10 + 2 * CV_LEGEND_ROW, "start", 12, 0}, text);
}

coevo_status cv_draw_network(const struct cv_view *view, coevo_output *out)
{
    const coevo_ranking *ranking = view->ranking;
    if (ranking->scored_count == 0)
        return COEVO_OK;
    bool *chosen = cv_alloc(view->ctx, ranking->family_count, sizeof *chosen);
    if (!chosen)
        return COEVO_ERR_MEMORY;
    cv_view_choose_families(view, MOST_NODES, chosen);
    struct network net = {.view = view};
    for (int64_t i = 0; i < ranking->family_count; i++)
        if (chosen[view->by_name[i]])
            net.families[net.node_count++] = view->by_name[i];
    if (view->tested_count == 0)
        net.lead_count = cv_min(10, (ranking->scored_count + 1) / 2);
    choose_arcs(&net, chosen);
    free(chosen);
    place_nodes(&net);
    size_circle(&net);

    cv_svg_begin(out, SIDE, SIDE + 60, "The best protein pairs as arcs between families");
    cv_putf(out, "<g transform=\"translate(%d %d)\">\n<circle r=\"%.1f\" %s/>\n", SIDE / 2,
            SIDE / 2, net.radius, CV_STROKE(CV_MIST));
    for (int kind = 0; kind < KINDS; kind++)
        for (int i = net.arc_count - 1; i >= 0; i--)
            if (net.arcs[i].kind == (enum kind)kind)
                draw_arc(&net, i, out);
    for (int node = 0; node < net.node_count; node++)
        draw_node(&net, node, out);
    cv_put(out, "</g>\n");
    draw_legend(&net, out);
    draw_limits(&net, out);
    cv_svg_end(out);
    return COEVO_OK;
}
