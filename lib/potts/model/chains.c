/* chains.c: independent rows from Gibbs chains, spaced by their measured autocorrelation. */
#include "potts/model/sampler.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <math.h>
#include <string.h>

enum {
    TEAM = 32, /* chains that go through the columns together, to share couplings in the cache */
    BURN_IN_SPACINGS = 4,
    FEWEST_SWEEPS = 4,
    MOST_SWEEPS = 1024,
    MOST_PILOT_TEAMS = 48,
    PILOT_SITES = 1 << 17, /* chains x columns, for a noise of about 0.002 */
};

/* Rows count as independent at this autocorrelation. */
static const double most_autocorrelation = 0.003;

static const double sure_deviations = 5;

/* Keeps these streams apart from others of the same seed. */
static const uint64_t row_streams = 1ULL << 60, pilot_streams = 2ULL << 60;

struct chains {
    const struct cv_sampler *sampler;
    int64_t count;
    uint8_t *rows;
    struct cv_random *randoms;
    int64_t sweeps; /* of one step */
};

static void start_chains(struct chains *chains, int64_t seed, uint64_t first_stream)
{
    int64_t columns = chains->sampler->columns;
    for (int64_t chain = 0; chain < chains->count; chain++) {
        struct cv_random *random = &chains->randoms[chain];
        *random = cv_random_stream((uint64_t)seed, first_stream + (uint64_t)chain);
        for (int64_t column = 0; column < columns; column++)
            chains->rows[chain * columns + column] = (uint8_t)cv_random_below(random, CV_GAP);
    }
}

/* Takes one team of the chains one step further. */
static coevo_status step_team(coevo_context *ctx, void *shared, int64_t team, int slot)
{
    (void)slot;
    struct chains *chains = shared;
    int64_t columns = chains->sampler->columns, last = cv_min(chains->count, (team + 1) * TEAM);
    for (int64_t sweep = 0; sweep < chains->sweeps; sweep++)
        for (int64_t column = 0; column < columns; column++) {
            if (column % 256 == 0)
                CV_TRY(cv_poll(ctx));
            for (int64_t chain = team * TEAM; chain < last; chain++)
                cv_sampler_redraw(chains->sampler, chains->rows + chain * columns, column,
                                  &chains->randoms[chain]);
        }
    return COEVO_OK;
}

/* How far chains are still more like their own past than like each other's, from 0 to 1. It is the
 * mean over the columns, or a single column's if that is larger and beyond doubt (McNemar's test):
 * one stuck pair would vanish in the mean of a long model. */
static double autocorrelation(const struct chains *chains, const uint8_t *before)
{
    int64_t columns = chains->sampler->columns;
    double all_excess = 0, all_possible = 0, worst = -1;
    for (int64_t column = 0; column < columns; column++) {
        double excess = 0, possible = 0, discordant = 0;
        for (int64_t chain = 0; chain < chains->count; chain++) {
            uint8_t now = chains->rows[chain * columns + column];
            int own = now == before[chain * columns + column];
            int other = now == before[(chain + 1) % chains->count * columns + column];
            excess += own - other;
            possible += !other;
            discordant += own != other;
        }
        if (excess > sure_deviations * sqrt(discordant))
            worst = fmax(worst, excess / possible);
        all_excess += excess;
        all_possible += possible;
    }
    return fmax(worst, all_excess / (all_possible + 1));
}

static coevo_status lengthen_step(coevo_context *ctx, struct chains *pilot, uint8_t *before)
{
    struct cv_tasks tasks = {.count = pilot->count / TEAM, .run = step_team, .shared = pilot};
    CV_TRY(cv_parallel(ctx, &tasks));
    for (;; pilot->sweeps = cv_min(MOST_SWEEPS, pilot->sweeps * 3 / 2)) {
        CV_TRY(cv_progress(ctx, "measuring autocorrelation", (double)pilot->sweeps / MOST_SWEEPS));
        memcpy(before, pilot->rows, (size_t)(pilot->count * pilot->sampler->columns));
        CV_TRY(cv_parallel(ctx, &tasks));
        double found = autocorrelation(pilot, before);
        if (found <= most_autocorrelation) {
            cv_note(ctx, "sampled rows are %lld sweeps apart, where the autocorrelation is %.3f",
                    (long long)pilot->sweeps, found);
            return COEVO_OK;
        }
        if (pilot->sweeps == MOST_SWEEPS) {
            cv_warn(ctx,
                    "the model mixes slowly: after %d sweeps the autocorrelation is still %.2f, so "
                    "sampled rows are not independent; set `sweeps` higher",
                    MOST_SWEEPS, found);
            return COEVO_OK;
        }
    }
}

static coevo_status measure_spacing(coevo_context *ctx, const struct cv_sampler *sampler,
                                    int64_t *sweeps)
{
    int64_t count = TEAM * cv_min(MOST_PILOT_TEAMS, 1 + PILOT_SITES / (TEAM * sampler->columns));
    struct chains pilot = {sampler, count, cv_alloc(ctx, 2 * count, (size_t)sampler->columns),
                           cv_alloc(ctx, count, sizeof *pilot.randoms), FEWEST_SWEEPS};
    coevo_status status = COEVO_ERR_MEMORY;
    if (pilot.rows && pilot.randoms) {
        start_chains(&pilot, ctx->options.seed, pilot_streams);
        status = lengthen_step(ctx, &pilot, pilot.rows + count * sampler->columns);
    }
    *sweeps = pilot.sweeps;
    free(pilot.rows);
    free(pilot.randoms);
    return status;
}

struct job {
    const struct cv_sampler *sampler;
    int64_t sweeps, rows, chain_count, team_size;
    uint8_t *states;
};

static coevo_status record_rows(coevo_context *ctx, const struct job *job, struct chains *team,
                                int64_t first_row)
{
    int64_t columns = job->sampler->columns;
    for (int step = 1; step < BURN_IN_SPACINGS; step++)
        CV_TRY(step_team(ctx, team, 0, 0));
    for (int step = 0; step < CV_ROWS_PER_CHAIN && first_row + step < job->rows; step++) {
        CV_TRY(step_team(ctx, team, 0, 0));
        for (int64_t chain = 0; chain < team->count; chain++) {
            int64_t row = first_row + chain * CV_ROWS_PER_CHAIN + step;
            if (row < job->rows)
                memcpy(job->states + row * columns, team->rows + chain * columns, (size_t)columns);
        }
    }
    return COEVO_OK;
}

static coevo_status run_team(coevo_context *ctx, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct job *job = shared;
    int64_t first = index * job->team_size,
            count = cv_min(job->team_size, job->chain_count - first);
    struct cv_random randoms[TEAM];
    struct chains team = {job->sampler, count, cv_alloc(ctx, count, (size_t)job->sampler->columns),
                          randoms, job->sweeps};
    if (!team.rows)
        return COEVO_ERR_MEMORY;
    start_chains(&team, ctx->options.seed, row_streams + (uint64_t)first);
    coevo_status status = record_rows(ctx, job, &team, first * CV_ROWS_PER_CHAIN);
    free(team.rows);
    return status;
}

coevo_status cv_sample_rows(coevo_context *ctx, const struct cv_sampler *sampler, int64_t rows,
                            uint8_t *states)
{
    struct job job = {sampler, ctx->options.sweeps, rows, 1 + (rows - 1) / CV_ROWS_PER_CHAIN, TEAM,
                      states};
    if (job.sweeps == CV_AUTO)
        CV_TRY(measure_spacing(ctx, sampler, &job.sweeps));
    /* Each chain has its own stream, so the size of a team changes no result. */
    job.team_size = cv_min(TEAM, 1 + (job.chain_count - 1) / cv_thread_count(ctx));
    struct cv_tasks tasks = {.stage = "sampling",
                             .count = 1 + (job.chain_count - 1) / job.team_size,
                             .run = run_team,
                             .shared = &job};
    return cv_parallel(ctx, &tasks);
}

static coevo_status sample_model(coevo_context *ctx, const coevo_potts *potts, int64_t rows,
                                 uint8_t *states)
{
    struct cv_graph graph = {.columns = potts->layout.columns,
                             .pair_count = potts->pair_count,
                             .block_count = potts->pair_count,
                             .fields = potts->fields,
                             .blocks = potts->blocks,
                             .pairs = potts->pairs};
    struct cv_sampler sampler;
    coevo_status status = cv_sampler_init(ctx, &graph, &sampler);
    if (status == COEVO_OK)
        status = cv_sample_rows(ctx, &sampler, rows, states);
    cv_sampler_free(&sampler);
    return status;
}

coevo_status coevo_potts_sample(coevo_context *ctx, const coevo_potts *potts, int64_t count,
                                coevo_alignment **alignment)
{
    CV_CLEAR(alignment);
    CV_REQUIRE(ctx, potts && alignment);
    CV_REQUIRE_RANGE(ctx, count, 1, CV_MAX_ROWS);
    double row_bytes = (double)potts->layout.columns + sizeof(struct cv_label);
    CV_TRY(cv_require_memory(ctx, (double)count * row_bytes, "the sample"));
    coevo_alignment *made;
    CV_TRY(cv_alignment_new(ctx, &potts->layout, count, &made));
    coevo_status status = sample_model(ctx, potts, count, made->states);
    if (status == COEVO_OK)
        status = cv_alignment_label(ctx, made, NULL);
    if (status == COEVO_OK)
        *alignment = made;
    else
        coevo_alignment_free(made);
    return status;
}
