/* first_release.h: the verdict on a screen that the first release stored. */
#ifndef CV_FIRST_RELEASE_H
#define CV_FIRST_RELEASE_H

#include "core/context.h"

enum { CV_FIRST_SUMMARY_VALUES = 6 };

/* What that release stored of a pair. */
struct cv_first_summary {
    double score; /* the interaction score */
    double values[CV_FIRST_SUMMARY_VALUES];
};

struct cv_first_verdict {
    struct cv_first_summary summary; /* given */
    double evidence;                 /* the ranking's order, largest first; never NaN */
    double p_value, q_value;         /* NaN when withheld */
    const char *withheld;            /* a literal that says why, or NULL */
};

/* Judges all the scored pairs of a screen together, under the options of the screen. Their order
 * does not matter. */
coevo_status cv_first_judge(coevo_context *ctx, struct cv_first_verdict *pairs, int64_t count);

#endif
