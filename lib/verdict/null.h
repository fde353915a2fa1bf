/* null.h: the law of the peak between proteins that do not bind. */
#ifndef CV_NULL_H
#define CV_NULL_H

#include "verdict/peak.h"

/* What the law depends on; null.c has the formulas. */
enum cv_null_term { CV_TERM_ONE, CV_TERM_TAIL, CV_TERM_SIZE, CV_TERM_DEPTH, CV_NULL_TERMS };

/* A peak as the law sees it. */
struct cv_observation {
    double log_height;
    double terms[CV_NULL_TERMS];
};

struct cv_observation cv_observe(const struct cv_peak *peak, double effective_rows);

/* Its median is 0 without an interaction. */
double cv_null_evidence(enum cv_recipe recipe, const struct cv_observation *seen);

/* Above 0, and falling as the evidence rises. */
double cv_null_p_value(enum cv_recipe recipe, double evidence);

#endif
