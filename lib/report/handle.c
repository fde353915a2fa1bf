/* handle.c: looking up a report's figures, and releasing it. */
#include "report/handle.h"

#include <stdlib.h>
#include <string.h>

int64_t coevo_report_figure_count(const coevo_report *report)
{
    return report ? report->figure_count : -1;
}

const char *coevo_report_figure_name(const coevo_report *report, int64_t index)
{
    return report && index >= 0 && index < report->figure_count ? report->figures[index].name
                                                                : NULL;
}

const struct cv_figure *cv_report_find_figure(const coevo_report *report, const char *name)
{
    for (int64_t i = 0; i < report->figure_count; i++)
        if (strcmp(report->figures[i].name, name) == 0)
            return &report->figures[i];
    return NULL;
}

void coevo_report_free(coevo_report *report)
{
    if (!report)
        return;
    for (int64_t i = 0; i < report->figure_count; i++)
        free(report->figures[i].svg);
    free(report->figures);
    coevo_output_free(report->page);
    free(report);
}
