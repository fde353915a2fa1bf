/* view.h: what the figures and the page need to know about a screen, worked out once. */
#ifndef CV_VIEW_H
#define CV_VIEW_H

#include "core/output.h"
#include "ranking/ranking.h"

#include <coevo/evaluation.h>

/* What the truth says, in the values of coevo_truth_interacts. */
enum cv_known { CV_UNKNOWN = -1, CV_APART = 0, CV_TOGETHER = 1 };

/* The names of more families are not legible side by side. */
enum { CV_MOST_NAMED = 60 };

#define CV_SHALLOW "shallow: fewer effective sequences than alignment columns"

struct cv_pair_view {
    float z_score; /* the normal quantile of the p-value, or NaN */
    enum cv_known known;
    bool significant;
    bool shallow; /* as CV_SHALLOW says */
};

struct cv_view {
    coevo_context *ctx;
    const coevo_ranking *ranking;
    const coevo_truth *truth;     /* may be NULL */
    coevo_evaluation *evaluation; /* NULL without a truth */
    struct cv_pair_view *pairs;   /* beside ranking->pairs */
    int64_t *by_name;             /* the families in reading order: RL2 before RL10 */
    int64_t tested_count;         /* pairs with a p-value */
    int64_t shallow_count;
    int64_t significant_count, significant_right, significant_wrong;
    int64_t map_count; /* the first pairs, which get a contact map */
    double fdr;
};

/* Release the view also after a failure. */
coevo_status cv_view_init(coevo_context *ctx, const coevo_ranking *ranking,
                          const coevo_truth *truth, struct cv_view *view);
void cv_view_free(struct cv_view *view);

/* Sets `chosen` for the families of the best pairs, `most` at most, or for all if they fit. */
void cv_view_choose_families(const struct cv_view *view, int64_t most, bool *chosen);

/* The z that a standard normal variable exceeds with chance `p`; finite also for 0 and 1. */
double cv_z_score_of(double p);

/* As strcmp, with runs of digits compared as numbers. */
int cv_compare_names(const char *a, const char *b);

/* One protein pair's best residue pairs. */
struct cv_contacts {
    int64_t pair;
    const struct cv_screened_family *a, *b;
    struct cv_residue_pair *best; /* released with free(), also after a failure */
    int64_t count;
};
coevo_status cv_view_contacts(const struct cv_view *view, int64_t pair,
                              struct cv_contacts *contacts);
enum cv_known cv_view_touches(const struct cv_view *view, const struct cv_contacts *contacts,
                              int64_t column_a, int64_t column_b);

/* A count with commas between its thousands, for use within one expression. */
struct cv_count_text {
    char text[32];
};
struct cv_count_text cv_count_text(int64_t count);

/* "q ≤ 0.1", for legends. */
struct cv_count_text cv_threshold_text(const struct cv_view *view);

/* A tooltip with a pair's names, rank, score and q-value. */
void cv_put_pair_tooltip(const struct cv_view *view, int64_t pair, coevo_output *out);

#endif
