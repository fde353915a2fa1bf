/* solve.c: the rounds of one stripe, with a guard against divergence and, if stiff, momentum.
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
 * kernels/step.h has the update of one row's dual, and monitor.c the stopping rule. Once a pass,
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

enum { FEW_ROWS = 64, ROUNDS_OF_PATIENCE = 40 };

struct solver {
    const struct cv_problem *problem;
    const struct cv_schedule *schedule;
    struct cv_stripe stripe;
    struct cv_monitor monitor;
    struct cv_random random;
    int32_t *batch_order;
    float *previous;      /* couplings, duals and fields at the last push; NULL without momentum */
    float *settled_duals; /* those of the couplings, where the stripe has `matches` */
    float momentum;
    bool coarse; /* whether logits are still read in 16 bits */
    float dampings[CV_STRIPE_SITES], first_gaps[CV_STRIPE_SITES], best_gaps[CV_STRIPE_SITES];
    int64_t best_rounds[CV_STRIPE_SITES];
};

/* For the logits of a batch, or its steps. */
static int64_t batch_lines(int64_t columns, int classes)
{
    return (cv_batch_rows(columns) + CV_LOGITS_PADDING) * classes;
}

double cv_solve_bytes(int64_t rows, int64_t columns, bool shallow)
{
    int64_t lines = 2 * batch_lines(columns, CV_MAX_CLASSES) + CV_SUBSET_LINES + 1 +
                    (1 + CV_CHECKPOINTS) * columns + (shallow ? rows * CV_MAX_CLASSES : 0);
    return (double)(lines * CV_STRIPE_SITES) * sizeof(float) + (double)rows * (CV_STRIPE_SITES + 1);
}

static void connect_lanes(struct solver *solver)
{
    const struct cv_problem *problem = solver->problem;
    const struct cv_stripe *stripe = &solver->stripe;
    for (int lane = 0; lane < CV_STRIPE_SITES; lane++) {
        int64_t own = stripe->first_site + lane, feeding = 0;
        const uint8_t *allowed = problem->allowed && own < stripe->sites
                                     ? problem->allowed + problem->sites[own].column * stripe->sites
                                     : NULL;
        for (int64_t site = 0; site < stripe->sites; site++) {
            bool feeds = site != own && (!allowed || allowed[problem->sites[site].column]);
            stripe->inputs[site * CV_STRIPE_SITES + lane] = feeds;
            feeding += feeds;
        }
        solver->dampings[lane] = FIRST_DAMPING;
        stripe->reach[lane] = FIRST_DAMPING * ((float)feeding + stripe->field_scale);
    }
    for (int64_t row = 0; row < stripe->rows; row++)
        memcpy(stripe->observed + row * CV_STRIPE_SITES,
               stripe->codes + row * stripe->stride + stripe->first_site, CV_STRIPE_SITES);
}

/* Goes on along the way made since the last push. Couplings and fields are linear in the duals, so
 * the three stay consistent. */
static void push(struct solver *solver, float momentum)
{
    const struct cv_stripe *stripe = &solver->stripe;
    const struct {
        float *values;
        int64_t count;
    } arrays[] = {{stripe->duals, stripe->rows},
                  {stripe->fields, stripe->matches ? 0 : 1},
                  {stripe->couplings, stripe->matches ? 0 : solver->problem->features}};
    float *previous = solver->previous;
    for (size_t n = 0; n < sizeof arrays / sizeof *arrays; n++) {
        int64_t lines = arrays[n].count * stripe->classes;
        if (momentum == 0)
            memcpy(previous, arrays[n].values, (size_t)lines * CV_STRIPE_SITES * sizeof(float));
        else
            solver->problem->kernels->extrapolate(arrays[n].values, previous, lines, momentum);
        previous += lines * CV_STRIPE_SITES;
    }
}

/* The step has no proof of ascent, so a lane whose gap grows or stalls gets shorter steps, and the
 * stripe less momentum. A sampled gap is noisy, and shorter steps are slow: hence the wide margins.
 */
static void guard_lane(struct solver *solver, int lane, float gap, int64_t round)
{
    if (round == 1)
        solver->first_gaps[lane] = gap;
    bool troubled = gap > 4 * solver->first_gaps[lane] ||
                    round - solver->best_rounds[lane] > ROUNDS_OF_PATIENCE + round / 4;
    if (troubled) {
        float damping = fminf(1.3F * solver->dampings[lane], MOST_DAMPING);
        solver->stripe.reach[lane] *= damping / solver->dampings[lane];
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
    const struct cv_stripe *stripe = &solver->stripe;
    const struct cv_kernels *kernels = solver->problem->kernels;
    for (int32_t index = 0; index < round->count; index++)
        solver->batch_order[index] = index;
    cv_random_shuffle(&solver->random, solver->batch_order, round->count, sizeof(int32_t));
    const struct cv_batch *done = NULL;
    for (int64_t index = 0; index < round->count; index++) {
        const struct cv_batch *batch = &round->batches[solver->batch_order[index]];
        CV_TRY(cv_poll(ctx));
        if (!stripe->matches && !kernels->exchange(stripe, done, batch, solver->coarse)) {
            solver->coarse = false;
            kernels->exchange(stripe, NULL, batch, false);
        }
        kernels->ascend(stripe, batch, gaps);
        done = batch;
    }
    if (!stripe->matches)
        kernels->exchange(stripe, done, NULL, false);
    return COEVO_OK;
}

static coevo_status check_gaps(coevo_context *ctx, struct solver *solver, const float *gaps,
                               int64_t round, float *largest_gap)
{
    *largest_gap = 0;
    for (int lane = 0; lane < cv_stripe_width(&solver->stripe); lane++) {
        if (!isfinite(gaps[lane]))
            return cv_fail(ctx, COEVO_ERR_DATA,
                           "the fit diverged; raise `coupling-penalty` and `field-penalty`");
        if (gaps[lane] > solver->monitor.wanted_error * solver->monitor.wanted_error)
            guard_lane(solver, lane, gaps[lane], round);
        *largest_gap = fmaxf(*largest_gap, gaps[lane]);
    }
    return COEVO_OK;
}

/* For a stripe that works from its `matches`: adds to the couplings and fields what the duals have
 * gained since the last call. What the rounding leaves out is made up next time. */
static void settle(const struct solver *solver)
{
    struct cv_stripe settled = solver->stripe;
    settled.duals = solver->settled_duals;
    const struct cv_round *all_rows = &solver->schedule->rounds[0];
    int64_t size = (int64_t)settled.classes * CV_STRIPE_SITES;
    for (int64_t index = 0; index < all_rows->count; index++) {
        const struct cv_batch *batch = &all_rows->batches[index];
        for (int64_t n = 0; n < batch->count; n++)
            for (int64_t at = 0, from = batch->rows[n] * size; at < size; at++, from++)
                settled.steps[n * size + at] = solver->stripe.duals[from] - settled.duals[from];
        solver->problem->kernels->exchange(&settled, batch, NULL, false);
    }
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
    int64_t rows = solver->stripe.rows, visited = 0, pushed = 0;
    for (int64_t round = 1;; round++) {
        const struct cv_round *batches = &schedule->rounds[(round - 1) % schedule->round_count];
        _Alignas(64) float gaps[CV_STRIPE_SITES] = {0};
        float gap;
        CV_TRY(visit_batches(ctx, solver, batches, gaps));
        CV_TRY(check_gaps(ctx, solver, gaps, round, &gap));
        visited += batches->visits;
        solver->coarse &= gap > COARSE_MARGIN * coarse_gap(solver->problem);
        bool last = visited >= ctx->options.max_passes * rows;
        bool due = cv_monitor_is_due(&solver->monitor, &solver->stripe, round, gap);
        if (solver->stripe.matches && (due || last))
            settle(solver);
        bool converged = due && cv_monitor_converged(&solver->monitor, solver->problem,
                                                     &solver->stripe, round, gap);
        *outcome = (struct cv_plm_outcome){.converged = converged,
                                           .passes = (visited + rows - 1) / rows,
                                           .gap = 2 * solver->problem->coupling_penalty * gap};
        if (converged || last)
            return COEVO_OK;
        /* Over-relaxed steps swing to and fro between visits, most with a handful of rows. A push
         * waits for the drift beneath that. */
        if (solver->previous && visited - pushed >= (rows < FEW_ROWS ? 2 : 1) * rows) {
            push(solver, pushed == 0 ? 0 : solver->momentum);
            pushed = visited;
        }
    }
}

static coevo_status start(coevo_context *ctx, struct solver *solver)
{
    const struct cv_problem *problem = solver->problem;
    struct cv_stripe *stripe = &solver->stripe;
    size_t class_bytes = (size_t)stripe->classes * CV_STRIPE_SITES * sizeof(float);
    memset(stripe->couplings, 0, (size_t)problem->features * class_bytes);
    memset(stripe->duals, 0, (size_t)stripe->rows * class_bytes);
    memset(stripe->fields, 0, class_bytes);
    int64_t lines = batch_lines(stripe->sites, stripe->classes);
    size_t line_bytes = CV_STRIPE_SITES * sizeof(float);
    stripe->logits =
        cv_alloc_aligned(ctx, 2 * lines + CV_SUBSET_LINES + 1 + stripe->sites, line_bytes);
    stripe->observed = cv_alloc(ctx, stripe->rows, CV_STRIPE_SITES);
    solver->batch_order = cv_alloc(ctx, solver->schedule->rounds[0].count, sizeof(int32_t));
    if (stripe->matches) {
        solver->settled_duals = cv_alloc_aligned(ctx, stripe->rows, class_bytes);
        if (!solver->settled_duals)
            return COEVO_ERR_MEMORY;
        memset(solver->settled_duals, 0, (size_t)stripe->rows * class_bytes);
    }
    if (!stripe->logits || !stripe->observed || !solver->batch_order)
        return COEVO_ERR_MEMORY;
    memset(stripe->logits, 0, (size_t)lines * line_bytes);
    stripe->steps = stripe->logits + lines * CV_STRIPE_SITES;
    stripe->subsets = stripe->steps + lines * CV_STRIPE_SITES;
    stripe->reach = stripe->subsets + (int64_t)CV_SUBSET_LINES * CV_STRIPE_SITES;
    stripe->inputs = stripe->reach + CV_STRIPE_SITES;
    connect_lanes(solver);
    return cv_monitor_start(ctx, problem, stripe->classes, &solver->monitor);
}

coevo_status cv_solve_stripe(coevo_context *ctx, const struct cv_problem *problem,
                             const struct cv_schedule *schedule, struct cv_stripe stripe,
                             float *previous, struct cv_plm_outcome *outcome)
{
    struct solver solver = {
        .problem = problem,
        .schedule = schedule,
        .stripe = stripe,
        .random = cv_random_stream((uint64_t)ctx->options.seed, (uint64_t)stripe.first_site),
        .previous = previous,
        .coarse = true,
        .momentum = MOMENTUM,
    };
    coevo_status status = start(ctx, &solver);
    if (status == COEVO_OK)
        status = iterate(ctx, &solver, outcome);
    free(solver.stripe.logits);
    free(solver.stripe.observed);
    free(solver.settled_duals);
    free(solver.batch_order);
    free(solver.monitor.norms);
    return status;
}
