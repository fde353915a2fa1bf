/* curves.c: an evaluation's tables. */
#include "core/table_rows.h"
#include "evaluation/evaluation.h"

#include <math.h>
#include <string.h>

enum { BINS = 20 };

static const int64_t tops[] = {1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100};
enum { TOPS = sizeof tops / sizeof *tops };

/* The table "pairs" starts at the second. */
static const struct cv_column pair_columns[] = {{"top", CV_INTEGER},
                                                {"rank", CV_INTEGER},
                                                {"family_a", CV_TEXT},
                                                {"family_b", CV_TEXT},
                                                {"score", CV_REAL},
                                                {"interacts", CV_INTEGER},
                                                {"precision", CV_REAL},
                                                {"best_precision", CV_REAL},
                                                {"chance_precision", CV_REAL},
                                                {"true_positive_rate", CV_REAL},
                                                {"false_positive_rate", CV_REAL},
                                                {"negative_precision", CV_REAL},
                                                {0}};

static const struct cv_column residue_columns[] = {{"rank", CV_INTEGER},
                                                   {"family_a", CV_TEXT},
                                                   {"column_a", CV_INTEGER},
                                                   {"family_b", CV_TEXT},
                                                   {"column_b", CV_INTEGER},
                                                   {"score", CV_REAL},
                                                   {"touches", CV_INTEGER},
                                                   {"precision", CV_REAL},
                                                   {"resolved_precision", CV_REAL},
                                                   {0}};

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

/* Families stand in the order that they were given in, so that tables can be joined. */
static struct cv_ends given_ends(const struct cv_prediction *prediction)
{
    struct cv_ends ends = prediction->ends;
    return prediction->was_reversed
               ? (struct cv_ends){ends.family_b, ends.column_b, ends.family_a, ends.column_a}
               : ends;
}

static void fill_metrics(coevo_context *ctx, const coevo_evaluation *evaluation,
                         struct cv_rows *rows)
{
    static const struct cv_column columns[] = {{"metric", CV_TEXT}, {"value", CV_MEASURE}, {0}};
    cv_rows_start(ctx, columns, CV_METRICS, rows);
    for (int metric = 0; metric < CV_METRICS; metric++) {
        cv_rows_text(rows, cv_metric_names[metric]);
        cv_rows_number(rows, evaluation->metrics[metric]);
    }
}

/* A `top` of 0 stands for a table without that column. */
static void add_pair_curve(const coevo_evaluation *evaluation, const struct cv_prediction *pairs,
                           int64_t top, struct cv_rows *rows)
{
    struct cv_walk walk = {.predictions = pairs, .count = evaluation->pairs.count};
    double all = (double)walk.count, right = evaluation->metrics[CV_METRIC_INTERACTING];
    for (double right_above = 0; cv_walk_on(&walk); right_above = walk.right) {
        const struct cv_prediction *pair = &pairs[walk.rank - 1];
        double rank = (double)walk.rank;
        if (top)
            cv_rows_number(rows, (double)top);
        cv_rows_number(rows, rank);
        cv_rows_text(rows, cv_glossary_text(&evaluation->families, given_ends(pair).family_a));
        cv_rows_text(rows, cv_glossary_text(&evaluation->families, given_ends(pair).family_b));
        cv_rows_number(rows, pair->score);
        cv_rows_number(rows, pair->truth);
        cv_rows_number(rows, walk.right / rank);
        cv_rows_number(rows, fmin(1, right / rank));
        cv_rows_number(rows, right / all);
        cv_rows_number(rows, ratio(walk.right, right));
        cv_rows_number(rows, ratio(rank - walk.right, all - right));
        cv_rows_number(rows, 1 - (right - right_above) / (all - rank + 1));
    }
}

static void fill_pairs(coevo_context *ctx, const coevo_evaluation *evaluation, struct cv_rows *rows)
{
    cv_rows_start(ctx, pair_columns + 1, evaluation->pairs.count, rows);
    add_pair_curve(evaluation, evaluation->pairs.items, 0, rows);
}

static void fill_roc(coevo_context *ctx, const coevo_evaluation *evaluation, struct cv_rows *rows)
{
    static const struct cv_column columns[] = {
        {"false_positive_rate", CV_REAL}, {"true_positive_rate", CV_REAL}, {0}};
    struct cv_walk walk = {.predictions = evaluation->pairs.items,
                           .count = evaluation->pairs.count};
    double right = evaluation->metrics[CV_METRIC_INTERACTING];
    cv_rows_start(ctx, columns, walk.count + 1, rows);
    do {
        if (walk.rank == walk.tie_end) {
            cv_rows_number(rows, ratio((double)walk.rank - walk.right, (double)walk.count - right));
            cv_rows_number(rows, ratio(walk.right, right));
        }
    } while (cv_walk_on(&walk));
}

static void fill_histogram(coevo_context *ctx, const coevo_evaluation *evaluation,
                           struct cv_rows *rows)
{
    static const struct cv_column columns[] = {{"score_from", CV_REAL},
                                               {"score_to", CV_REAL},
                                               {"interacting", CV_INTEGER},
                                               {"other", CV_INTEGER},
                                               {0}};
    const struct cv_predictions *pairs = &evaluation->pairs;
    double lowest = INFINITY, highest = -INFINITY, counts[BINS][2] = {{0}};
    for (int64_t index = 0; index < pairs->count; index++) {
        lowest = fmin(lowest, pairs->items[index].score);
        highest = fmax(highest, pairs->items[index].score);
    }
    int bins = lowest < highest ? BINS : lowest == highest;
    double width = highest / BINS - lowest / BINS;
    for (int64_t index = 0; index < pairs->count; index++) {
        const struct cv_prediction *pair = &pairs->items[index];
        if (!isnan(pair->score))
            counts[(int)fmin(bins - 1, (pair->score - lowest) / width)][pair->truth]++;
    }
    cv_rows_start(ctx, columns, bins, rows);
    for (int bin = 0; bin < bins; bin++) {
        cv_rows_number(rows, lowest + bin * width);
        cv_rows_number(rows, lowest + (bin + 1) * width);
        cv_rows_number(rows, counts[bin][1]);
        cv_rows_number(rows, counts[bin][0]);
    }
}

struct mean {
    struct cv_prediction pair;
    double sum;
    int64_t count;
};

/* Ranks the pairs by the mean of their `top` best residue pairs; false if none has so many. */
static bool rerank(const coevo_evaluation *evaluation, int64_t top, struct mean *means,
                   struct cv_prediction *ranked)
{
    int64_t count = evaluation->pairs.count;
    bool reached = false;
    for (int64_t index = 0; index < count; index++)
        means[index] = (struct mean){.pair = evaluation->pairs.items[index]};
    qsort(means, (size_t)count, sizeof *means, cv_ends_compare);
    for (int64_t index = 0; index < evaluation->between.count; index++) {
        const struct cv_prediction *prediction = &evaluation->between.items[index];
        struct cv_ends key = {prediction->ends.family_a, 0, prediction->ends.family_b, 0};
        struct mean *mean = bsearch(&key, means, (size_t)count, sizeof *means, cv_ends_compare);
        if (mean && mean->count < top && !isnan(prediction->score)) {
            mean->sum += prediction->score;
            reached |= ++mean->count == top;
        }
    }
    for (int64_t index = 0; index < count; index++) {
        ranked[index] = means[index].pair;
        ranked[index].score = ratio(means[index].sum, (double)means[index].count);
        ranked[index].sort_key = fmax(ranked[index].score, -INFINITY);
    }
    cv_predictions_rank(ranked, count);
    return reached;
}

static void add_summary(const coevo_evaluation *evaluation, const struct cv_prediction *ranked,
                        int64_t top, struct cv_rows *rows)
{
    struct cv_summary summary = cv_summarize(ranked, evaluation->pairs.count);
    cv_rows_number(rows, (double)top);
    cv_rows_number(rows, summary.auc);
    cv_rows_number(rows, summary.average_precision);
    cv_rows_number(rows, cv_precision_at(ranked, evaluation->pairs.count, 10));
}

static void add_each_top(const coevo_evaluation *evaluation, struct cv_rows *rows,
                         void (*add)(const coevo_evaluation *, const struct cv_prediction *,
                                     int64_t, struct cv_rows *))
{
    if (rows->status != COEVO_OK)
        return;
    struct mean *means = cv_alloc(rows->ctx, evaluation->pairs.count, sizeof *means);
    struct cv_prediction *ranked = cv_alloc(rows->ctx, evaluation->pairs.count, sizeof *ranked);
    if (!means || !ranked)
        rows->status = COEVO_ERR_MEMORY;
    for (int index = 0; index < TOPS && rows->status == COEVO_OK; index++) {
        rows->status = cv_poll(rows->ctx);
        if (rerank(evaluation, tops[index], means, ranked))
            add(evaluation, ranked, tops[index], rows);
    }
    free(means);
    free(ranked);
}

static void fill_top(coevo_context *ctx, const coevo_evaluation *evaluation, struct cv_rows *rows)
{
    static const struct cv_column columns[] = {{"top", CV_INTEGER},
                                               {"auc", CV_REAL},
                                               {"average_precision", CV_REAL},
                                               {"precision_at_10", CV_REAL},
                                               {0}};
    cv_rows_start(ctx, columns, TOPS, rows);
    add_each_top(evaluation, rows, add_summary);
}

static void fill_top_pairs(coevo_context *ctx, const coevo_evaluation *evaluation,
                           struct cv_rows *rows)
{
    cv_rows_start(ctx, pair_columns, TOPS * evaluation->pairs.count, rows);
    add_each_top(evaluation, rows, add_pair_curve);
}

static void add_residue_curve(const coevo_evaluation *evaluation,
                              const struct cv_prediction *predictions, int64_t count,
                              struct cv_rows *rows)
{
    for (struct cv_walk walk = {.predictions = predictions, .count = count}; cv_walk_on(&walk);) {
        const struct cv_prediction *prediction = &predictions[walk.rank - 1];
        struct cv_ends ends = given_ends(prediction);
        cv_rows_number(rows, (double)walk.rank);
        cv_rows_text(rows, cv_glossary_text(&evaluation->families, ends.family_a));
        cv_rows_number(rows, ends.column_a + 1);
        cv_rows_text(rows, cv_glossary_text(&evaluation->families, ends.family_b));
        cv_rows_number(rows, ends.column_b + 1);
        cv_rows_number(rows, prediction->score);
        cv_rows_number(rows, prediction->truth < 0 ? NAN : (double)prediction->truth);
        cv_rows_number(rows, evaluation->knows_contacts ? walk.right / (double)walk.rank : NAN);
        cv_rows_number(rows, ratio(walk.right, walk.known));
    }
}

static void fill_between(coevo_context *ctx, const coevo_evaluation *evaluation,
                         struct cv_rows *rows)
{
    cv_rows_start(ctx, residue_columns, evaluation->between.count, rows);
    add_residue_curve(evaluation, evaluation->between.items, evaluation->between.count, rows);
}

static void fill_within(coevo_context *ctx, const coevo_evaluation *evaluation,
                        struct cv_rows *rows)
{
    const struct cv_predictions *within = &evaluation->within;
    cv_rows_start(ctx, residue_columns, within->count, rows);
    for (int64_t first = 0, count; first < within->count; first += count) {
        count = cv_family_run(within, first);
        add_residue_curve(evaluation, within->items + first, count, rows);
    }
}

coevo_status coevo_evaluation_table(coevo_context *ctx, const coevo_evaluation *evaluation,
                                    const char *name, coevo_table **table)
{
    static const struct {
        const char *name;
        void (*fill)(coevo_context *, const coevo_evaluation *, struct cv_rows *);
    } kinds[] = {{"metrics", fill_metrics}, {"pairs", fill_pairs},
                 {"roc", fill_roc},         {"histogram", fill_histogram},
                 {"top", fill_top},         {"top-pairs", fill_top_pairs},
                 {"between", fill_between}, {"within", fill_within}};
    CV_CLEAR(table);
    CV_REQUIRE(ctx, evaluation && name && table);
    for (size_t index = 0; index < sizeof kinds / sizeof *kinds; index++)
        if (strcmp(kinds[index].name, name) == 0) {
            struct cv_rows rows;
            kinds[index].fill(ctx, evaluation, &rows);
            return cv_rows_finish(&rows, table);
        }
    return cv_fail(
        ctx, COEVO_ERR_ARGUMENT,
        "an evaluation has no table \"%.100s\"; give metrics, pairs, roc, histogram, top, "
        "top-pairs, between or within",
        name);
}
