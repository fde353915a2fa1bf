/* probabilities.c: soft one-to-one matching, in which a row may have no partner.
 *
 * A similarity s is normal with unit variance, and its mean is higher by m, the separation, in true
 * pairs. With c the log odds from coupled columns,
 *
 *   odds(a, b) ~ exp(m s(a, b) + c(a, b) / (1 + m^2))
 *   P(a, b) = u_a odds(a, b) v_b
 *
 * where u and v are scaled in turn until each row's probabilities, with that of having no partner,
 * add up to 1 (Sinkhorn, Annals of Mathematical Statistics 35:876, 1964). Then m becomes the mean
 * of s under P.
 */
#include "matching/coevolution/probabilities.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <math.h>

enum { MOST_SCALINGS = 40 };

static const double COMMON_CELLS = 4;       /* the weight of the common variance in a group's own */
static const double LEAST_VARIANCE = 1e-10; /* below it, cosines differ by rounding alone */
static const double BALANCED = 1e-2;        /* the error in a row's total that ends the scaling */
static const float LEAST_LOG_ODDS = -60;    /* keeps odds within a float */
static const double LEAST_PROBABILITY =
    1e-12; /* smaller ones would end as slow subnormal numbers */

struct job {
    struct cv_group_set set;
    double separation;
    double *factors[2]; /* for each row of the set */
    double *absences;   /* for each row of side 0: the odds of no partner, on that row's scale */
    double *totals;     /* for each row of side 1 */
    double *shown, *expected; /* for each group: the similarity of its pairs, and per separation */
};

/* The part of a group's candidates that centring takes to be true pairs. A pool may hold none, so
 * it is not centred. */
static double centred_part(const struct cv_group *group)
{
    return group->pooled ? 0 : 1 / (double)cv_max(group->counts[0], group->counts[1]);
}

void cv_probabilities_reset(struct cv_group_set set)
{
    for (const struct cv_group *group = set.groups; group < set.groups + set.count; group++)
        for (int64_t cell = 0; cell < cv_group_cells(group); cell++) {
            group->probabilities[cell] = 1 / (float)cv_max(group->counts[0], group->counts[1]);
            group->similarity[cell] = group->contacts[cell] = 0;
        }
}

/* Takes out the mean of each row (side 0) or column. On the larger side that mean also tells who
 * has no partner, so there a short line keeps some of it. */
static void centre(const struct cv_group *group, int side)
{
    int64_t lines = group->counts[side], length = group->counts[1 - side];
    int64_t line_step = side ? 1 : length, step = side ? lines : 1;
    double part = lines <= length ? 1 : (double)(length - 1) / (double)(length + 1);
    for (int64_t line = 0; line < lines; line++) {
        float *values = group->similarity + line * line_step;
        double sum = 0;
        for (int64_t k = 0; k < length; k++)
            sum += values[k * step];
        for (int64_t k = 0; k < length; k++)
            values[k * step] -= (float)(part * sum / (double)length);
    }
}

static double sum_of_squares(const struct cv_group *group)
{
    double sum = 0;
    for (int64_t cell = 0; cell < cv_group_cells(group); cell++)
        sum += (double)group->similarity[cell] * group->similarity[cell];
    return sum;
}

static double freedom_of(const struct cv_group *group)
{
    return (double)cv_group_cells(group) * (1 - centred_part(group));
}

/* A species with close relatives has larger cosines, right or wrong, so each has its own scale. */
void cv_standardise_similarity(struct cv_group_set set)
{
    const struct cv_group *end = set.groups + set.count;
    double squares = 0, freedom = 0;
    for (const struct cv_group *group = set.groups; group < end; group++) {
        for (int side = 0; side < 2 && !group->pooled; side++)
            centre(group, side);
        squares += sum_of_squares(group);
        freedom += freedom_of(group);
    }
    double common = fmax(squares / fmax(freedom, 1), LEAST_VARIANCE);
    for (const struct cv_group *group = set.groups; group < end; group++) {
        float scale = (float)sqrt((freedom_of(group) + COMMON_CELLS) /
                                  (sum_of_squares(group) + COMMON_CELLS * common));
        for (int64_t cell = 0; cell < cv_group_cells(group); cell++)
            group->similarity[cell] *= scale;
    }
}

/* Starts each pair's probability at its odds, with the best of each row at 1. */
static void set_odds(const struct job *job, const struct cv_group *group, double *absences)
{
    int64_t columns = group->counts[1];
    float separation = (float)job->separation;
    /* Coupled columns mostly repeat what a clear similarity has said. */
    float trust = 1 / (1 + separation * separation);
    /* The two normal densities' ratio, given that centring took the true pairs' part of the mean.
     */
    double offset = job->separation * job->separation * (centred_part(group) - 0.5);
    for (int64_t a = 0; a < group->counts[0]; a++) {
        float *odds = group->probabilities + a * columns, best = -INFINITY;
        for (int64_t b = 0; b < columns; b++) {
            odds[b] = separation * group->similarity[a * columns + b] +
                      trust * group->contacts[a * columns + b];
            best = odds[b] > best ? odds[b] : best;
        }
        for (int64_t b = 0; b < columns; b++)
            odds[b] = expf(odds[b] - best > LEAST_LOG_ODDS ? odds[b] - best : LEAST_LOG_ODDS);
        absences[a] = group->absence * exp(fmax(-200, fmin(200, -best - offset)));
    }
}

/* Scales the rows, then the columns, and returns the largest error that a column had. A column's
 * factor is also its probability of having no partner. */
static double scale_once(const struct job *job, const struct cv_group *group)
{
    int64_t rows = group->counts[0], columns = group->counts[1];
    double *row_factors = job->factors[0] + group->first[0];
    double *factors = job->factors[1] + group->first[1], *totals = job->totals + group->first[1];
    const double *absences = job->absences + group->first[0];
    double alone[2] = {0}, error = 0;
    for (int64_t b = 0; b < columns; b++) {
        totals[b] = 0;
        alone[1] += factors[b];
    }
    for (int64_t a = 0; a < rows; a++) {
        const float *odds = group->probabilities + a * columns;
        double total = absences[a];
        for (int64_t b = 0; b < columns; b++)
            total += odds[b] * factors[b];
        row_factors[a] = 1 / total;
        alone[0] += absences[a] / total;
        for (int64_t b = 0; b < columns; b++)
            totals[b] += odds[b] * row_factors[a];
    }
    /* Scaling alone finds very slowly that the lone rows must differ in number as the sides do. */
    double excess = (double)(rows - columns),
           root = sqrt(excess * excess + 4 * alone[0] * alone[1]);
    double shift = excess >= 0 ? (excess + root) / (2 * alone[0]) : 2 * alone[1] / (root - excess);
    for (int64_t a = 0; a < rows; a++)
        row_factors[a] *= shift;
    for (int64_t b = 0; b < columns; b++) {
        error = fmax(error, fabs(factors[b] * (totals[b] + 1 / shift) - 1));
        factors[b] = 1 / (1 + totals[b] * shift);
    }
    return error;
}

static void apply_factors(const struct job *job, int64_t index)
{
    const struct cv_group *group = &job->set.groups[index];
    int64_t columns = group->counts[1];
    const double *factors = job->factors[1] + group->first[1];
    double pairs = 0, shown = 0;
    for (int64_t a = 0; a < group->counts[0]; a++) {
        float *probabilities = group->probabilities + a * columns;
        double factor = job->factors[0][group->first[0] + a], total = 0;
        for (int64_t b = 0; b < columns; b++)
            total += probabilities[b] * factors[b];
        factor = fmin(factor, 1 / total); /* the scaling may have stopped short */
        for (int64_t b = 0; b < columns; b++) {
            double probability = probabilities[b] * factor * factors[b];
            probabilities[b] = probability > LEAST_PROBABILITY ? (float)probability : 0;
            pairs += probability;
            shown += probability * group->similarity[a * columns + b];
        }
    }
    job->shown[index] = shown;
    job->expected[index] = pairs * (1 - centred_part(group));
}

static coevo_status update_group(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct job *job = shared;
    const struct cv_group *group = &job->set.groups[index];
    if (group->settled)
        return COEVO_OK;
    set_odds(job, group, job->absences + group->first[0]);
    for (int64_t b = 0; b < group->counts[1]; b++)
        job->factors[1][group->first[1] + b] = 1;
    for (int step = 0; step < MOST_SCALINGS; step++) {
        if (scale_once(job, group) < BALANCED && step > 0)
            break;
        CV_TRY(cv_poll(worker));
    }
    apply_factors(job, index);
    return COEVO_OK;
}

coevo_status cv_update_probabilities(coevo_context *ctx, struct cv_group_set set,
                                     double *separation)
{
    double *numbers = cv_alloc(ctx, 2 * (set.rows[0] + set.rows[1] + set.count), sizeof(double));
    if (!numbers)
        return COEVO_ERR_MEMORY;
    struct job job = {.set = set, .separation = *separation, .absences = numbers};
    job.factors[0] = job.absences + set.rows[0];
    job.factors[1] = job.factors[0] + set.rows[0];
    job.totals = job.factors[1] + set.rows[1];
    job.shown = job.totals + set.rows[1];
    job.expected = job.shown + set.count;
    coevo_status status = cv_parallel(
        ctx, &(struct cv_tasks){.count = set.count, .run = update_group, .shared = &job});
    double shown = 0, expected = 0;
    for (int64_t k = 0; k < set.count; k++) {
        shown += job.shown[k];
        expected += job.expected[k];
    }
    *separation = expected > 0 ? fmax(0, shown / expected) : 0;
    free(numbers);
    return status;
}
