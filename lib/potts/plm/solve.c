/* solve.c: which rows a block visits, in which order, and when it stops.
 *
 * A round visits a sample of the rows. Heavy rows converge slowest, so they are sampled most. The
 * sample is cut into runs along the tour, which are shuffled: within a run each move is cheap, and
 * a run is light enough that its alike rows do not slow the ascent as a fixed order would.
 */
#include "potts/plm/solve.h"

#include "core/memory.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

/* A row's stiffness is how far its logits move for a unit change of its dual. The constants are
 * flat optima: halving or doubling any of the first three costs under a fifth more time. */
static const float STIFFNESS_OF_DOUBLE_RATE = 20, RUN_STIFFNESS = 15, RUN_HEAVIEST_ROWS = 2;
static const float LOWEST_RATE = 0.1F, FIRST_DAMPING = 0.6F, MOST_DAMPING = 4;

/* The gap bounds the distance of all of a site's couplings from the optimum. That distance is
 * spread over every pair and state, and one score's error is measured at under 1/60 of it. */
static const double DISTANCE_PER_SCORE_ERROR = 60, NORMAL_ERROR = 0.004, TIGHT_ERROR = 5e-5;

enum { VISITED_SITES_BETWEEN_POLLS = 1 << 22, ROUNDS_OF_PATIENCE = 30 };

struct run {
    int32_t begin, end;
};

struct schedule {
    struct cv_random random;
    float run_scale; /* the mean sum of row scales in a run */
    float lowest_rate;
    float *rates, *phases, *shares; /* by row */
    int32_t *sample, *visits;
    struct run *runs;
};

struct guard {
    float best[CV_MAX_LANES];
    int rounds_since_best[CV_MAX_LANES];
};

static void set_rates(struct schedule *schedule, const struct cv_block *block)
{
    float reach = (float)(block->sites - 1) + block->field_scale, heaviest = 0;
    for (int64_t row = 0; row < block->rows; row++)
        heaviest = block->row_scales[row] > heaviest ? block->row_scales[row] : heaviest;
    schedule->run_scale = fminf(RUN_STIFFNESS / reach, RUN_HEAVIEST_ROWS * heaviest);
    float base = STIFFNESS_OF_DOUBLE_RATE / reach;
    for (int64_t row = 0; row < block->rows; row++) {
        float rate = (base + block->row_scales[row]) / (base + heaviest);
        schedule->rates[row] = rate > LOWEST_RATE ? rate : LOWEST_RATE;
        if (row == 0 || schedule->rates[row] < schedule->lowest_rate)
            schedule->lowest_rate = schedule->rates[row];
        schedule->phases[row] = (float)cv_random_uniform(&schedule->random);
        schedule->shares[row] = block->row_scales[row] / schedule->rates[row];
    }
}

static int64_t plan_round(struct schedule *schedule, const struct cv_block *block)
{
    int32_t count = 0, run_count = 0;
    for (int32_t row = 0; row < block->rows; row++) {
        float phase = schedule->phases[row] + schedule->rates[row];
        bool due = phase >= 1;
        schedule->phases[row] = phase - (float)due;
        schedule->sample[count] = row;
        count += due;
    }
    for (int32_t begin = 0, end; begin < count; begin = end) {
        float room = schedule->run_scale * (0.5F + (float)cv_random_uniform(&schedule->random));
        room -= block->row_scales[schedule->sample[begin]];
        for (end = begin + 1; end < count && block->row_scales[schedule->sample[end]] <= room;
             end++)
            room -= block->row_scales[schedule->sample[end]];
        schedule->runs[run_count++] = (struct run){begin, end};
    }
    int32_t *visit = schedule->visits;
    while (run_count > 0) {
        struct run *drawn = &schedule->runs[cv_random_below(&schedule->random, run_count)];
        bool backwards = cv_random_bits(&schedule->random) & 1;
        for (int32_t n = 0; n < drawn->end - drawn->begin; n++)
            *visit++ = schedule->sample[backwards ? drawn->end - 1 - n : drawn->begin + n];
        *drawn = schedule->runs[--run_count];
    }
    return count;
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
        block->reach[lane] = (float)feeding + block->field_scale;
        block->damping[lane] = FIRST_DAMPING;
    }
}

/* The step has no proof of ascent, so a lane whose gap grows or stalls gets shorter steps. */
static void guard_lane(struct guard *guard, int lane, float gap, float *damping)
{
    bool worse =
        gap > 3 * guard->best[lane] || ++guard->rounds_since_best[lane] > ROUNDS_OF_PATIENCE;
    if (worse)
        damping[lane] = fminf(1.3F * damping[lane], MOST_DAMPING);
    if (worse || gap < guard->best[lane]) {
        guard->best[lane] = gap;
        guard->rounds_since_best[lane] = 0;
    }
}

static double wanted_error(const coevo_context *ctx)
{
    double tolerance = ctx->options.tolerance;
    return tolerance == CV_TOLERANCE_NORMAL  ? NORMAL_ERROR
           : tolerance == CV_TOLERANCE_TIGHT ? TIGHT_ERROR
                                             : tolerance;
}

static coevo_status iterate(coevo_context *ctx, const struct cv_problem *problem,
                            const struct cv_block *block, struct schedule *schedule,
                            struct cv_plm_outcome *outcome)
{
    int lanes = (int)cv_min(problem->kernels->lanes, block->sites - block->first_site);
    int64_t piece = cv_max(256, VISITED_SITES_BETWEEN_POLLS / block->sites), visited = 0;
    double enough = pow(DISTANCE_PER_SCORE_ERROR * wanted_error(ctx), 2);
    struct guard guard = {0};
    for (int lane = 0; lane < lanes; lane++)
        guard.best[lane] = INFINITY;
    for (int64_t round = 1; !outcome->converged && visited < ctx->options.max_passes * block->rows;
         round++) {
        int64_t count = plan_round(schedule, block);
        float gaps[CV_MAX_LANES] = {0}, largest = 0;
        for (int64_t done = 0; done < count; done += piece) {
            CV_TRY(cv_poll(ctx));
            problem->kernels->ascend(block, schedule->visits + done, cv_min(piece, count - done),
                                     schedule->shares, gaps);
        }
        visited += count;
        for (int lane = 0; lane < lanes; lane++) {
            if (!isfinite(gaps[lane]))
                return cv_fail(ctx, COEVO_ERR_DATA,
                               "the fit diverged; raise coupling-penalty and field-penalty");
            if (gaps[lane] > enough)
                guard_lane(&guard, lane, gaps[lane], block->damping);
            largest = fmaxf(largest, gaps[lane]);
        }
        /* A small gap says nothing of rows that have had no visit yet. */
        outcome->converged = largest <= enough && (double)round * schedule->lowest_rate >= 1;
        outcome->gap = 2 * problem->coupling_penalty * largest;
    }
    outcome->passes = (visited + block->rows - 1) / block->rows;
    return COEVO_OK;
}

coevo_status cv_solve_block(coevo_context *ctx, const struct cv_problem *problem,
                            struct cv_block block, struct cv_plm_outcome *outcome)
{
    int64_t rows = block.rows, lanes = problem->kernels->lanes;
    size_t class_bytes = (size_t)(block.classes * lanes) * sizeof(float);
    memset(block.couplings, 0, (size_t)problem->features * class_bytes);
    memset(block.duals, 0, (size_t)rows * class_bytes);
    memset(block.fields, 0, class_bytes);

    float *vectors = cv_alloc_aligned(ctx, (block.sites + 2) * lanes, sizeof *vectors);
    float *by_row = cv_alloc(ctx, 3 * rows, sizeof *by_row);
    int32_t *lists = cv_alloc(ctx, 2 * rows, sizeof *lists);
    struct run *runs = cv_alloc(ctx, rows, sizeof *runs);
    block.changes = cv_alloc(ctx, block.sites, sizeof *block.changes);
    coevo_status status = COEVO_ERR_MEMORY;
    if (vectors && by_row && lists && runs && block.changes) {
        block.reach = vectors;
        block.damping = vectors + lanes;
        block.inputs = vectors + 2 * lanes;
        connect_lanes(problem, &block);
        struct schedule schedule = {
            .random = cv_random_stream((uint64_t)ctx->options.seed, (uint64_t)block.first_site),
            .rates = by_row,
            .phases = by_row + rows,
            .shares = by_row + 2 * rows,
            .sample = lists,
            .visits = lists + rows,
            .runs = runs,
        };
        set_rates(&schedule, &block);
        *outcome = (struct cv_plm_outcome){0};
        status = iterate(ctx, problem, &block, &schedule, outcome);
    }
    free(vectors);
    free(by_row);
    free(lists);
    free(runs);
    free(block.changes);
    return status;
}
