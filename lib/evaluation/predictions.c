/* predictions.c: what is to be evaluated, from a ranking or from tables. */
#include "evaluation/evaluation.h"
#include "evaluation/widths.h"
#include "truth/pair_sheet.h"

#include <math.h>

static coevo_status take_ranked_pair(coevo_context *ctx, const coevo_ranking *ranking,
                                     int64_t index, struct cv_residue_pair *best,
                                     coevo_evaluation *made)
{
    const struct cv_ranked_pair *pair = &ranking->pairs[index];
    struct cv_prediction prediction = {.score = pair->score, .sort_key = pair->evidence};
    CV_TRY(cv_poll(ctx));
    CV_TRY(cv_glossary_add(ctx, &made->families, ranking->families[pair->family_a].name,
                           &prediction.ends.family_a));
    CV_TRY(cv_glossary_add(ctx, &made->families, ranking->families[pair->family_b].name,
                           &prediction.ends.family_b));
    CV_TRY(cv_predictions_add(ctx, &made->pairs, prediction));
    int64_t count = 0;
    CV_TRY(cv_ranking_residue_pairs(ctx, ranking, index, best, &count));
    for (int64_t at = 0; at < count; at++) {
        prediction.ends.column_a = best[at].column_a;
        prediction.ends.column_b = best[at].column_b;
        prediction.score = prediction.sort_key = best[at].score;
        CV_TRY(cv_predictions_add(ctx, &made->between, prediction));
    }
    return COEVO_OK;
}

coevo_status coevo_evaluation_compute(coevo_context *ctx, const coevo_ranking *ranking,
                                      const coevo_truth *truth, coevo_evaluation **evaluation)
{
    CV_CLEAR(evaluation);
    CV_REQUIRE(ctx, ranking && truth && evaluation);
    coevo_evaluation *made = cv_alloc(ctx, 1, sizeof *made);
    struct cv_residue_pair *best = cv_alloc(ctx, ranking->most_residue_pairs, sizeof *best);
    coevo_status status = made && best ? COEVO_OK : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        status = cv_check_widths(ctx, ranking, truth);
    for (int64_t index = 0; status == COEVO_OK && index < ranking->pair_count; index++)
        status = take_ranked_pair(ctx, ranking, index, best, made);
    free(best);
    return cv_evaluation_finish(ctx, status, truth, made, evaluation);
}

enum { PAIR_SCORE = 2, P_VALUE = 3, EVIDENCE = 4, RESIDUE_SCORE = 4 };

/* A screen orders its pairs by their evidence, which need not be the order of their scores. A table
 * from before the column `evidence` shows that order by p-values that rise. */
struct reading {
    struct cv_predictions *predictions;
    bool has_evidence, in_order;
    double highest_p, last_p, last_score, rank;
};

static coevo_status read_prediction(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                                    int column, struct cv_prediction *prediction)
{
    if (!sheet->present[column])
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: there is no column \"score\"; give predictions, with their scores",
                       sheet->name);
    prediction->line = (int32_t)cv_min(sheet->lines[row], INT32_MAX);
    CV_TRY(cv_cell_number(ctx, sheet, row, column, &prediction->score));
    prediction->sort_key = prediction->score;
    return COEVO_OK;
}

static bool are_same(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static coevo_status take_pair(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                              struct cv_ends ends, void *target)
{
    struct reading *reading = target;
    struct cv_prediction prediction = {.ends = ends};
    double p;
    CV_TRY(read_prediction(ctx, sheet, row, PAIR_SCORE, &prediction));
    reading->has_evidence = sheet->present[EVIDENCE];
    if (reading->has_evidence) {
        CV_TRY(cv_cell_number(ctx, sheet, row, EVIDENCE, &prediction.sort_key));
        return cv_predictions_add(ctx, reading->predictions, prediction);
    }
    CV_TRY(cv_cell_number(ctx, sheet, row, P_VALUE, &p));
    reading->in_order &= sheet->present[P_VALUE] && !(p < reading->highest_p || p > 1);
    reading->rank += !(are_same(p, reading->last_p) && prediction.score == reading->last_score);
    reading->highest_p = fmax(reading->highest_p, p);
    reading->last_p = p;
    reading->last_score = prediction.score;
    prediction.sort_key = -reading->rank;
    return cv_predictions_add(ctx, reading->predictions, prediction);
}

static coevo_status take_residue_pair(coevo_context *ctx, const struct cv_sheet *sheet, int64_t row,
                                      struct cv_ends ends, void *target)
{
    struct cv_prediction prediction = {.ends = ends};
    CV_TRY(read_prediction(ctx, sheet, row, RESIDUE_SCORE, &prediction));
    return cv_predictions_add(ctx, target, prediction);
}

static const struct cv_pair_format pair_format = {
    "the protein pairs",
    false,
    5,
    {CV_FAMILY_ENDS, {"score", true}, {"p_value", true}, {"evidence", true}},
    take_pair};

static const struct cv_pair_format residue_format = {
    "the residue pairs", true, 5, {CV_COLUMN_ENDS, {"score", true}}, take_residue_pair};

static int compare_listings(const void *a, const void *b)
{
    int order = cv_ends_compare(a, b);
    return order
               ? order
               : ((const struct cv_prediction *)a)->line - ((const struct cv_prediction *)b)->line;
}

/* A pair may be listed in both orders, if with one score. */
static coevo_status drop_repeats(coevo_context *ctx, const char *name,
                                 struct cv_predictions *predictions)
{
    if (predictions->count == 0)
        return COEVO_OK;
    qsort(predictions->items, (size_t)predictions->count, sizeof *predictions->items,
          compare_listings);
    struct cv_prediction *last = predictions->items;
    for (struct cv_prediction *next = last + 1; next < predictions->items + predictions->count;
         next++)
        if (cv_ends_compare(last, next) != 0)
            *++last = *next;
        else if (!are_same(last->score, next->score))
            return cv_fail(ctx, COEVO_ERR_FORMAT,
                           "%s:%d: this pair is also on line %d, with another score; keep one",
                           name, next->line, last->line);
    predictions->count = last - predictions->items + 1;
    return COEVO_OK;
}

static coevo_status read_tables(coevo_context *ctx, struct cv_source pairs,
                                struct cv_source residue_pairs, coevo_evaluation *made)
{
    struct reading reading = {.predictions = &made->pairs, .in_order = true};
    CV_TRY(cv_read_pairs(ctx, pairs, &pair_format, &made->families, &reading));
    bool by_score = !reading.has_evidence && !reading.in_order;
    for (int64_t index = 0; by_score && index < made->pairs.count; index++)
        made->pairs.items[index].sort_key = fmax(made->pairs.items[index].score, -INFINITY);
    CV_TRY(drop_repeats(ctx, pairs.path ? pairs.path : pair_format.title, &made->pairs));
    CV_TRY(cv_read_pairs(ctx, residue_pairs, &residue_format, &made->families, &made->between));
    return drop_repeats(ctx, residue_pairs.path ? residue_pairs.path : residue_format.title,
                        &made->between);
}

static coevo_status evaluate_tables(coevo_context *ctx, struct cv_source pairs,
                                    struct cv_source residue_pairs, const coevo_truth *truth,
                                    coevo_evaluation **evaluation)
{
    coevo_evaluation *made = cv_alloc(ctx, 1, sizeof *made);
    coevo_status status = made ? read_tables(ctx, pairs, residue_pairs, made) : COEVO_ERR_MEMORY;
    return cv_evaluation_finish(ctx, status, truth, made, evaluation);
}

coevo_status coevo_evaluation_compute_files(coevo_context *ctx, const char *pairs_path,
                                            const char *residue_pairs_path,
                                            const coevo_truth *truth, coevo_evaluation **evaluation)
{
    CV_CLEAR(evaluation);
    CV_REQUIRE(ctx, (pairs_path || residue_pairs_path) && truth && evaluation);
    if (pairs_path)
        CV_TRY(cv_check_widths_beside(ctx, pairs_path, truth));
    return evaluate_tables(ctx, (struct cv_source){.path = pairs_path},
                           (struct cv_source){.path = residue_pairs_path}, truth, evaluation);
}

coevo_status coevo_evaluation_compute_memory(coevo_context *ctx, const void *pairs,
                                             int64_t pairs_size, const void *residue_pairs,
                                             int64_t residue_pairs_size, const coevo_truth *truth,
                                             coevo_evaluation **evaluation)
{
    CV_CLEAR(evaluation);
    CV_REQUIRE(ctx, (pairs || residue_pairs) && truth && evaluation);
    CV_REQUIRE_RANGE(ctx, pairs_size, 0, pairs ? INT64_MAX : 0);
    CV_REQUIRE_RANGE(ctx, residue_pairs_size, 0, residue_pairs ? INT64_MAX : 0);
    return evaluate_tables(ctx, (struct cv_source){NULL, pairs, pairs_size},
                           (struct cv_source){NULL, residue_pairs, residue_pairs_size}, truth,
                           evaluation);
}
