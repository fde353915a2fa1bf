/* summary.h: all that the scores need of a fit: a few numbers for each pair of columns. */
#ifndef CV_SUMMARY_H
#define CV_SUMMARY_H

#include "potts/model/model.h"
#include "potts/recipe.h"

/* What is kept of a pair's 20 x 20 couplings; summary.c has the formulas. */
enum cv_measure {
    CV_NORM,
    CV_FREQUENCY_NORM,
    CV_PROPERTY_NORM,
    CV_HYDROPATHY,
    CV_VOLUME,
    CV_CHARGE,
    CV_HYDROPATHY_VOLUME,
    CV_MEASURES
};

struct cv_fit_summary {
    int64_t columns;
    enum cv_recipe recipe; /* all but the default give CV_NORM alone, and 0 for the others */
    float *measures;       /* CV_MEASURES for each i < j, i slowest */
    float *profile;        /* columns x 21: the weighted share of rows with each state */
    double effective_rows;
    bool converged;
};

/* The measures of two different columns, in either order. */
static inline float *cv_measures_of(const struct cv_fit_summary *summary, int64_t i, int64_t j)
{
    int64_t first = cv_min(i, j), second = cv_max(i, j);
    int64_t pair = first * (2 * summary->columns - first - 1) / 2 + second - first - 1;
    return summary->measures + pair * CV_MEASURES;
}

/* Fits the rows by the context's recipe. The summary needs freeing even after a failure. */
coevo_status cv_summarise_fit(coevo_context *ctx, const struct cv_training *training,
                              struct cv_fit_summary *summary);

/* The same from a model. One that was not fitted to rows has a profile of zeros. */
coevo_status cv_summarise_model(coevo_context *ctx, const coevo_potts *potts,
                                struct cv_fit_summary *summary);

/* The sum of each column's norms, for the caller to free. NULL without memory. */
double *cv_summary_norm_sums(coevo_context *ctx, const struct cv_fit_summary *summary);

void cv_fit_summary_free(struct cv_fit_summary *summary);

#endif
