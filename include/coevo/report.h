/** @file
 * The report: a screen drawn as one HTML page and as SVG figures.
 */
#ifndef COEVO_REPORT_H
#define COEVO_REPORT_H

#include <coevo/evaluation.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
