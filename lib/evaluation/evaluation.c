/* evaluation.c: judging predictions by a truth. */
#include "evaluation/evaluation.h"

#include <math.h>
#include <string.h>

enum { FIRST_PAIRS = 10, FIRST_RESIDUE_PAIRS = 20, DEFAULT_SEPARATION = 5 };

const char *const cv_metric_names[CV_METRICS] = {"pairs",
                                                 "interacting",
                                                 "auc",
                                                 "average_precision",
                                                 "precision_at_10",
                                                 "contact_precision_at_20",
                                                 "within_precision_at_20",
                                                 "interacting_not_listed"};

coevo_status cv_predictions_add(coevo_context *ctx, struct cv_predictions *predictions,
                                struct cv_prediction prediction)
{
    if (predictions->count == predictions->capacity)
        CV_TRY(cv_require_memory(ctx, 2 * (double)predictions->count * sizeof prediction,
                                 "the evaluation"));
    CV_TRY(cv_reserve(ctx, &predictions->items, &predictions->capacity, predictions->count + 1,
                      sizeof prediction));
    if (isnan(prediction.score) || isnan(prediction.sort_key))
        prediction.sort_key = -INFINITY;
    prediction.was_reversed = prediction.ends.family_a > prediction.ends.family_b;
    prediction.ends = cv_ends_ordered(prediction.ends);
    predictions->items[predictions->count++] = prediction;
    return COEVO_OK;
}

int64_t cv_family_run(const struct cv_predictions *within, int64_t first)
{
    int64_t end = first;
    while (end < within->count &&
           within->items[end].ends.family_a == within->items[first].ends.family_a)
        end++;
    return end - first;
}

static coevo_status compare_families(coevo_context *ctx, const struct cv_glossary *ours,
                                     const struct cv_glossary *theirs)
{
    int64_t missing = 0;
    const char *example = NULL;
    for (int64_t index = 0; index < theirs->names.count; index++)
        if (cv_glossary_find(ours, cv_glossary_text(theirs, index)) < 0 && missing++ == 0)
            example = cv_glossary_text(theirs, index);
    if (ours->names.count == 0)
        return cv_fail(ctx, COEVO_ERR_DATA, "the predictions list no pair; give a table with rows");
    if (missing && missing == theirs->names.count)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the truth and the predictions have no family in common: one has %s, the "
                       "other %s; name the families as the screen's table does",
                       example, cv_glossary_text(ours, 0));
    if (missing)
        cv_note(ctx, "%lld of the truth's %lld families, such as %s, are not in the predictions",
                (long long)missing, (long long)theirs->names.count, example);
    return COEVO_OK;
}

static void judge_pairs(coevo_context *ctx, const coevo_truth *truth, coevo_evaluation *evaluation)
{
    const struct cv_glossary *names = &evaluation->families;
    struct cv_predictions *pairs = &evaluation->pairs;
    int64_t kept = 0, unscored = 0;
    for (int64_t index = 0; index < pairs->count; index++) {
        struct cv_prediction prediction = pairs->items[index];
        prediction.truth =
            (int8_t)coevo_truth_interacts(truth, cv_glossary_text(names, prediction.ends.family_a),
                                          cv_glossary_text(names, prediction.ends.family_b));
        unscored += prediction.truth >= 0 && isnan(prediction.score);
        if (prediction.truth >= 0)
            pairs->items[kept++] = prediction;
    }
    if (kept < pairs->count)
        cv_note(ctx, "%lld of %lld pairs are not counted, because a family has no chain",
                (long long)(pairs->count - kept), (long long)pairs->count);
    if (unscored)
        cv_note(ctx, "%lld pairs have no score, and rank last", (long long)unscored);
    pairs->count = kept;
    cv_predictions_rank(pairs->items, kept);
}

static coevo_status judge_residue_pairs(coevo_context *ctx, const coevo_truth *truth,
                                        coevo_evaluation *evaluation)
{
    struct cv_predictions *between = &evaluation->between, *within = &evaluation->within;
    int64_t wanted = ctx->options.min_separation, kept = 0, unscored = 0;
    int64_t separation = wanted == CV_AUTO ? DEFAULT_SEPARATION : wanted;
    for (int64_t index = 0; index < between->count; index++) {
        if (index % 4096 == 0)
            CV_TRY(cv_poll(ctx));
        struct cv_prediction prediction = between->items[index];
        const char *a = cv_glossary_text(&evaluation->families, prediction.ends.family_a);
        const char *b = cv_glossary_text(&evaluation->families, prediction.ends.family_b);
        prediction.truth = (int8_t)coevo_truth_touches(truth, a, prediction.ends.column_a, b,
                                                       prediction.ends.column_b);
        unscored += isnan(prediction.score) != 0;
        if (a != b && coevo_truth_interacts(truth, a, b) >= 0)
            between->items[kept++] = prediction;
        else if (a == b && prediction.ends.column_b - prediction.ends.column_a >= separation &&
                 cv_truth_knows_inside(truth, a))
            CV_TRY(cv_predictions_add(ctx, within, prediction));
    }
    if (unscored)
        cv_note(ctx, "%lld residue pairs have no score, and rank last", (long long)unscored);
    between->count = kept;
    cv_predictions_rank(between->items, kept);
    if (within->count)
        qsort(within->items, (size_t)within->count, sizeof *within->items, cv_ends_compare);
    return COEVO_OK;
}

/* Ranks each family's residue pairs, and gives the mean of the families' precisions. */
static double rank_within(struct cv_predictions *within)
{
    double sum = 0, families = 0;
    for (int64_t first = 0, count; first < within->count; first += count, families++) {
        count = cv_family_run(within, first);
        cv_predictions_rank(within->items + first, count);
        sum += cv_precision_at(within->items + first, count, FIRST_RESIDUE_PAIRS);
    }
    return families > 0 ? sum / families : NAN;
}

static double measure_between(coevo_context *ctx, const struct cv_predictions *between)
{
    int64_t unknown = 0;
    for (int64_t index = 0; index < cv_min(FIRST_RESIDUE_PAIRS, between->count); index++)
        unknown += between->items[index].truth < 0;
    if (unknown)
        cv_note(ctx,
                "%lld of the first %d residue pairs have a column with no residue in the "
                "structure, and count as wrong",
                (long long)unknown, FIRST_RESIDUE_PAIRS);
    return cv_precision_at(between->items, between->count, FIRST_RESIDUE_PAIRS);
}

/* A sieve, a bait or a list leaves true pairs out, and the other metrics cannot see that. */
static double count_unlisted(coevo_context *ctx, const coevo_truth *truth, int64_t listed)
{
    int64_t known = 0;
    for (int64_t index = 0; index < truth->interactions.count; index++) {
        struct cv_ends ends = truth->interactions.items[index].ends;
        known += coevo_truth_interacts(truth, cv_glossary_text(&truth->families, ends.family_a),
                                       cv_glossary_text(&truth->families, ends.family_b)) == 1;
    }
    if (known > listed)
        cv_note(ctx,
                "%lld of the truth's %lld interacting pairs are not among the predictions, and the "
                "metrics leave them out",
                (long long)(known - listed), (long long)known);
    return (double)(known - listed);
}

static coevo_status judge(coevo_context *ctx, const coevo_truth *truth,
                          coevo_evaluation *evaluation)
{
    CV_TRY(compare_families(ctx, &evaluation->families, &truth->families));
    judge_pairs(ctx, truth, evaluation);
    CV_TRY(judge_residue_pairs(ctx, truth, evaluation));
    evaluation->knows_contacts = truth->has_contacts;
    const struct cv_predictions *pairs = &evaluation->pairs;
    struct cv_summary summary = cv_summarize(pairs->items, pairs->count);
    double *metrics = evaluation->metrics;
    metrics[CV_METRIC_PAIRS] = (double)pairs->count;
    metrics[CV_METRIC_INTERACTING] = (double)summary.right;
    metrics[CV_METRIC_AUC] = summary.auc;
    metrics[CV_METRIC_AVERAGE_PRECISION] = summary.average_precision;
    metrics[CV_METRIC_PRECISION_AT_10] = cv_precision_at(pairs->items, pairs->count, FIRST_PAIRS);
    metrics[CV_METRIC_CONTACT_PRECISION_AT_20] =
        truth->has_contacts ? measure_between(ctx, &evaluation->between) : NAN;
    metrics[CV_METRIC_WITHIN_PRECISION_AT_20] = rank_within(&evaluation->within);
    metrics[CV_METRIC_INTERACTING_NOT_LISTED] =
        pairs->count > 0 ? count_unlisted(ctx, truth, summary.right) : NAN;
    return COEVO_OK;
}

coevo_status cv_evaluation_finish(coevo_context *ctx, coevo_status status, const coevo_truth *truth,
                                  coevo_evaluation *made, coevo_evaluation **evaluation)
{
    if (status == COEVO_OK)
        status = judge(ctx, truth, made);
    if (status == COEVO_OK)
        *evaluation = made;
    else
        coevo_evaluation_free(made);
    return status;
}

double coevo_evaluation_metric(const coevo_evaluation *evaluation, const char *name)
{
    for (int metric = 0; evaluation && name && metric < CV_METRICS; metric++)
        if (strcmp(cv_metric_names[metric], name) == 0)
            return evaluation->metrics[metric];
    return NAN;
}

void coevo_evaluation_free(coevo_evaluation *evaluation)
{
    if (!evaluation)
        return;
    cv_glossary_free(&evaluation->families);
    free(evaluation->pairs.items);
    free(evaluation->between.items);
    free(evaluation->within.items);
    free(evaluation);
}
