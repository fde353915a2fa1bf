/* schedule.c: a round visits a sample of the rows, in shuffled runs along the tour.
 *
 * Heavy rows converge slowest, so they are sampled most. Within a run each move is cheap, and a run
 * is light enough that its alike rows do not slow the ascent as a fixed order would.
 */
#include "potts/plm/schedule.h"

#include "core/memory.h"

#include <math.h>

/* A row's stiffness is how far its logits move for a unit change of its dual. These are flat
 * optima: halving or doubling one changes the time little. */
static const float STIFFNESS_OF_DOUBLE_RATE = 20, RUN_STIFFNESS = 15, RUN_HEAVIEST_ROWS = 2;
static const float LOWEST_RATE = 0.1F;

static void set_rates(struct cv_schedule *schedule, const struct cv_block *block)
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

int64_t cv_schedule_round(struct cv_schedule *schedule, const struct cv_block *block)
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
        schedule->runs[run_count++] = (struct cv_run){begin, end};
    }
    int32_t *visit = schedule->visits;
    while (run_count > 0) {
        struct cv_run *drawn = &schedule->runs[cv_random_below(&schedule->random, run_count)];
        bool backwards = cv_random_bits(&schedule->random) & 1;
        for (int32_t n = 0; n < drawn->end - drawn->begin; n++)
            *visit++ = schedule->sample[backwards ? drawn->end - 1 - n : drawn->begin + n];
        *drawn = schedule->runs[--run_count];
    }
    return count;
}

coevo_status cv_schedule_start(coevo_context *ctx, const struct cv_block *block,
                               struct cv_schedule *schedule)
{
    *schedule = (struct cv_schedule){
        .random = cv_random_stream((uint64_t)ctx->options.seed, (uint64_t)block->first_site),
        .rates = cv_alloc(ctx, 3 * block->rows, sizeof *schedule->rates),
        .sample = cv_alloc(ctx, 2 * block->rows, sizeof *schedule->sample),
        .runs = cv_alloc(ctx, block->rows, sizeof *schedule->runs),
    };
    if (!schedule->rates || !schedule->sample || !schedule->runs)
        return COEVO_ERR_MEMORY;
    schedule->phases = schedule->rates + block->rows;
    schedule->shares = schedule->phases + block->rows;
    schedule->visits = schedule->sample + block->rows;
    set_rates(schedule, block);
    return COEVO_OK;
}

void cv_schedule_free(struct cv_schedule *schedule)
{
    free(schedule->rates);
    free(schedule->sample);
    free(schedule->runs);
}
