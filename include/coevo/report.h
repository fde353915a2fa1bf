/** @file
 * The report: a screen drawn as one HTML page and as SVG figures.
 */
#ifndef COEVO_REPORT_H
#define COEVO_REPORT_H

#include <coevo/evaluation.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A finished page and its figures. */
typedef struct coevo_report coevo_report;

/**
 * Draws a screen. It follows the options `fdr`, `contact-maps` and `truth-label`. `truth` may be
 * NULL; with one, predictions are marked right or wrong, and the curves of the evaluation are drawn
 * too.
 *
 * @return #COEVO_ERR_DATA if the screen and the truth have no family in common.
 */
COEVO_API coevo_status coevo_report_compute(coevo_context *ctx, const coevo_ranking *ranking,
                                            const coevo_truth *truth, coevo_report **report);

/** Writes the page. The one format is "html": a file that holds its figures and loads nothing. */
COEVO_API coevo_status coevo_report_write(coevo_context *ctx, const coevo_report *report,
                                          const char *format, coevo_output *output);

/** The number of figures. It depends on the screen and the truth, and later releases may add some.
 */
COEVO_API int64_t coevo_report_figure_count(const coevo_report *report);

/** The name of figure number `index`, such as "network": lower-case letters, digits and dashes. */
COEVO_API const char *coevo_report_figure_name(const coevo_report *report, int64_t index);

/** Writes figure number `index`. The one format is "svg". */
COEVO_API coevo_status coevo_report_write_figure(coevo_context *ctx, const coevo_report *report,
                                                 int64_t index, const char *format,
                                                 coevo_output *output);

/**
 * Writes report.html and figures/NAME.svg into a folder, which is made if need be. Figures of an
 * earlier report there that this one lacks are removed, with a note; other files stay.
 */
COEVO_API coevo_status coevo_report_write_folder(coevo_context *ctx, const coevo_report *report,
                                                 const char *folder);

/** Releases a report. */
COEVO_API void coevo_report_free(coevo_report *report);

#ifdef __cplusplus
}
#endif

#endif
