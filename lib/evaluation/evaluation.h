/* evaluation.h: predictions beside the truth about them. */
#ifndef CV_EVALUATION_H
#define CV_EVALUATION_H

#include "truth/truth.h"

/* A predicted pair of families or of columns. */
struct cv_prediction {
    struct cv_ends ends; /* ordered */
    double score;        /* NaN for none */
    double sort_key;     /* the order, largest first; -INFINITY without a score */
    int32_t line;        /* in its table, for messages */
    int8_t truth;        /* 1, 0, or -1 for unknown */
    bool was_reversed;   /* as it was given */
};

struct cv_predictions {
    int64_t count, capacity;
    struct cv_prediction *items;
};

enum cv_metric {
    CV_METRIC_PAIRS,
    CV_METRIC_INTERACTING,
    CV_METRIC_AUC,
    CV_METRIC_AVERAGE_PRECISION,
    CV_METRIC_PRECISION_AT_10,
    CV_METRIC_CONTACT_PRECISION_AT_20,
    CV_METRIC_WITHIN_PRECISION_AT_20,
    CV_METRIC_INTERACTING_NOT_LISTED,
    CV_METRICS
};

extern const char *const cv_metric_names[CV_METRICS];

/* Each list is best first, `within` family by family. */
struct coevo_evaluation {
    struct cv_glossary families;
    struct cv_predictions pairs, between, within;
    bool knows_contacts;
    double metrics[CV_METRICS];
};

coevo_status cv_predictions_add(coevo_context *ctx, struct cv_predictions *predictions,
                                struct cv_prediction prediction);
void cv_predictions_rank(struct cv_prediction *predictions, int64_t count);

/* Judges `made`, whose residue pairs are all in `between`, and hands it over; frees it on failure,
 * or if `status` is one. */
coevo_status cv_evaluation_finish(coevo_context *ctx, coevo_status status, const coevo_truth *truth,
                                  coevo_evaluation *made, coevo_evaluation **evaluation);

/* How many predictions from `first` on are of its family, in `within`. */
int64_t cv_family_run(const struct cv_predictions *within, int64_t first);

/* Walks down ranked predictions. Tied ones have no order, so a tie that is only partly passed
 * counts by its average. Start with the first two fields alone. */
struct cv_walk {
    const struct cv_prediction *predictions;
    int64_t count;
    int64_t rank;                 /* predictions passed */
    double right, known;          /* true ones among them, and those with any answer */
    int64_t tie_first, tie_end;   /* the tie that holds the last one passed */
    int64_t tie_right, tie_known; /* in that tie */
    int64_t right_before, known_before;
};

/* Passes one prediction; false at the end. */
bool cv_walk_on(struct cv_walk *walk);

struct cv_summary {
    int64_t right;
    double auc, average_precision; /* NaN where undefined */
};

struct cv_summary cv_summarize(const struct cv_prediction *predictions, int64_t count);

/* Among the first `rank`, or all if they are fewer. NaN for none. */
double cv_precision_at(const struct cv_prediction *predictions, int64_t count, int64_t rank);

#endif
