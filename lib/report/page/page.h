/* page.h: the parts of the HTML page. */
#ifndef CV_PAGE_H
#define CV_PAGE_H

#include "report/handle.h"
#include "report/view.h"

/* The files of these names, which the build embeds. */
extern const unsigned char cv_report_css[], cv_report_js[], cv_ranking_html[];

/* The different notes that pairs have, in strcmp order, and how many pairs the page has room for.
 */
struct cv_notes {
    struct cv_note_use {
        const char *text;
        int64_t pairs;
        bool listed; /* whether a listed pair has it */
    } * uses;        /* released with free(), also after a failure */
    int64_t count;
    int64_t listed_pairs; /* the first of the ranking, which the page's table holds */
};
coevo_status cv_collect_notes(const struct cv_view *view, struct cv_notes *notes);

/* A note's index, or -1 for "". */
int64_t cv_find_note(const struct cv_notes *notes, const char *text);

/* `report` holds the finished figures. */
coevo_status cv_put_page(const struct cv_view *view, const coevo_report *report, coevo_output *out);

void cv_put_summary(const struct cv_view *view, const struct cv_notes *notes, coevo_output *out);
coevo_status cv_put_ranking_data(const struct cv_view *view, const struct cv_notes *notes,
                                 coevo_output *out);
coevo_status cv_put_top_pairs(const struct cv_view *view, const coevo_report *report,
                              coevo_output *out);
void cv_put_provenance(const struct cv_view *view, coevo_output *out);

/* Users' text in an element of its own, so that right-to-left text cannot reorder its neighbours.
 */
void cv_put_isolated(coevo_output *out, const char *text);

#endif
