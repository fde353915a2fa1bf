/* svg.h: the marks that figures are made of.
 *
 * Styles are attributes and there are no ids, so that a figure is the same on its own, inside the
 * page and in a drawing program.
 */
#ifndef CV_SVG_H
#define CV_SVG_H

#include "core/output.h"

/* The blue and the vermilion are Okabe and Ito's, which colour-blind readers can tell apart. */
#define CV_BLUE "#0072b2"
#define CV_SKY "#56b4e9"
#define CV_VERMILION "#d55e00"
#define CV_INK "#1c2530"
#define CV_SLATE "#5b6672"
#define CV_GREY "#b4bbc3"
#define CV_MIST "#e6e9ed"

/* The attributes of a mark. */
#define CV_FILL(colour) "fill=\"" colour "\""
#define CV_STROKE(colour) "fill=\"none\" stroke=\"" colour "\""
#define CV_DASHED " stroke-dasharray=\"6 3\""
#define CV_DOTTED " stroke-dasharray=\"2 3\""

/* `title` is for screen readers. */
void cv_svg_begin(coevo_output *out, double width, double height, const char *title);
void cv_svg_end(coevo_output *out);

void cv_svg_line(coevo_output *out, double x1, double y1, double x2, double y2, const char *style);
void cv_svg_rect(coevo_output *out, double x, double y, double width, double height,
                 const char *style);

/* Text, vertically centred on its point and turned about it by `angle` degrees clockwise. */
struct cv_place {
    double x, y;
    const char *anchor; /* "start", "middle" or "end" */
    double size, angle;
};
void cv_svg_text(coevo_output *out, struct cv_place place, const char *text);

/* A family's name, shortened in the middle to `most` characters, and whole in a tooltip. */
enum { CV_LABEL_CHARACTERS = 18, CV_TITLE_CHARACTERS = 28 };
void cv_svg_name(coevo_output *out, struct cv_place place, const char *name, int most);

/* About how wide cv_svg_name will draw it. */
double cv_svg_name_width(const char *name, int most, double size);

/* A row of keys, which wraps at `right`. */
struct cv_legend {
    double left, right, y;
    double used;
};
enum cv_key { CV_KEY_LINE, CV_KEY_BOX, CV_KEY_DOT, CV_KEY_CROSS };
enum { CV_LEGEND_ROW = 19 };
void cv_svg_key(coevo_output *out, struct cv_legend *legend, enum cv_key key, const char *style,
                const char *text);

/* A dot or a cross. The caller adds any tooltip and then closes it with "</path>". */
void cv_svg_open_mark(coevo_output *out, enum cv_key key, double x, double y, double radius,
                      const char *style);

#endif
