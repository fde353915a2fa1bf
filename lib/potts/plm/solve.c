/* solve.c: the rounds of one block, with a guard against divergence and, if stiff, momentum. */
#include "potts/plm/solve.h"

#include "core/memory.h"
#include "potts/plm/assemble.h"
#include "potts/plm/monitor.h"
#include "potts/plm/schedule.h"

#include <math.h>
#include <string.h>

static const float FIRST_DAMPING = 0.6F, MOST_DAMPING = 4, MOMENTUM = 0.4F;
static const double STIFF = 20; /* the mean row stiffness from which momentum pays for itself */

enum {
    VISITED_SITES_BETWEEN_POLLS = 1 << 22,
    FIRST_PUSH_ROUND = 4,
    ROUNDS_BETWEEN_PUSHES = 2,
    ROUNDS_OF_PATIENCE = 40,
};

struct solver {
    const struct cv_problem *problem;
    struct cv_block block;
    struct cv_schedule schedule;
    struct cv_monitor monitor;
    float *previous; /* couplings, duals and fields at the last push; NULL without momentum */
    float momentum;
    float first_gaps[CV_MAX_LANES], best_gaps[CV_MAX_LANES];
    int64_t best_rounds[CV_MAX_LANES];
};

bool cv_solve_uses_momentum(int64_t rows, int64_t columns, double coupling_penalty)
{
    return (double)columns > STIFF * 2 * coupling_penalty * (double)rows;
}

static void connect_lanes(const struct cv_problem *problem, const struct cv_block *block)
{
    int lanes = problem->kernels->lanes;
    for (int lane = 0; lane < lanes; lane++) {
        int64_t own = block->first_site + lane, feeding = 0;
        for (int64_t site = 0; site < block->sites; site++) {
            bool feeds =
                own < block->sites && site != own &&
                (!problem->allowed || problem->allowed[problem->sites[own].column * block->sites +
                                                       problem->sites[site].column]);
            block->inputs[site * lanes + lane] = feeds;
            feeding += feeds;
        }
        /* The Gram matrix feeds the spare lanes of the last block too. */
        block->reach[lane] = (float)(block->gram ? block->sites - 1 : feeding) + block->field_scale;
        block->damping[lane] = FIRST_DAMPING;
    }
}

static float *push_array(float *values, float *previous, int64_t count, float momentum)
{
    for (int64_t at = 0; at < count; at++) {
        float value = values[at];
        values[at] += momentum * (value - previous[at]);
        previous[at] = value;
    }
    return previous + count;
}

/* Goes on along the way made since the last push. Couplings and fields are linear in the duals, so
 * the three stay consistent. */
static void push(struct solver *solver, float momentum)
{
    const struct cv_block *block = &solver->block;
    int64_t size = block->classes * solver->problem->kernels->lanes;
    float *next = solver->previous;
    if (!block->gram)
        next = push_array(block->couplings, next, solver->problem->features * size, momentum);
    next = push_array(block->duals, next, block->rows * size, momentum);
    push_array(block->fields, next, size, momentum);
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
        solver->block.damping[lane] = fminf(1.3F * solver->block.damping[lane], MOST_DAMPING);
        solver->momentum *= 0.9F;
    }
    if (round == 1 || troubled || gap < solver->best_gaps[lane]) {
        solver->best_gaps[lane] = gap;
        solver->best_rounds[lane] = round;
    }
}

static coevo_status run_round(coevo_context *ctx, struct solver *solver, int64_t round,
                              int64_t *visited, float *largest_gap)
{
    const struct cv_block *block = &solver->block;
    const struct cv_kernels *kernels = solver->problem->kernels;
    int64_t count = cv_schedule_round(&solver->schedule, block);
    int64_t piece = cv_max(256, VISITED_SITES_BETWEEN_POLLS / block->sites);
    float gaps[CV_MAX_LANES] = {0};
    for (int64_t done = 0; done < count; done += piece) {
        CV_TRY(cv_poll(ctx));
        (block->gram ? kernels->ascend_gram
                     : kernels->ascend)(block, solver->schedule.visits + done,
                                        cv_min(piece, count - done), solver->schedule.shares, gaps);
    }
    *visited += count;
    *largest_gap = 0;
    for (int lane = 0; lane < cv_min(kernels->lanes, block->sites - block->first_site); lane++) {
        if (!isfinite(gaps[lane]))
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "the fit diverged; raise coupling-penalty and field-penalty");
        if (gaps[lane] > solver->monitor.wanted_error * solver->monitor.wanted_error)
            guard_lane(solver, lane, gaps[lane], round);
        *largest_gap = fmaxf(*largest_gap, gaps[lane]);
    }
    return COEVO_OK;
}

static void rebuild_couplings(const struct cv_problem *problem, const struct cv_block *block)
{
    int64_t lanes = problem->kernels->lanes, size = block->classes * lanes;
    for (int64_t site = 0; site < block->sites; site += CV_PANEL_SITES)
        problem->kernels->rebuild(block, site, cv_min(site + CV_PANEL_SITES, block->sites),
                                  block->couplings + block->first_feature[site] * size);
    for (int64_t lane = 0; lane < cv_min(lanes, block->sites - block->first_site); lane++) {
        const int32_t *own = block->first_feature + block->first_site + lane;
        for (int64_t at = own[0] * size + lane; at < own[1] * size; at += lanes)
            block->couplings[at] = 0;
    }
}

static coevo_status iterate(coevo_context *ctx, struct solver *solver,
                            struct cv_plm_outcome *outcome)
{
    int64_t rows = solver->block.rows, visited = 0;
    for (int64_t round = 1;; round++) {
        float gap;
        CV_TRY(run_round(ctx, solver, round, &visited, &gap));
        bool last = visited >= ctx->options.max_passes * rows;
        bool due = cv_monitor_is_due(&solver->monitor, &solver->block, round, gap);
        if (solver->block.gram && (due || last))
            rebuild_couplings(solver->problem, &solver->block);
        bool settled = due && cv_monitor_converged(&solver->monitor, solver->problem,
                                                   &solver->block, round, gap);
        bool all_visited = (double)round * solver->schedule.lowest_rate >= 1;
        *outcome = (struct cv_plm_outcome){.converged = settled && all_visited,
                                           .passes = (visited + rows - 1) / rows,
                                           .gap = 2 * solver->problem->coupling_penalty * gap};
        if (outcome->converged || last)
            return COEVO_OK;
        if (solver->previous && round >= FIRST_PUSH_ROUND && round % ROUNDS_BETWEEN_PUSHES == 0)
            push(solver, round == FIRST_PUSH_ROUND ? 0 : solver->momentum);
    }
}

static coevo_status start(coevo_context *ctx, struct solver *solver)
{
    const struct cv_problem *problem = solver->problem;
    struct cv_block *block = &solver->block;
    int64_t lanes = problem->kernels->lanes;
    size_t class_bytes = (size_t)(block->classes * lanes) * sizeof(float);
    int64_t features = block->gram ? 0 : problem->features;
    memset(block->couplings, 0, (size_t)features * class_bytes);
    memset(block->duals, 0, (size_t)block->rows * class_bytes);
    memset(block->fields, 0, class_bytes);
    if (solver->previous)
        memset(solver->previous, 0, (size_t)(features + block->rows + 1) * class_bytes);
    block->reach = cv_alloc_aligned(ctx, (block->sites + 2) * lanes, sizeof(float));
    block->changes = cv_alloc(ctx, block->sites, sizeof *block->changes);
    if (!block->reach || !block->changes)
        return COEVO_ERR_MEMORY;
    block->damping = block->reach + lanes;
    block->inputs = block->damping + lanes;
    connect_lanes(problem, block);
    CV_TRY(cv_schedule_start(ctx, block, &solver->schedule));
    return cv_monitor_start(ctx, problem, &solver->monitor);
}

coevo_status cv_solve_block(coevo_context *ctx, const struct cv_problem *problem,
                            struct cv_block block, float *previous, struct cv_plm_outcome *outcome)
{
    struct solver solver = {
        .problem = problem, .block = block, .previous = previous, .momentum = MOMENTUM};
    coevo_status status = start(ctx, &solver);
    if (status == COEVO_OK)
        status = iterate(ctx, &solver, outcome);
    free(solver.block.reach);
    free(solver.block.changes);
    cv_schedule_free(&solver.schedule);
    free(solver.monitor.norms);
    return status;
}
