/* plm.c: plans a fit's memory, and runs its stripes on the threads.
 *
 * A stripe has couplings (a line for each class and feature) and duals (one for each class and
 * row), and either gives the result. We keep the smaller for every stripe, and the larger only for
 * the stripes being fitted.
 */
#include "potts/plm/plm.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "potts/plm/assemble.h"
#include "potts/plm/fields.h"
#include "potts/plm/schedule.h"
#include "potts/plm/solve.h"
#include "potts/plm/squares.h"
#include "potts/recipe.h"

#include <math.h>
#include <stddef.h>
#include <sys/mman.h>
#include <unistd.h>

/* The training set's and the problem's arrays. */
enum { SHARED_BYTES_A_ROW = 32, LINE_BYTES = CV_STRIPE_SITES * sizeof(float) };

/* About how many floats a visitor keeps for each pair of columns. */
enum { MAPS_HELD = 16 };

struct fit {
    struct cv_problem problem;
    struct cv_schedule schedule;
    bool keeps_duals;
    int64_t kept_floats, slot_floats;
    bool momentum; /* whether a slot ends with a copy of what it holds */
    float *kept, *slots;
    struct cv_stripe *stripes;
    struct cv_plm_outcome *outcomes;
    double *costs, *frequencies;
    float *fields, *state_squares;
};

/* The sizes of a fit's float arrays, in lines. */
struct sizes {
    double kept, slot;
};

/* `widest` is the most classes of a stripe, and `classes` their sum over all stripes. */
static struct sizes size_arrays(double rows, double features, double widest, double classes,
                                bool shallow, bool momentum)
{
    double previous = momentum ? (rows + 1 + (shallow ? 0 : features)) * widest : 0;
    return (struct sizes){fmin(rows, features) * classes, fmax(rows, features) * widest + previous};
}

static double shared_bytes(int64_t rows, int64_t columns, double kept_lines, bool shallow)
{
    double count = (double)rows;
    return LINE_BYTES * kept_lines + (shallow ? count * count * sizeof(uint16_t) : 0) +
           count * (2 * (double)columns + CV_CODE_PADDING + SHARED_BYTES_A_ROW) +
           cv_schedule_bytes(rows, columns);
}

double cv_plm_memory(const coevo_context *ctx, int64_t rows, int64_t columns)
{
    double seen = (double)cv_min(rows, COEVO_STATES), features = seen * (double)columns;
    double classes = (double)cv_min(rows + 1, CV_MAX_CLASSES);
    double stripes = ceil((double)columns / CV_STRIPE_SITES);
    double penalty = cv_recipe_coupling_penalty(&ctx->options, (double)rows);
    struct sizes sizes = size_arrays((double)rows, features, classes, stripes * classes, false,
                                     cv_needs_momentum(rows, columns, penalty));
    double panel = (double)cv_min(columns, CV_PANEL_SITES);
    if ((double)rows < features)
        sizes.slot =
            fmax(sizes.slot, CV_BATCH_SUBSETS + (panel * seen + 1) *
                                                    (ceil(panel / CV_STRIPE_SITES) + 1) * classes);
    bool shallow = cv_is_shallow(rows, columns, penalty);
    return shared_bytes(rows, columns, sizes.kept, shallow) + LINE_BYTES * sizes.slot +
           cv_solve_bytes(rows, columns, shallow);
}

/* Sets the sizes, and how many stripes may run at once beside the `held` bytes of the caller. */
static coevo_status plan_memory(coevo_context *ctx, struct fit *fit, double held, int *max_slots)
{
    const struct cv_problem *problem = &fit->problem;
    int64_t rows = problem->rows, columns = problem->site_count;
    double classes = 0;
    for (int64_t index = 0; index < problem->stripe_count; index++)
        classes += cv_problem_stripe(problem, index).classes;
    fit->momentum = cv_needs_momentum(rows, columns, problem->coupling_penalty);
    struct sizes sizes =
        size_arrays((double)rows, (double)problem->features, cv_problem_stripe(problem, 0).classes,
                    classes, problem->shallow, fit->momentum);
    fit->keeps_duals = rows < problem->features;
    double scratch = fit->keeps_duals ? (double)cv_assemble_scratch(problem) * sizeof(float) : 0;
    double shared = shared_bytes(rows, columns, sizes.kept, problem->shallow);
    double each =
        fmax(LINE_BYTES * sizes.slot, scratch) + cv_solve_bytes(rows, columns, problem->shallow);
    CV_TRY(cv_require_memory(ctx, shared + each, "the fit"));
    fit->kept_floats = (int64_t)sizes.kept * CV_STRIPE_SITES;
    fit->slot_floats = (int64_t)sizes.slot * CV_STRIPE_SITES;
    *max_slots = cv_slots_within(cv_memory_limit(ctx) - held - shared, each);
    return COEVO_OK;
}

static coevo_status allocate(coevo_context *ctx, struct fit *fit, int slots)
{
    const struct cv_problem *problem = &fit->problem;
    fit->stripes = cv_alloc(ctx, problem->stripe_count, sizeof *fit->stripes);
    fit->outcomes = cv_alloc(ctx, problem->stripe_count, sizeof *fit->outcomes);
    fit->costs = cv_alloc(ctx, problem->stripe_count, sizeof *fit->costs);
    fit->kept = cv_alloc_aligned(ctx, fit->kept_floats, sizeof(float));
    fit->slots = cv_alloc_aligned(ctx, fit->slot_floats, (size_t)slots * sizeof(float));
    if (!fit->stripes || !fit->outcomes || !fit->costs || !fit->kept || !fit->slots)
        return COEVO_ERR_MEMORY;
    float *next = fit->kept;
    for (int64_t index = 0; index < problem->stripe_count; index++) {
        struct cv_stripe *stripe = &fit->stripes[index];
        *stripe = cv_problem_stripe(problem, index);
        *(fit->keeps_duals ? &stripe->duals : &stripe->couplings) = next;
        next += cv_min(problem->rows, problem->features) * stripe->classes * CV_STRIPE_SITES;
        fit->costs[index] = stripe->classes;
    }
    return COEVO_OK;
}

/* The stripes grow narrower as the kept ones fill up, so a slot returns the pages that it no longer
 * needs. Their contents are lost. */
static void give_back(float *begin, const float *end)
{
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    char *first = (char *)begin + -(uintptr_t)begin % page;
    ptrdiff_t bytes = (const char *)end - (uintptr_t)end % page - first;
    if (bytes > 0)
        madvise(first, (size_t)bytes, MADV_DONTNEED);
}

static coevo_status fit_stripe(coevo_context *worker, void *shared, int64_t index, int slot)
{
    struct fit *fit = shared;
    _Alignas(64) float fields[CV_MAX_CLASSES * CV_STRIPE_SITES];
    struct cv_stripe stripe = fit->stripes[index];
    stripe.fields = fields;
    float *scratch = fit->slots + slot * fit->slot_floats;
    *(fit->keeps_duals ? &stripe.couplings : &stripe.duals) = scratch;
    const struct cv_problem *problem = &fit->problem;
    int64_t own = cv_max(problem->rows, problem->features) * stripe.classes * CV_STRIPE_SITES;
    float *previous = fit->momentum ? scratch + own : NULL;
    struct sizes sizes = size_arrays((double)problem->rows, (double)problem->features,
                                     stripe.classes, 0, problem->shallow, fit->momentum);
    give_back(scratch + (int64_t)sizes.slot * CV_STRIPE_SITES, scratch + fit->slot_floats);
    CV_TRY(
        cv_solve_stripe(worker, problem, &fit->schedule, stripe, previous, &fit->outcomes[index]));
    if (fit->state_squares)
        cv_squares_from_stripe(problem, &stripe, fit->state_squares);
    if (fit->fields)
        cv_fields_from_stripe(problem, &stripe, fit->frequencies, fit->fields);
    return COEVO_OK;
}

static struct cv_plm_outcome sum_up(coevo_context *ctx, const struct fit *fit)
{
    struct cv_plm_outcome outcome = {.converged = true,
                                     .coupling_penalty = fit->problem.coupling_penalty,
                                     .field_penalty = fit->problem.field_penalty};
    for (int64_t index = 0; index < fit->problem.stripe_count; index++) {
        outcome.converged &= fit->outcomes[index].converged;
        outcome.passes = cv_max(outcome.passes, fit->outcomes[index].passes);
        outcome.gap = fmax(outcome.gap, fit->outcomes[index].gap);
    }
    if (!outcome.converged)
        cv_warn(
            ctx,
            "the fit did not converge in %lld passes (duality gap %.2g), so its scores are less "
            "exact than asked; raise `max-passes`, `tolerance` or `coupling-penalty`",
            (long long)outcome.passes, outcome.gap);
    return outcome;
}

static coevo_status run(coevo_context *ctx, struct fit *fit, const struct cv_training *training,
                        const struct cv_plm_request *request)
{
    CV_TRY(cv_problem_plan(ctx, training, request->allowed, &fit->problem));
    struct cv_tasks tasks = {
        .stage = "fitting", .count = fit->problem.stripe_count, .run = fit_stripe, .shared = fit};
    double pairs = (double)training->columns * (double)training->columns / 2;
    double held =
        pairs * sizeof(float) * (request->couplings ? COEVO_STATES * COEVO_STATES : MAPS_HELD);
    CV_TRY(plan_memory(ctx, fit, held, &tasks.max_slots));
    CV_TRY(cv_problem_encode(ctx, training, &fit->problem));
    CV_TRY(cv_schedule_make(ctx, &fit->problem, &fit->schedule));
    CV_TRY(allocate(ctx, fit, cv_parallel_slots(ctx, &tasks)));
    fit->frequencies = fit->fields ? cv_state_frequencies(ctx, training) : NULL;
    if (fit->fields && !fit->frequencies)
        return COEVO_ERR_MEMORY;
    tasks.costs = fit->costs;
    CV_TRY(cv_parallel(ctx, &tasks));
    free(fit->slots);
    fit->slots = NULL;
    if (request->before_visits)
        request->before_visits(request->user);
    CV_TRY(cv_assemble(ctx, &fit->problem, fit->stripes,
                       fit->keeps_duals ? &fit->schedule.rounds[0] : NULL, tasks.max_slots,
                       request));
    if (fit->fields)
        cv_fields_finish(training->columns, fit->frequencies, request->couplings, fit->fields);
    return COEVO_OK;
}

coevo_status cv_plm_fit(coevo_context *ctx, const struct cv_training *training,
                        const struct cv_plm_request *request, struct cv_plm_outcome *outcome)
{
    CV_REQUIRE(ctx, request->couplings || !request->fields);
    struct fit fit = {.fields = request->fields, .state_squares = request->state_squares};
    coevo_status status = run(ctx, &fit, training, request);
    if (status == COEVO_OK)
        *outcome = sum_up(ctx, &fit);
    cv_schedule_free(&fit.schedule);
    cv_problem_free(&fit.problem);
    free(fit.kept);
    free(fit.slots);
    free(fit.stripes);
    free(fit.outcomes);
    free(fit.costs);
    free(fit.frequencies);
    return status;
}
