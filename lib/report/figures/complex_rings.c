/* complex_rings.c: a large screen's network, as a small ring for each complex, in rows. */
#include "report/figures/complex_rings.h"

#include "report/complexes.h"
#include "report/figures/ring.h"

#include <math.h>

enum { MOST_LEADS = 5000, MOST_MISSED = 1000, RUNNERS_UP = 10 };
enum { WIDTH = 1200, TOP = 56, GAP = 8, FONT_SIZE = 11, NODE_SPACING = 18 };

struct drawing {
    const struct cv_view *view;
    int64_t *joining; /* the pairs that make the complexes, best first */
    int64_t joining_count, joining_drawn;
    struct cv_complexes complexes;
    struct cv_arc *arcs; /* by complex, and then best first */
    int64_t arc_count;
};

static void choose_joining_pairs(struct drawing *drawing)
{
    int64_t scored = drawing->view->ranking->scored_count, count = 0;
    for (int64_t pair = 0; pair < scored && count < MOST_LEADS; pair++)
        if (cv_pair_leads(drawing->view, pair))
            drawing->joining[count++] = pair;
    if (count == 0)
        for (; count < cv_min(RUNNERS_UP, scored); count++)
            drawing->joining[count] = count;
    drawing->joining_count = count;
}

static bool add_arc_within(struct drawing *drawing, int64_t pair)
{
    const struct cv_complexes *complexes = &drawing->complexes;
    const struct cv_ranked_pair *ranked = &drawing->view->ranking->pairs[pair];
    int64_t index = complexes->complex_of[ranked->family_a];
    if (index < 0 || index != complexes->complex_of[ranked->family_b])
        return false;
    enum cv_arc_kind kind = cv_arc_kind_of(drawing->view, pair);
    int64_t first = complexes->items[index].first;
    drawing->arcs[drawing->arc_count++] = (struct cv_arc){
        pair,
        (int)(complexes->member_of[ranked->family_a] - first),
        (int)(complexes->member_of[ranked->family_b] - first),
        kind,
        kind < CV_UNCHECKED ? 1.3
                            : fmax(3.5 - 2 * (double)pair / (double)drawing->joining_count, 1.5),
        index};
    return true;
}

static int by_complex(const void *left, const void *right)
{
    const struct cv_arc *a = left, *b = right;
    int64_t lead = a->ring != b->ring ? a->ring - b->ring : a->pair - b->pair;
    return (lead > 0) - (lead < 0);
}

static void choose_arcs(struct drawing *drawing)
{
    for (int64_t i = 0; i < drawing->joining_count; i++)
        drawing->joining_drawn += add_arc_within(drawing, drawing->joining[i]);
    int64_t pair = drawing->joining[drawing->joining_count - 1] + 1;
    for (int missed = 0; pair < drawing->view->ranking->pair_count && missed < MOST_MISSED; pair++)
        if (cv_arc_kind_of(drawing->view, pair) == CV_MISSED)
            missed += add_arc_within(drawing, pair);
    qsort(drawing->arcs, (size_t)drawing->arc_count, sizeof *drawing->arcs, by_complex);
}

/* A complex's box. The tallest of its row so far reaches `bottom`. */
struct box {
    struct cv_ring ring;
    double x, y, width, height, bottom;
};

static struct box next_box(const struct drawing *drawing, int64_t index, struct box last)
{
    const struct cv_complex *item = &drawing->complexes.items[index];
    bool upright = item->size <= CV_UPRIGHT_NAMES;
    double radius = upright ? 8 + 5 * item->size : NODE_SPACING * item->size / (2 * M_PI);
    struct box box = {.ring = {drawing->view, item->size, drawing->complexes.members + item->first,
                               radius, FONT_SIZE}};
    double name = cv_widest_name(&box.ring);
    box.width = item->size == 2 ? name + 2 * FONT_SIZE : 2 * (radius + name + 1.5 * FONT_SIZE);
    box.height = upright ? 2 * (radius + 2.4 * FONT_SIZE) : box.width;
    bool fits = index > 0 && last.x + last.width + box.width + 2 * GAP <= WIDTH;
    box.x = fits ? last.x + last.width + GAP : GAP;
    box.y = fits ? last.y : last.bottom + GAP;
    box.bottom = fmax(last.bottom, box.y + box.height);
    return box;
}

static void draw_box(const struct box *box, const struct cv_arc *arcs, int64_t count,
                     coevo_output *out)
{
    cv_putf(out, "<g class=\"complex\" transform=\"translate(%.0f %.0f)\">",
            box->x + box->width / 2, box->y + box->height / 2);
    cv_svg_rect(out, -box->width / 2, -box->height / 2, box->width, box->height,
                CV_STROKE(CV_MIST) " rx=\"6\"");
    cv_draw_ring(&box->ring, arcs, count, out);
    cv_put(out, "</g>\n");
}

/* A figure that leaves something out says so itself, as it may be shown without the page. */
static void draw_heading(const struct drawing *drawing, coevo_output *out)
{
    const struct cv_view *view = drawing->view;
    int64_t count = drawing->complexes.count, cut = drawing->joining_count - drawing->joining_drawn;
    char text[400];
    size_t used =
        cv_format(text, sizeof text, "%s %s, with %s of %s families", cv_count_text(count).text,
                  view->significant_count == 0 ? (count == 1 ? "group" : "groups")
                                               : (count == 1 ? "complex" : "complexes"),
                  cv_count_text(drawing->complexes.member_count).text,
                  cv_count_text(view->ranking->family_count).text);
    if (view->significant_count == 0)
        used += cv_format(text + used, sizeof text - used, "; no pair is significant");
    if (view->significant_count > drawing->joining_count)
        used += cv_format(text + used, sizeof text - used,
                          ", from the first %s of %s significant pairs",
                          cv_count_text(drawing->joining_count).text,
                          cv_count_text(view->significant_count).text);
    if (cut > 0)
        cv_format(text + used, sizeof text - used,
                  ". Not drawn: %s pair%s that would join more than %d families",
                  cv_count_text(cut).text, cut == 1 ? "" : "s", CV_LARGEST_COMPLEX);
    cv_svg_text(out, (struct cv_place){GAP, 16, "start", 14, 0}, text);
    cv_draw_arc_keys(view, drawing->arcs, drawing->arc_count,
                     (struct cv_legend){.left = GAP, .right = WIDTH, .y = 42}, out);
}

static coevo_status draw(struct drawing *drawing, coevo_output *out)
{
    choose_joining_pairs(drawing);
    CV_TRY(cv_find_complexes(drawing->view->ctx, drawing->view->ranking, drawing->joining,
                             drawing->joining_count, &drawing->complexes));
    choose_arcs(drawing);
    struct box box = {.bottom = TOP};
    for (int64_t index = 0; index < drawing->complexes.count; index++)
        box = next_box(drawing, index, box);
    cv_svg_begin(out, WIDTH, box.bottom + GAP, "The complexes that the best protein pairs form");
    draw_heading(drawing, out);
    box = (struct box){.bottom = TOP};
    for (int64_t first = 0, end = 0; first < drawing->arc_count; first = end) {
        while (end < drawing->arc_count && drawing->arcs[end].ring == drawing->arcs[first].ring)
            end++;
        box = next_box(drawing, drawing->arcs[first].ring, box);
        draw_box(&box, drawing->arcs + first, end - first, out);
    }
    cv_svg_end(out);
    return COEVO_OK;
}

coevo_status cv_draw_complexes(const struct cv_view *view, coevo_output *out)
{
    struct drawing drawing = {.view = view};
    drawing.joining = cv_alloc(view->ctx, MOST_LEADS, sizeof *drawing.joining);
    drawing.arcs = cv_alloc(view->ctx, MOST_LEADS + MOST_MISSED, sizeof *drawing.arcs);
    coevo_status status = drawing.joining && drawing.arcs ? draw(&drawing, out) : COEVO_ERR_MEMORY;
    cv_complexes_free(&drawing.complexes);
    free(drawing.joining);
    free(drawing.arcs);
    return status;
}
