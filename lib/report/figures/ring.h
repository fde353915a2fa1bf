/* ring.h: families on a circle and protein pairs as arcs, of which a network is drawn. */
#ifndef CV_RING_H
#define CV_RING_H

#include "report/figures/svg.h"
#include "report/view.h"

/* In the order of drawing, so the last lies on top. */
enum cv_arc_kind { CV_RUNNER_UP, CV_MISSED, CV_UNCHECKED, CV_WRONG, CV_RIGHT, CV_ARC_KINDS };

/* Up to this many names stand upright; more are turned like spokes. */
enum { CV_UPRIGHT_NAMES = 12 };

struct cv_arc {
    int64_t pair;
    int from, to; /* positions on the ring */
    enum cv_arc_kind kind;
    double width;
    int64_t ring; /* in a figure of several */
};

/* Its centre is the origin. */
struct cv_ring {
    const struct cv_view *view;
    int count;
    const int64_t *families; /* clockwise from the top */
    double radius, font_size;
};

/* Whether a pair is significant or, in a screen without p-values, among the first few. */
bool cv_pair_leads(const struct cv_view *view, int64_t pair);
enum cv_arc_kind cv_arc_kind_of(const struct cv_view *view, int64_t pair);

double cv_widest_name(const struct cv_ring *ring);

/* `arcs` are best first. */
void cv_draw_ring(const struct cv_ring *ring, const struct cv_arc *arcs, int64_t count,
                  coevo_output *out);

/* A key for each kind among `arcs`. */
void cv_draw_arc_keys(const struct cv_view *view, const struct cv_arc *arcs, int64_t count,
                      struct cv_legend legend, coevo_output *out);

#endif
