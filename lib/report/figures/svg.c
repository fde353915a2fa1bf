/* svg.c: lines, boxes, labels and legends. */
#include "report/figures/svg.h"

#include <string.h>

void cv_svg_begin(coevo_output *out, double width, double height, const char *title)
{
    cv_putf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, sans-serif\" "
            "fill=\"" CV_INK "\" role=\"img\" aria-label=\"",
            width, height, width, height);
    cv_put_xml(out, title);
    cv_put(out, "\">\n");
    cv_svg_rect(out, 0, 0, width, height, CV_FILL("#fff"));
}

void cv_svg_end(coevo_output *out)
{
    cv_put(out, "</svg>\n");
}

void cv_svg_line(coevo_output *out, double x1, double y1, double x2, double y2, const char *style)
{
    cv_putf(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" %s/>\n", x1, y1, x2, y2, style);
}

void cv_svg_rect(coevo_output *out, double x, double y, double width, double height,
                 const char *style)
{
    cv_putf(out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" %s/>\n", x, y, width,
            height, style);
}

static void open_text(coevo_output *out, struct cv_place place)
{
    cv_putf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.3g\" text-anchor=\"%s\"", place.x,
            place.y + 0.35 * place.size, place.size, place.anchor);
    if (place.angle != 0)
        cv_putf(out, " transform=\"rotate(%.1f %.1f %.1f)\"", place.angle, place.x, place.y);
    cv_put(out, ">");
}

void cv_svg_text(coevo_output *out, struct cv_place place, const char *text)
{
    open_text(out, place);
    cv_put_xml(out, text);
    cv_put(out, "</text>\n");
}

/* A broken byte counts as one character. */
static size_t character_length(const char *text)
{
    size_t length = cv_utf8_length(text, strnlen(text, 4));
    return length ? length : 1;
}

enum { LABEL_BYTES = 4 * CV_TITLE_CHARACTERS + 1 };

/* The middle goes, because locus tags differ at their ends. Returns whether anything did. */
static bool shorten(const char *name, int most, char *label)
{
    int64_t count = 0, index = 0;
    for (const char *at = name; *at; at += character_length(at))
        count++;
    for (const char *at = name; *at; at += character_length(at), index++) {
        if (count <= most || index < most / 2 || count - index <= (most - 1) / 2)
            label = (char *)memcpy(label, at, character_length(at)) + character_length(at);
        else if (index == most / 2)
            label = stpcpy(label, "…");
    }
    *label = '\0';
    return count > most;
}

void cv_svg_name(coevo_output *out, struct cv_place place, const char *name, int most)
{
    char label[LABEL_BYTES];
    open_text(out, place);
    if (shorten(name, most, label)) {
        cv_put(out, "<title>");
        cv_put_xml(out, name);
        cv_put(out, "</title>");
    }
    cv_put_xml(out, label);
    cv_put(out, "</text>\n");
}

static double text_width(const char *text, double size)
{
    double ems = 0;
    for (; *text; text += character_length(text)) {
        if (character_length(text) > 2 || strchr("MWmw@%", *text))
            ems += 0.95;
        else
            ems += cv_is_upper(*text) ? 0.72 : strchr(" fijlrt.,()", *text) ? 0.31 : 0.57;
    }
    return ems * size;
}

double cv_svg_name_width(const char *name, int most, double size)
{
    char label[LABEL_BYTES];
    shorten(name, most, label);
    return text_width(label, size);
}

void cv_svg_open_mark(coevo_output *out, enum cv_key key, double x, double y, double radius,
                      const char *style)
{
    double across = 2 * radius;
    if (key == CV_KEY_CROSS)
        cv_putf(out, "<path d=\"M%.1f %.1fl%.1f %.1fm0 %.1fl%.1f %.1f\" stroke-width=\"1.8\" %s>",
                x - radius, y - radius, across, across, -across, -across, across, style);
    else
        cv_putf(out, "<path d=\"M%.1f %.1fa%.1f %.1f 0 1 0 0.01 0z\" %s>", x, y - radius, radius,
                radius, style);
}

void cv_svg_key(coevo_output *out, struct cv_legend *legend, enum cv_key key, const char *style,
                const char *text)
{
    double size = 12, mark = key == CV_KEY_LINE ? 24 : 11;
    double width = mark + 6 + text_width(text, size);
    if (legend->used > 0 && legend->left + legend->used + width > legend->right) {
        legend->used = 0;
        legend->y += CV_LEGEND_ROW;
    }
    double x = legend->left + legend->used, y = legend->y;
    if (key == CV_KEY_LINE) {
        cv_put(out, "<g stroke-width=\"2\">");
        cv_svg_line(out, x, y, x + mark, y, style);
        cv_put(out, "</g>");
    } else if (key == CV_KEY_BOX) {
        cv_svg_rect(out, x, y - mark / 2, mark, mark, style);
    } else {
        cv_svg_open_mark(out, key, x + mark / 2, y, 3.5, style);
        cv_put(out, "</path>");
    }
    cv_svg_text(out, (struct cv_place){x + mark + 6, y, "start", size, 0}, text);
    legend->used += width + 16;
}
