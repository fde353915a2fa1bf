/* noise.c: each block's centre, spread and tail. */
#include "scores/noise.h"

#include "core/memory.h"
#include "scores/block.h"

#include <math.h>

enum { CLIPPING_ROUNDS = 4 };

/* A column whose mean norm is below this share of the usual hardly varies, and shows no noise. */
static const double SILENT = 0.1;
/* In spreads: where contacts stop adding to the spread, and to the tail.
 */
static const double SPREAD_CLIP = 4, TAIL_CLIP = 4.5;
static const double TAIL_QUANTILE = 0.99;

/* The value that `rank` others are below. It reorders them. */
static float select_rank(float *values, int64_t count, int64_t rank)
{
    for (int64_t low = 0, high = count - 1; low < high;) {
        float pivot = values[rank];
        int64_t up = low, down = high;
        while (up <= down) {
            while (values[up] < pivot)
                up++;
            while (values[down] > pivot)
                down--;
            if (up <= down) {
                float held = values[up];
                values[up++] = values[down];
                values[down--] = held;
            }
        }
        low = down < rank ? up : low;
        high = rank < up ? down : high;
    }
    return values[rank];
}

static int64_t gather(const struct cv_score_block *block, const bool *silent, bool everything)
{
    int64_t count = 0;
    for (int64_t i = 0; i < block->height; i++)
        for (int64_t j = 0; j < block->width; j++)
            if (everything || !(cv_cell_is_local(block, i, j) || silent[block->top + i] ||
                                silent[block->left + j]))
                block->cells[count++] = block->scores->values[cv_cell(block, i, j)];
    return count;
}

static double clipped_spread(const float *cells, int64_t count, double centre)
{
    double spread = INFINITY;
    for (int round = 0; round <= CLIPPING_ROUNDS; round++) {
        double squares = 0, most = SPREAD_CLIP * spread;
        for (int64_t at = 0; at < count; at++) {
            double distance = fabs(cells[at] - centre);
            squares += distance < most ? distance * distance : most * most;
        }
        spread = sqrt(squares / (double)count);
    }
    return spread;
}

static struct cv_noise measure_bulk(const struct cv_score_block *block, const bool *silent)
{
    int64_t count = gather(block, silent, false), kept = 0;
    struct cv_noise noise = {.cells = count};
    if (count < CV_FEWEST_NOISE_CELLS)
        count = gather(block, silent, true);
    noise.centre = select_rank(block->cells, count, count / 2);
    noise.spread = clipped_spread(block->cells, count, noise.centre);
    if (!(noise.spread > 1e-9))
        return (struct cv_noise){.centre = noise.centre, .spread = 1};
    for (int64_t at = 0; at < count; at++)
        if (block->cells[at] <= noise.centre + TAIL_CLIP * noise.spread)
            block->cells[kept++] = block->cells[at];
    float high = select_rank(block->cells, kept, (int64_t)(TAIL_QUANTILE * (double)(kept - 1)));
    noise.tail = (high - noise.centre) / noise.spread;
    return noise;
}

static coevo_status find_silent_columns(coevo_context *ctx, const coevo_scores *scores,
                                        bool *silent)
{
    int64_t columns = scores->layout.columns;
    double *sums = cv_scores_norm_sums(ctx, scores), total = 0, squares = 0;
    if (!sums)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < columns; i++) {
        total += sums[i];
        squares += sums[i] * sums[i];
    }
    /* squares / total is a mean that any number of silent columns leaves unchanged. */
    for (int64_t i = 0; i < columns; i++)
        silent[i] = sums[i] * total <= SILENT * squares;
    free(sums);
    return COEVO_OK;
}

coevo_status cv_measure_noise(coevo_context *ctx, coevo_scores *scores, bool rescale)
{
    const struct cv_layout *layout = &scores->layout;
    int64_t count = layout->family_count, widest = 0;
    for (int64_t family = 0; family < count; family++)
        widest = cv_max(widest, layout->families[family].columns);
    scores->confidences = cv_alloc(ctx, layout->columns * layout->columns, sizeof(float));
    scores->noise = cv_alloc(ctx, count * count, sizeof *scores->noise);
    bool *silent = cv_alloc(ctx, layout->columns, sizeof *silent);
    float *scratch = cv_alloc(ctx, 3 * widest * widest, sizeof *scratch);
    coevo_status status = COEVO_ERR_MEMORY;
    if (scores->confidences && scores->noise && silent && scratch)
        status = find_silent_columns(ctx, scores, silent);
    for (int64_t a = 0; a < count; a++)
        for (int64_t b = a; b < count && status == COEVO_OK; b++) {
            const struct cv_family *down = &layout->families[a], *across = &layout->families[b];
            struct cv_score_block block = {scores,
                                           down->first_column,
                                           across->first_column,
                                           down->columns,
                                           across->columns,
                                           scratch,
                                           scratch + widest * widest,
                                           scratch + 2 * widest * widest};
            struct cv_noise noise = measure_bulk(&block, silent);
            cv_weigh_block(&block, &noise, rescale);
            scores->noise[a * count + b] = scores->noise[b * count + a] = noise;
            status = cv_poll(ctx);
        }
    free(silent);
    free(scratch);
    return status;
}

double cv_noise_excess(double peak, double tail, double cells)
{
    /* Normal noise has a tail of 2.33, and none is taken to be lighter. A small block's tail is
     * itself noisy, so it counts less. docs/accuracy.md says where the constants come from. */
    double heaviness = log(fmax(tail, 2.33) / 2.7) * cells / (cells + 1000);
    return log(fmax(peak - 0.5, 0.1)) - 2.6 * heaviness - 0.95;
}
