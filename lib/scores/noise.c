/* noise.c: each block's centre, spread and tail, the support of neighbours, and the peak. */
#include "scores/noise.h"

#include "core/memory.h"

#include <math.h>

enum {
    /* Columns this near in a chain, about one turn of a helix, tend to touch the same partners.
     * Within a family they are coupled anyway, and so are neither noise nor support. */
    REACH = 4,
    NEIGHBOURS = (2 * REACH + 1) * (2 * REACH + 1) - 1,
    CLIPPING_ROUNDS = 4,
};

/* A column whose mean norm is below this share of the usual hardly varies, and shows no noise. */
static const double SILENT = 0.1;
/* In spreads: where contacts stop adding to the spread, to the tail, and to a neighbour's support.
 */
static const double SPREAD_CLIP = 4, TAIL_CLIP = 4.5, SUPPORT_CLIP = 5;
static const double TAIL_QUANTILE = 0.99;

struct block {
    coevo_scores *scores;
    const bool *silent; /* by column */
    int64_t top, left, height, width;
    float *cells, *odds, *sums; /* height x width each */
};

static float *value_at(const struct block *block, int64_t i, int64_t j)
{
    return &block->scores
                ->values[(block->top + i) * block->scores->layout.columns + block->left + j];
}

static bool is_local(const struct block *block, int64_t i, int64_t j)
{
    return block->top == block->left && llabs(i - j) <= REACH;
}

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

static int64_t gather(const struct block *block, bool everything)
{
    int64_t count = 0;
    for (int64_t i = 0; i < block->height; i++)
        for (int64_t j = 0; j < block->width; j++)
            if (everything || !(is_local(block, i, j) || block->silent[block->top + i] ||
                                block->silent[block->left + j]))
                block->cells[count++] = *value_at(block, i, j);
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

static struct cv_noise measure_bulk(const struct block *block)
{
    int64_t count = gather(block, false), kept = 0;
    struct cv_noise noise = {.cells = count};
    if (count < CV_FEWEST_NOISE_CELLS)
        count = gather(block, true);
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

/* Leaves in `cells` each pair's strength. A standard score z is taken as log odds of a contact, and
 * a pair's prior odds grow with its neighbours' mean odds, which are about 3 in pure noise. */
static void add_support(const struct block *block, const struct cv_noise *noise)
{
    int64_t height = block->height, width = block->width;
    for (int64_t i = 0; i < height; i++) {
        float *cells = block->cells + i * width, *odds = block->odds + i * width;
        for (int64_t j = 0; j < width; j++) {
            cells[j] = (float)((*value_at(block, i, j) - noise->centre) / noise->spread);
            odds[j] = is_local(block, i, j) ? 0 : expf(fminf(cells[j], (float)SUPPORT_CLIP));
        }
        for (int64_t j = 0; j < width; j++) {
            float sum = 0;
            for (int64_t near = cv_max(0, j - REACH); near < cv_min(width, j + REACH + 1); near++)
                sum += odds[near];
            block->sums[i * width + j] = sum;
        }
    }
    for (int64_t i = 0; i < height; i++)
        for (int64_t j = 0; j < width; j++) {
            float sum = -block->odds[i * width + j];
            for (int64_t near = cv_max(0, i - REACH); near < cv_min(height, i + REACH + 1); near++)
                sum += block->sums[near * width + j];
            block->cells[i * width + j] += 2 * logf(1 + sum / (3 * NEIGHBOURS));
        }
}

/* A soft maximum, less the part that comes from the block's size: half the log mean of e^2s. */
static double find_peak(const float *strengths, int64_t count)
{
    float best = strengths[0];
    for (int64_t at = 1; at < count; at++)
        best = strengths[at] > best ? strengths[at] : best;
    double sum = 0;
    for (int64_t at = 0; at < count; at++)
        sum += expf(2 * (strengths[at] - best));
    return best + 0.5 * log(sum / (double)count);
}

static struct cv_noise measure_block(const struct block *block, bool rescale)
{
    struct cv_noise noise = measure_bulk(block);
    add_support(block, &noise);
    noise.peak = find_peak(block->cells, block->height * block->width);
    float *values = block->scores->values;
    int64_t columns = block->scores->layout.columns;
    for (int64_t i = 0; rescale && i < block->height; i++)
        for (int64_t j = block->top == block->left ? i + 1 : 0; j < block->width; j++)
            values[(block->left + j) * columns + block->top + i] = *value_at(block, i, j) =
                block->cells[i * block->width + j];
    return noise;
}

static coevo_status find_silent_columns(coevo_context *ctx, const coevo_scores *scores,
                                        bool *silent)
{
    int64_t columns = scores->layout.columns;
    double *sums = cv_alloc(ctx, columns, sizeof *sums), total = 0, squares = 0;
    if (!sums)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < columns; i++) {
        for (int64_t j = 0; j < columns; j++)
            sums[i] += scores->norms[i * columns + j];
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
    scores->rescaled = rescale;
    scores->noise = cv_alloc(ctx, count * count, sizeof *scores->noise);
    bool *silent = cv_alloc(ctx, layout->columns, sizeof *silent);
    float *scratch = cv_alloc(ctx, 3 * widest * widest, sizeof *scratch);
    coevo_status status = COEVO_ERR_MEMORY;
    if (scores->noise && silent && scratch)
        status = find_silent_columns(ctx, scores, silent);
    for (int64_t a = 0; a < count; a++)
        for (int64_t b = a; b < count && status == COEVO_OK; b++) {
            const struct cv_family *down = &layout->families[a], *across = &layout->families[b];
            struct block block = {scores,
                                  silent,
                                  down->first_column,
                                  across->first_column,
                                  down->columns,
                                  across->columns,
                                  scratch,
                                  scratch + widest * widest,
                                  scratch + 2 * widest * widest};
            scores->noise[a * count + b] = scores->noise[b * count + a] =
                measure_block(&block, rescale);
            status = cv_poll(ctx);
        }
    free(silent);
    free(scratch);
    return status;
}

double cv_noise_excess(double peak, double tail)
{
    /* A regression over unrelated pairs, real and simulated, of 60 to 4,400 rows. Normal noise has
     * a tail of 2.33, and no noise is taken to be lighter. */
    return log(fmax(peak - 1.5, 0.1)) - 6.5 * log(fmax(tail, 2.33) / 2.67);
}
