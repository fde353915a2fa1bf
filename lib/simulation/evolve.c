/* evolve.c: sequences that change along a history.
 *
 * A change redraws one site given all the others. Sites differ in how often that happens, which
 * leaves the model's distribution as it is: every leaf is a sample of it, but not an independent
 * one.
 */
#include "simulation/simulation.h"

#include "core/parallel.h"

#include <math.h>

enum { LINEAGES_PER_TASK = 16, ANCESTOR_SWEEPS = 64 };

static const double family_rate_noise = 0.25;

struct job {
    const struct cv_sampler *sampler;
    const struct cv_history *history;
    uint64_t seed;
    double *rates;
    uint8_t *rows;      /* one for each lineage */
    int64_t first, end; /* lineages whose parents all come before `first` */
};

static void draw_rates(coevo_context *ctx, struct job *job)
{
    struct cv_random random = cv_step_random(ctx, CV_STEP_ROWS);
    int64_t columns = job->sampler->columns, length = columns / ctx->options.proteins;
    double family = 0, total = 0;
    for (int64_t column = 0; column < columns; column++) {
        if (column % length == 0)
            family = family_rate_noise * cv_random_normal(&random);
        job->rates[column] = exp(family + ctx->options.rate_variation * cv_random_normal(&random));
        total += job->rates[column];
    }
    for (int64_t column = 0; column < columns; column++)
        job->rates[column] *= (double)columns / total;
    job->seed = cv_random_bits(&random);
}

/* Long branches go in steps, so that coupled sites can answer each other's changes. */
static coevo_status follow_branch(coevo_context *ctx, const struct job *job, int64_t index)
{
    struct cv_lineage lineage = job->history->lineages[index];
    struct cv_random random = cv_random_stream(job->seed, (uint64_t)index);
    int64_t columns = job->sampler->columns, steps = 1 + (int64_t)(4 * lineage.length);
    double length = lineage.length / (double)steps;
    uint8_t *row = job->rows + index * columns;
    memcpy(row, job->rows + lineage.parent * columns, (size_t)columns);
    for (int64_t step = 0; step < steps; step++) {
        CV_TRY(cv_poll(ctx));
        for (int64_t column = 0; column < columns; column++) {
            double chance = job->rates[column] * length, drawn = cv_random_uniform(&random);
            if (drawn < chance && drawn < -expm1(-chance))
                cv_sampler_redraw(job->sampler, row, column, &random);
        }
    }
    return COEVO_OK;
}

static coevo_status follow_branches(coevo_context *ctx, void *shared, int64_t task, int slot)
{
    (void)slot;
    const struct job *job = shared;
    int64_t first = job->first + task * LINEAGES_PER_TASK;
    for (int64_t index = first; index < cv_min(job->end, first + LINEAGES_PER_TASK); index++)
        CV_TRY(follow_branch(ctx, job, index));
    return COEVO_OK;
}

static coevo_status descend(coevo_context *ctx, struct job *job, uint8_t *states)
{
    const struct cv_history *history = job->history;
    int64_t columns = job->sampler->columns;
    draw_rates(ctx, job);
    coevo_context quiet;
    cv_child_init(&quiet, ctx);
    if (quiet.options.sweeps == CV_AUTO)
        quiet.options.sweeps = ANCESTOR_SWEEPS;
    CV_TRY(cv_child_result(ctx, &quiet, cv_sample_rows(&quiet, job->sampler, 1, job->rows)));
    for (job->first = job->end = 1; job->first < history->lineage_count; job->first = job->end) {
        CV_TRY(cv_progress(ctx, "evolving", (double)job->first / (double)history->lineage_count));
        while (job->end < history->lineage_count && history->lineages[job->end].parent < job->first)
            job->end++;
        struct cv_tasks tasks = {.count = 1 + (job->end - job->first - 1) / LINEAGES_PER_TASK,
                                 .run = follow_branches,
                                 .shared = job};
        CV_TRY(cv_parallel(ctx, &tasks));
    }
    for (int64_t copy = 0; copy < history->first_copy[history->genome_count]; copy++)
        memcpy(states + copy * columns, job->rows + history->lineage_of_copy[copy] * columns,
               (size_t)columns);
    return COEVO_OK;
}

coevo_status cv_evolve(coevo_context *ctx, const struct cv_sampler *sampler,
                       const struct cv_history *history, uint8_t *states)
{
    struct job job = {.sampler = sampler, .history = history};
    job.rates = cv_alloc(ctx, sampler->columns, sizeof *job.rates);
    job.rows = cv_alloc(ctx, history->lineage_count, (size_t)sampler->columns);
    coevo_status status = job.rates && job.rows ? descend(ctx, &job, states) : COEVO_ERR_MEMORY;
    free(job.rates);
    free(job.rows);
    return status;
}
