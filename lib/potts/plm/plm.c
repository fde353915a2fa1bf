/* plm.c: plans a fit's memory, and runs its blocks on the threads.
 *
 * A block has couplings (one vector set a feature) and duals (one a row), and either gives the
 * result. We keep the smaller for every block, and the larger only for the blocks being fitted.
 */
#include "potts/plm/plm.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "potts/plm/assemble.h"
#include "potts/plm/balance.h"
#include "potts/plm/fields.h"
#include "potts/plm/schedule.h"
#include "potts/plm/solve.h"
#include "potts/recipe.h"

#include <math.h>

/* The training set's and the problem's arrays. */
enum { SHARED_BYTES_A_ROW = 32 };

struct fit {
    struct cv_problem problem;
    bool keeps_duals;
    int64_t kept_floats, slot_floats;
    int64_t previous_floats; /* the end of a slot, for momentum */
    float *kept, *slots;
    struct cv_block *blocks;
    struct cv_plm_outcome *outcomes;
    double *costs, *frequencies;
    float *fields, *balance;
};

static double shared_bytes(double rows, double columns, double kept_floats, bool wide)
{
    return 4 * (kept_floats + (wide ? rows * rows : 0)) +
           rows * (2 * columns + CV_CODE_PADDING + SHARED_BYTES_A_ROW);
}

static double slot_bytes(double rows, double floats)
{
    return 4 * floats + CV_SCHEDULE_BYTES_A_ROW * rows;
}

double cv_plm_memory(const coevo_context *ctx, int64_t rows, int64_t columns)
{
    double m = (double)rows, l = (double)columns, seen = fmin(m, COEVO_STATES);
    double classes = fmin(m, CV_MAX_CLASSES), panel = fmin(l, CV_PANEL_SITES);
    double slot = fmax(m, l * seen) * classes * CV_MAX_LANES;
    if (cv_solve_uses_momentum(rows, columns, cv_recipe_coupling_penalty(&ctx->options, m)))
        slot += (m + l * seen + 1) * classes * CV_MAX_LANES;
    if (m < l * seen)
        slot = fmax(slot, 2 * panel * seen * (panel + CV_MAX_LANES) * classes);
    return shared_bytes(m, l, fmin(m, l * seen) * (l + CV_MAX_LANES) * classes,
                        cv_problem_is_wide(ctx, rows, columns)) +
           slot_bytes(m, slot);
}

static double request_bytes(const struct cv_plm_request *request, int64_t columns)
{
    double matrices = (request->norms != NULL) + (request->charges != NULL) +
                      (request->couplings ? COEVO_STATES * COEVO_STATES / 2.0 : 0);
    return sizeof(float) * matrices * (double)columns * (double)columns;
}

/* Sets the sizes, and how many blocks may run at once beside the `held` bytes of the caller. */
static coevo_status plan_memory(coevo_context *ctx, struct fit *fit, double held, int *max_slots)
{
    const struct cv_problem *problem = &fit->problem;
    int64_t lanes = problem->kernels->lanes, classes = 0;
    for (int64_t index = 0; index < problem->block_count; index++)
        classes += cv_problem_block(problem, index).classes;
    fit->keeps_duals = problem->rows < problem->features;
    int64_t shorter = cv_min(problem->rows, problem->features);
    int64_t widest = cv_problem_block(problem, 0).classes * lanes;
    if (cv_solve_uses_momentum(problem->rows, problem->site_count, problem->coupling_penalty))
        fit->previous_floats = (problem->rows + problem->features + 1) * widest;
    fit->slot_floats = cv_max(problem->rows, problem->features) * widest + fit->previous_floats;

    double rows = (double)problem->rows;
    double shared = shared_bytes(rows, (double)problem->site_count,
                                 (double)shorter * (double)(classes * lanes), problem->wide);
    int64_t scratch = fit->keeps_duals ? cv_assemble_scratch(problem) : 0;
    double each = slot_bytes(rows, (double)cv_max(fit->slot_floats, scratch));
    CV_TRY(cv_require_memory(ctx, shared + each, "the fit"));
    fit->kept_floats = shorter * classes * lanes;
    *max_slots = cv_slots_within(cv_memory_limit(ctx) - held - shared, each);
    return COEVO_OK;
}

static coevo_status allocate(coevo_context *ctx, struct fit *fit, int slots)
{
    const struct cv_problem *problem = &fit->problem;
    fit->blocks = cv_alloc(ctx, problem->block_count, sizeof *fit->blocks);
    fit->outcomes = cv_alloc(ctx, problem->block_count, sizeof *fit->outcomes);
    fit->costs = cv_alloc(ctx, problem->block_count, sizeof *fit->costs);
    fit->kept = cv_alloc_aligned(ctx, fit->kept_floats, sizeof(float));
    fit->slots = cv_alloc_aligned(ctx, fit->slot_floats, (size_t)slots * sizeof(float));
    if (!fit->blocks || !fit->outcomes || !fit->costs || !fit->kept || !fit->slots)
        return COEVO_ERR_MEMORY;
    float *next = fit->kept;
    for (int64_t index = 0; index < problem->block_count; index++) {
        struct cv_block *block = &fit->blocks[index];
        *block = cv_problem_block(problem, index);
        *(fit->keeps_duals ? &block->duals : &block->couplings) = next;
        next += cv_min(problem->rows, problem->features) * block->classes * problem->kernels->lanes;
        fit->costs[index] = block->classes;
    }
    return COEVO_OK;
}

static coevo_status fit_block(coevo_context *worker, void *shared, int64_t index, int slot)
{
    struct fit *fit = shared;
    _Alignas(64) float fields[CV_MAX_CLASSES * CV_MAX_LANES];
    struct cv_block block = fit->blocks[index];
    block.fields = fields;
    float *scratch = fit->slots + slot * fit->slot_floats;
    *(fit->keeps_duals ? &block.couplings : &block.duals) = scratch;
    float *previous =
        fit->previous_floats ? scratch + fit->slot_floats - fit->previous_floats : NULL;
    CV_TRY(cv_solve_block(worker, &fit->problem, block, previous, &fit->outcomes[index]));
    if (fit->balance)
        cv_balance_from_block(&fit->problem, &block, fit->balance);
    if (fit->fields)
        cv_fields_from_block(&fit->problem, &block, fit->frequencies, fit->fields);
    return COEVO_OK;
}

static struct cv_plm_outcome sum_up(coevo_context *ctx, const struct fit *fit)
{
    struct cv_plm_outcome outcome = {.converged = true,
                                     .coupling_penalty = fit->problem.coupling_penalty,
                                     .field_penalty = fit->problem.field_penalty};
    for (int64_t index = 0; index < fit->problem.block_count; index++) {
        outcome.converged &= fit->outcomes[index].converged;
        outcome.passes = cv_max(outcome.passes, fit->outcomes[index].passes);
        outcome.gap = fmax(outcome.gap, fit->outcomes[index].gap);
    }
    if (!outcome.converged)
        cv_warn(
            ctx,
            "the fit did not converge in %lld passes (duality gap %.2g), so its scores are less "
            "exact than asked; raise max-passes, tolerance or coupling-penalty",
            (long long)outcome.passes, outcome.gap);
    return outcome;
}

static coevo_status run(coevo_context *ctx, struct fit *fit, const struct cv_training *training,
                        const struct cv_plm_request *request)
{
    CV_TRY(cv_problem_plan(ctx, training, request->allowed, &fit->problem));
    struct cv_tasks tasks = {
        .stage = "fitting", .count = fit->problem.block_count, .run = fit_block, .shared = fit};
    CV_TRY(plan_memory(ctx, fit, request_bytes(request, training->columns), &tasks.max_slots));
    CV_TRY(cv_problem_encode(ctx, training, &fit->problem));
    CV_TRY(allocate(ctx, fit, cv_parallel_slots(ctx, &tasks)));
    fit->frequencies = fit->fields ? cv_state_frequencies(ctx, training) : NULL;
    bool squares = request->balanced || request->state_squares;
    fit->balance = squares ? cv_alloc(ctx, training->columns, COEVO_STATES * sizeof(float)) : NULL;
    if ((fit->fields && !fit->frequencies) || (squares && !fit->balance))
        return COEVO_ERR_MEMORY;
    tasks.costs = fit->costs;
    CV_TRY(cv_parallel(ctx, &tasks));
    free(fit->slots);
    fit->slots = NULL;
    for (int64_t at = 0; request->state_squares && at < training->columns * COEVO_STATES; at++) {
        const struct cv_site *site = &fit->problem.sites[at / COEVO_STATES];
        request->state_squares[site->column * COEVO_STATES + at % COEVO_STATES] =
            fit->balance[at - at % COEVO_STATES + site->code_of[at % COEVO_STATES]];
    }
    if (request->before_visits)
        request->before_visits(request->user);
    if (request->balanced)
        cv_balance_finish(&fit->problem, fit->balance);
    CV_TRY(cv_assemble(ctx, &fit->problem, fit->blocks, request->balanced ? fit->balance : NULL,
                       fit->keeps_duals, tasks.max_slots, request));
    if (fit->fields)
        cv_fields_finish(training->columns, fit->frequencies, request->couplings, fit->fields);
    return COEVO_OK;
}

coevo_status cv_plm_fit(coevo_context *ctx, const struct cv_training *training,
                        const struct cv_plm_request *request, struct cv_plm_outcome *outcome)
{
    CV_REQUIRE(ctx, request->couplings || !request->fields);
    struct fit fit = {.fields = request->fields};
    coevo_status status = run(ctx, &fit, training, request);
    if (status == COEVO_OK)
        *outcome = sum_up(ctx, &fit);
    cv_problem_free(&fit.problem);
    free(fit.kept);
    free(fit.slots);
    free(fit.blocks);
    free(fit.outcomes);
    free(fit.costs);
    free(fit.frequencies);
    free(fit.balance);
    return status;
}
