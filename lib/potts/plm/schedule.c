/* schedule.c: a round samples the rows along the tour, cuts the sample into groups of neighbours,
 * and deals the groups into batches at random.
 *
 * Heavy rows converge slowest, so they are sampled most. One fixed deal would stall: the rows of a
 * batch could only trade their duals among themselves. So there are several, as memory allows.
 */
#include "potts/plm/schedule.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/random.h"
#include "potts/plm/batch.h"

#include <math.h>

/* A row's stiffness is how far its logits move for a unit change of its dual distribution. This is
 * a flat optimum: halving or doubling it changes the time little. */
static const float STIFFNESS_OF_DOUBLE_RATE = 20, LOWEST_RATE = 0.1F;

/* More rounds than make MOST_PASSES gain nothing, save where the rows are so few that a handful of
 * orders would not mix them. */
enum { FEWEST_PASSES = 2, MOST_PASSES = 5, FEWEST_VISITS = 2000, SCRATCH_BYTES_A_ROW = 16 };

struct dealer {
    const struct cv_problem *problem;
    struct cv_random random;
    float *rates, *phases; /* by row: its visits a round, and how near its next one is */
    int32_t *sample, *group_order;
    struct cv_round *round;
};

/* What the lists may take beyond the fewest passes: a sixth of what the fit keeps anyway. */
static double allowance(int64_t rows, int64_t columns)
{
    double features = 14 * (double)columns;
    return ceil(4 * features * fmin(features, (double)rows) / 6);
}

int64_t cv_batch_rows(int64_t columns)
{
    int64_t groups = cv_max(CV_BATCH_GROUPS / 4, columns / 3 / CV_GROUP_ROWS);
    return CV_GROUP_ROWS * cv_min(groups, CV_BATCH_GROUPS);
}

static int64_t count_batches(int64_t rows, int64_t columns)
{
    return (rows + cv_batch_rows(columns) - 1) / cv_batch_rows(columns);
}

double cv_schedule_bytes(int64_t rows, int64_t columns)
{
    int64_t visits = cv_max(FEWEST_PASSES * rows, cv_min(FEWEST_VISITS, CV_MAX_ROUNDS * rows));
    int64_t size = cv_min(rows, cv_batch_rows(columns));
    double structs = (double)(MOST_PASSES * count_batches(rows, columns) + CV_MAX_ROUNDS);
    return allowance(rows, columns) +
           ceil((double)visits / (double)size + 1) * cv_batch_bytes(size, columns) +
           structs * sizeof(struct cv_batch) + SCRATCH_BYTES_A_ROW * (double)rows;
}

/* Gives their mean. */
static double set_rates(struct dealer *dealer, float lowest)
{
    const struct cv_problem *problem = dealer->problem;
    float heaviest = 0, base = STIFFNESS_OF_DOUBLE_RATE / (float)problem->site_count;
    for (int64_t row = 0; row < problem->rows; row++)
        heaviest = fmaxf(heaviest, problem->row_scales[row]);
    double sum = 0;
    for (int64_t row = 0; row < problem->rows; row++) {
        dealer->rates[row] = fmaxf((base + problem->row_scales[row]) / (base + heaviest), lowest);
        dealer->phases[row] = (float)cv_random_uniform(&dealer->random);
        sum += dealer->rates[row];
    }
    return sum / (double)problem->rows;
}

/* The heaviest row is always due, so the sample is never empty. */
static int64_t draw_sample(struct dealer *dealer)
{
    int64_t count = 0;
    for (int32_t row = 0; row < dealer->problem->rows; row++) {
        float phase = dealer->phases[row] + dealer->rates[row];
        bool due = phase >= 1;
        dealer->phases[row] = phase - (float)due;
        dealer->sample[count] = row;
        count += due;
    }
    return count;
}

static void fill_batch(struct dealer *dealer, const int32_t *groups, int64_t group_count,
                       int64_t sample_size, struct cv_batch *batch)
{
    int32_t members[CV_BATCH_ROWS];
    for (int64_t at = 0; at < group_count; at++)
        for (int64_t n = (int64_t)groups[at] * CV_GROUP_ROWS;
             n < cv_min((groups[at] + 1L) * CV_GROUP_ROWS, sample_size); n++) {
            batch->positions[batch->count] = (uint16_t)batch->count;
            members[batch->count++] = dealer->sample[n];
        }
    cv_random_shuffle(&dealer->random, batch->positions, batch->count, sizeof *batch->positions);
    for (int n = 0; n < batch->count; n++) {
        int32_t row = batch->rows[n] = members[batch->positions[n]];
        batch->gap_weights[n] = dealer->problem->row_scales[row] / dealer->rates[row];
    }
}

static coevo_status list_features(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct dealer *dealer = shared;
    return cv_batch_list_features(worker, dealer->problem, &dealer->round->batches[index]);
}

static coevo_status deal_round(coevo_context *ctx, struct dealer *dealer,
                               struct cv_schedule *schedule)
{
    struct cv_round *round = dealer->round = &schedule->rounds[schedule->round_count++];
    round->visits = draw_sample(dealer);
    int64_t groups = (round->visits + CV_GROUP_ROWS - 1) / CV_GROUP_ROWS;
    int64_t count = count_batches(round->visits, dealer->problem->site_count);
    round->batches = cv_alloc(ctx, count, sizeof *round->batches);
    if (!round->batches)
        return COEVO_ERR_MEMORY;
    round->count = count;
    for (int32_t group = 0; group < groups; group++)
        dealer->group_order[group] = group;
    /* A short group stays last, so that a batch's positions have no holes. */
    cv_random_shuffle(&dealer->random, dealer->group_order, round->visits / CV_GROUP_ROWS,
                      sizeof *dealer->group_order);
    for (int64_t index = 0; index < count; index++) {
        int64_t first = groups * index / count, end = groups * (index + 1) / count;
        fill_batch(dealer, dealer->group_order + first, end - first, round->visits,
                   &round->batches[index]);
    }
    if (dealer->problem->matches && schedule->round_count > 1)
        return COEVO_OK;
    return cv_parallel(ctx,
                       &(struct cv_tasks){.count = count, .run = list_features, .shared = dealer});
}

static coevo_status deal(coevo_context *ctx, struct dealer *dealer, struct cv_schedule *schedule)
{
    const struct cv_problem *problem = dealer->problem;
    set_rates(dealer, 1);
    CV_TRY(deal_round(ctx, dealer, schedule));
    double bytes = 0;
    for (int64_t index = 0; index < dealer->round->count; index++)
        bytes += (double)dealer->round->batches[index].bytes;
    double passes = FEWEST_PASSES + allowance(problem->rows, problem->site_count) / bytes;
    passes = problem->matches ? MOST_PASSES : fmin(passes, MOST_PASSES);
    passes = fmax(passes, FEWEST_VISITS / (double)problem->rows);
    double rate = set_rates(dealer, LOWEST_RATE);
    while (schedule->round_count < fmin(1 + floor((passes - 1) / rate), CV_MAX_ROUNDS))
        CV_TRY(deal_round(ctx, dealer, schedule));
    return COEVO_OK;
}

coevo_status cv_schedule_make(coevo_context *ctx, const struct cv_problem *problem,
                              struct cv_schedule *schedule)
{
    *schedule = (struct cv_schedule){0};
    struct dealer dealer = {
        .problem = problem,
        .random = cv_random_stream((uint64_t)ctx->options.seed, (uint64_t)problem->site_count),
        .rates = cv_alloc(ctx, 2 * problem->rows, sizeof *dealer.rates),
        .sample = cv_alloc(ctx, 2 * problem->rows, sizeof *dealer.sample),
    };
    coevo_status status = COEVO_ERR_MEMORY;
    if (dealer.rates && dealer.sample) {
        dealer.phases = dealer.rates + problem->rows;
        dealer.group_order = dealer.sample + problem->rows;
        status = deal(ctx, &dealer, schedule);
    }
    free(dealer.rates);
    free(dealer.sample);
    return status;
}

void cv_schedule_free(struct cv_schedule *schedule)
{
    for (const struct cv_round *round = schedule->rounds;
         round < schedule->rounds + schedule->round_count; round++) {
        for (int64_t index = 0; index < round->count; index++)
            free(round->batches[index].panels);
        free(round->batches);
    }
}
