/* handle.h: the report handle, and the figures that it may hold. */
#ifndef CV_REPORT_HANDLE_H
#define CV_REPORT_HANDLE_H

#include "core/output.h"

#include <coevo/report.h>

struct cv_figure {
    char name[24];
    char *svg;
};

struct coevo_report {
    coevo_output *page;
    struct cv_figure *figures; /* those of the whole screen, then the contact maps */
    int64_t figure_count, first_map;
};

/* NULL if the report has no such figure. */
const struct cv_figure *cv_report_find_figure(const coevo_report *report, const char *name);

#endif
