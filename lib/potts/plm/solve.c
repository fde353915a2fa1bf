/* solve.c: the rounds of one block, with a guard against divergence and, if stiff, momentum.
 *
 * Each site is a regression of its state y(m) in row m on the features x(m) of the other sites.
 * With the rows' weights w, whose sum is N, it minimises over the couplings W and the fields h
 *
 *     -1/N sum_m w(m) log softmax(W x(m) + h)[y(m)] + lambda_J |W|^2 + lambda_h |h|^2.
 *
 * The dual problem has a distribution q(m) for each row. With the scale s(m) = w(m) / (2 lambda_J
 * N) and the dual u(m) = s(m) (y(m) - q(m)), it gives
 *
 *     W = sum_m u(m) x(m)'        h = lambda_J / lambda_h sum_m u(m).
 *
 * kernels/step.h has the update of one row's dual, and monitor.c the stopping rule. Between rounds,
 * momentum adds beta (u - u_previous) to the duals.
 *
 * Ekeberg, Lovkvist, Lan, Weigt and Aurell, "Improved contact prediction in proteins: using
 * pseudolikelihoods to infer Potts models", Phys. Rev. E 87, 2013. Polyak, "Some methods of
 * speeding up the convergence of iteration methods", USSR Comput. Math. Math. Phys. 4, 1964.
 */
#include "potts/plm/solve.h"

#include "core/memory.h"
#include "core/random.h"
#include "potts/plm/monitor.h"

#include <math.h>
#include <string.h>

/* A step allows for this share of a row's reach; below 1 it over-relaxes. */
static const float FIRST_DAMPING = 0.6F, MOST_DAMPING = 4, MOMENTUM = 0.25F;
static const double COARSE_MARGIN = 10; /* how far above its own noise coarse reading is given up */
static const double STIFF = 20; /* the mean row stiffness from which momentum pays for itself */

enum {
    FEW_ROWS = 64,
    ROUNDS_OF_PATIENCE = 40,
    BATCH_LINES = CV_BATCH_ROWS * CV_MAX_CLASSES,
};

struct solver {
    const struct cv_problem *problem;
    const struct cv_schedule *schedule;
    struct cv_block block;
    struct cv_monitor monitor;
    struct cv_random random;
    int32_t *batch_order;
    float *previous; /* couplings, duals and fields at the last push; NULL without momentum */
    float momentum;
    bool coarse; /* whether logits are still read in 16 bits */
    float dampings[CV_BLOCK_SITES], first_gaps[CV_BLOCK_SITES], best_gaps[CV_BLOCK_SITES];
    int64_t best_rounds[CV_BLOCK_SITES];
};

bool cv_solve_uses_momentum(int64_t rows, int64_t columns, double coupling_penalty)
{
    return (double)columns > STIFF * 2 * coupling_penalty * (double)rows;
}

double cv_solve_bytes(int64_t rows, int64_t columns)
{
    int64_t lines = 2 * BATCH_LINES + CV_SUBSET_LINES + 1 + (1 + CV_CHECKPOINTS) * columns;
    return (double)(lines * CV_BLOCK_SITES) * sizeof(float) + (double)rows * (CV_BLOCK_SITES + 1);
}

static void connect_lanes(struct solver *solver)
{
    const struct cv_problem *problem = solver->problem;
    const struct cv_block *block = &solver->block;
    for (int lane = 0; lane < CV_BLOCK_SITES; lane++) {
        int64_t own = block->first_site + lane, feeding = 0;
        const uint8_t *allowed = problem->allowed && own < block->sites
                                     ? problem->allowed + problem->sites[own].column * block->sites
                                     : NULL;
        for (int64_t site = 0; site < block->sites; site++) {
            bool feeds = site != own && (!allowed || allowed[problem->sites[site].column]);
            block->inputs[site * CV_BLOCK_SITES + lane] = feeds;
            feeding += feeds;
        }
        solver->dampings[lane] = FIRST_DAMPING;
        block->reach[lane] = FIRST_DAMPING * ((float)feeding + block->field_scale);
    }
    for (int64_t row = 0; row < block->rows; row++)
        memcpy(block->observed + row * CV_BLOCK_SITES,
               block->codes + row * block->stride + block->first_site, CV_BLOCK_SITES);
}

/* Goes on along the way made since the last push. Couplings and fields are linear in the duals, so
 * the three stay consistent. */
static void push(struct solver *solver, float momentum)
{
    const struct cv_block *block = &solver->block;
    const struct {
        float *values;
        int64_t count;
    } arrays[] = {{block->duals, block->rows},
                  {block->fields, 1},
                  {block->couplings, block->matches ? 0 : solver->problem->features}};
    float *previous = solver->previous;
    for (size_t n = 0; n < sizeof arrays / sizeof *arrays; n++) {
        int64_t lines = arrays[n].count * block->classes;
        if (momentum == 0)
            memcpy(previous, arrays[n].values, (size_t)lines * CV_BLOCK_SITES * sizeof(float));
        else
            solver->problem->kernels->extrapolate(arrays[n].values, previous, lines, momentum);
        previous += lines * CV_BLOCK_SITES;
    }
}

/* The step has no proof of ascent, so a lane whose gap grows or stalls gets shorter steps, and the
 * block less momentum. A sampled gap is noisy, and shorter steps are slow: hence the wide margins.
 */
static void guard_lane(struct solver *solver, int lane, float gap, int64_t round)
{
    if (round == 1)
        solver->first_gaps[lane] = gap;
    bool troubled = gap > 4 * solver->first_gaps[lane] ||
                    round - solver->best_rounds[lane] > ROUNDS_OF_PATIENCE + round / 4;
    if (troubled) {
        float damping = fminf(1.3F * solver->dampings[lane], MOST_DAMPING);
        solver->block.reach[lane] *= damping / solver->dampings[lane];
        solver->dampings[lane] = damping;
        solver->momentum *= 0.5F;
    }
    if (round == 1 || troubled || gap < solver->best_gaps[lane]) {
        solver->best_gaps[lane] = gap;
        solver->best_rounds[lane] = round;
    }
}

static coevo_status visit_batches(coevo_context *ctx, struct solver *solver,
                                  const struct cv_round *round, float *gaps)
{
    const struct cv_block *block = &solver->block;
    const struct cv_kernels *kernels = solver->problem->kernels;
    for (int32_t index = 0; index < round->count; index++)
        solver->batch_order[index] = index;
    cv_random_shuffle(&solver->random, solver->batch_order, round->count, sizeof(int32_t));
    const struct cv_batch *done = NULL;
    for (int64_t index = 0; index < round->count; index++) {
        const struct cv_batch *batch = &round->batches[solver->batch_order[index]];
        CV_TRY(cv_poll(ctx));
        if (!block->matches && !kernels->exchange(block, done, batch, solver->coarse)) {
            solver->coarse = false;
            kernels->exchange(block, NULL, batch, false);
        }
        kernels->ascend(block, batch, gaps);
        done = batch;
    }
    if (!block->matches)
        kernels->exchange(block, done, NULL, false);
    return COEVO_OK;
}

static coevo_status check_gaps(coevo_context *ctx, struct solver *solver, const float *gaps,
                               int64_t round, float *largest_gap)
{
    *largest_gap = 0;
    for (int lane = 0; lane < cv_block_width(&solver->block); lane++) {
        if (!isfinite(gaps[lane]))
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "the fit diverged; raise `coupling-penalty` and `field-penalty`");
        if (gaps[lane] > solver->monitor.wanted_error * solver->monitor.wanted_error)
            guard_lane(solver, lane, gaps[lane], round);
        *largest_gap = fmaxf(*largest_gap, gaps[lane]);
    }
    return COEVO_OK;
}

/* For a block that works from its `matches`, and so has only its duals. */
static void rebuild_from_duals(const struct solver *solver)
{
    const struct cv_problem *problem = solver->problem;
    const struct cv_block *block = &solver->block;
    const struct cv_round *all_rows = &solver->schedule->rounds[0];
    const int32_t *first = block->first_feature;
    for (int64_t panel = 0; panel < cv_panel_count(block->sites); panel++)
        problem->kernels->rebuild(
            block, all_rows->batches, all_rows->count, panel,
            block->couplings + cv_coupling_at(problem->features, first[panel * CV_PANEL_SITES], 0),
            problem->features);
    for (int64_t lane = 0; lane < cv_block_width(block); lane++)
        for (int64_t a = 0, site = block->first_site + lane; a < block->classes; a++)
            for (int64_t n = first[site]; n < first[site + 1]; n++)
                block->couplings[cv_coupling_at(problem->features, n, a) + lane] = 0;
    int64_t size = (int64_t)block->classes * CV_BLOCK_SITES;
    memset(block->fields, 0, (size_t)size * sizeof(float));
    for (int64_t row = 0; row < block->rows; row++)
        for (int64_t at = 0; at < size; at++)
            block->fields[at] += block->field_scale * block->duals[row * size + at];
}

/* The gap that the noise of coarse logits leaves, at most: each of a row's terms errs with a
 * variance of unit^2 / 12, and about half of its sites have one. */
static double coarse_gap(const struct cv_problem *problem)
{
    double variance =
        (double)problem->site_count / 24 * CV_COARSE_LOGIT_UNIT * CV_COARSE_LOGIT_UNIT;
    return variance / 2 / (2 * problem->coupling_penalty);
}

static coevo_status iterate(coevo_context *ctx, struct solver *solver,
                            struct cv_plm_outcome *outcome)
{
    const struct cv_schedule *schedule = solver->schedule;
    int64_t rows = solver->block.rows, visited = 0;
    for (int64_t round = 1;; round++) {
        const struct cv_round *batches = &schedule->rounds[(round - 1) % schedule->round_count];
        _Alignas(64) float gaps[CV_BLOCK_SITES] = {0};
        float gap;
        CV_TRY(visit_batches(ctx, solver, batches, gaps));
        CV_TRY(check_gaps(ctx, solver, gaps, round, &gap));
        visited += batches->visits;
        solver->coarse &= gap > COARSE_MARGIN * coarse_gap(solver->problem);
        bool last = visited >= ctx->options.max_passes * rows;
        bool due = cv_monitor_is_due(&solver->monitor, &solver->block, round, gap);
        if (solver->block.matches && (due || last))
            rebuild_from_duals(solver);
        bool converged = due && cv_monitor_converged(&solver->monitor, solver->problem,
                                                     &solver->block, round, gap);
        *outcome = (struct cv_plm_outcome){.converged = converged,
                                           .passes = (visited + rows - 1) / rows,
                                           .gap = 2 * solver->problem->coupling_penalty * gap};
        if (converged || last)
            return COEVO_OK;
        /* With a handful of rows, over-relaxed steps swing to and fro from round to round. */
        int period = rows < FEW_ROWS ? 2 : 1;
        if (solver->previous && round % period == 0)
            push(solver, round == period ? 0 : solver->momentum);
    }
}

static coevo_status start(coevo_context *ctx, struct solver *solver)
{
    const struct cv_problem *problem = solver->problem;
    struct cv_block *block = &solver->block;
    size_t class_bytes = (size_t)block->classes * CV_BLOCK_SITES * sizeof(float);
    if (!block->matches)
        memset(block->couplings, 0, (size_t)problem->features * class_bytes);
    memset(block->duals, 0, (size_t)block->rows * class_bytes);
    memset(block->fields, 0, class_bytes);
    size_t line_bytes = CV_BLOCK_SITES * sizeof(float);
    block->logits =
        cv_alloc_aligned(ctx, 2 * BATCH_LINES + CV_SUBSET_LINES + 1 + block->sites, line_bytes);
    block->observed = cv_alloc(ctx, block->rows, CV_BLOCK_SITES);
    solver->batch_order = cv_alloc(ctx, solver->schedule->rounds[0].count, sizeof(int32_t));
    if (!block->logits || !block->observed || !solver->batch_order)
        return COEVO_ERR_MEMORY;
    memset(block->logits, 0, BATCH_LINES * line_bytes);
    block->steps = block->logits + (int64_t)BATCH_LINES * CV_BLOCK_SITES;
    block->subsets = block->steps + (int64_t)BATCH_LINES * CV_BLOCK_SITES;
    block->reach = block->subsets + (int64_t)CV_SUBSET_LINES * CV_BLOCK_SITES;
    block->inputs = block->reach + CV_BLOCK_SITES;
    connect_lanes(solver);
    return cv_monitor_start(ctx, problem, &solver->monitor);
}

coevo_status cv_solve_block(coevo_context *ctx, const struct cv_problem *problem,
                            const struct cv_schedule *schedule, struct cv_block block,
                            float *previous, struct cv_plm_outcome *outcome)
{
    struct solver solver = {
        .problem = problem,
        .schedule = schedule,
        .block = block,
        .random = cv_random_stream((uint64_t)ctx->options.seed, (uint64_t)block.first_site),
        .previous = previous,
        .coarse = true,
        .momentum = MOMENTUM,
    };
    coevo_status status = start(ctx, &solver);
    if (status == COEVO_OK)
        status = iterate(ctx, &solver, outcome);
    free(solver.block.logits);
    free(solver.block.observed);
    free(solver.batch_order);
    free(solver.monitor.norms);
    return status;
}
