/* strength.c: a residue pair's strength and confidence, and its block's peak.
 *
 * A standard score z is taken as log odds of a contact. Contacts come in patches, so a pair's prior
 * odds grow with the mean odds of its neighbours, and with those of the rest of its block.
 */
#include "core/memory.h"
#include "scores/block.h"
#include "scores/noise.h"

#include <math.h>

enum { NEIGHBOURS = (2 * CV_REACH + 1) * (2 * CV_REACH + 1) - 1 };

/* The largest z that counts in another pair's support, so that one chance coupling cannot raise
 * many. The mean odds of noise, so clipped, are about 3 and 2.5. */
static const float NEAR_CLIP = 5, FAR_CLIP = 10;

/* Leaves z in `cells`, and the neighbours' support in `odds`. */
static void support_by_neighbours(const struct cv_score_block *block, const struct cv_noise *noise)
{
    int64_t height = block->height, width = block->width;
    for (int64_t i = 0; i < height; i++) {
        float *cells = block->cells + i * width, *odds = block->odds + i * width;
        for (int64_t j = 0; j < width; j++) {
            cells[j] = (float)((block->scores->values[cv_cell(block, i, j)] - noise->centre) /
                               noise->spread);
            odds[j] = cv_cell_is_local(block, i, j) ? 0 : expf(fminf(cells[j], NEAR_CLIP));
        }
        for (int64_t j = 0; j < width; j++) {
            float sum = 0;
            for (int64_t near = cv_max(0, j - CV_REACH); near < cv_min(width, j + CV_REACH + 1);
                 near++)
                sum += odds[near];
            block->sums[i * width + j] = sum;
        }
    }
    for (int64_t i = 0; i < height; i++)
        for (int64_t j = 0; j < width; j++) {
            float sum = -block->odds[i * width + j];
            for (int64_t near = cv_max(0, i - CV_REACH); near < cv_min(height, i + CV_REACH + 1);
                 near++)
                sum += block->sums[near * width + j];
            block->odds[i * width + j] = 2 * logf(1 + sum / (3 * NEIGHBOURS));
        }
}

static float far_odds(const struct cv_score_block *block, int64_t i, int64_t j)
{
    float z = block->cells[i * block->width + j];
    return cv_cell_is_local(block, i, j) ? 0 : expf(z < FAR_CLIP ? z : FAR_CLIP);
}

/* Leaves z plus the neighbours' support in `cells`, and the whole strength in `sums`. */
static void support_by_block(const struct cv_score_block *block)
{
    int64_t count = block->height * block->width;
    double total = 0;
    for (int64_t i = 0; i < block->height; i++)
        for (int64_t j = 0; j < block->width; j++)
            total += block->sums[i * block->width + j] = far_odds(block, i, j);
    for (int64_t at = 0; at < count; at++) {
        double others = (total - block->sums[at]) / (2.5 * (double)count);
        block->cells[at] += block->odds[at];
        block->sums[at] = block->cells[at] + logf(others > 0.1 ? (float)others : 0.1F);
    }
}

/* A soft maximum, less the part that comes from the block's size: half the log mean of e^2s. */
static double find_peak(const struct cv_score_block *block)
{
    float best = 0;
    double sum = 0;
    for (int64_t i = 0; i < block->height; i++)
        for (int64_t j = 0; j < block->width; j++) {
            float strength = block->sums[i * block->width + j];
            if (cv_cell_is_local(block, i, j))
                continue;
            if (strength > best) {
                sum *= expf(2 * (best - strength));
                best = strength;
            }
            sum += expf(2 * (strength - best));
        }
    return best + 0.5 * log(fmax(sum, 1e-30) / (double)(block->height * block->width));
}

/* The log odds of a contact are offset + slope * log(z + the neighbours' support), from logistic
 * regressions on the ribosome. The offset falls in a block that shows little but noise. */
struct calibration {
    float offset, slope;
};

static struct calibration calibrate(const struct cv_score_block *block,
                                    const struct cv_noise *noise)
{
    if (block->scores->effective_rows < CV_FEWEST_EFFECTIVE_ROWS ||
        noise->cells < CV_FEWEST_NOISE_CELLS)
        return (struct calibration){NAN, 0};
    float excess = (float)cv_noise_excess(noise->peak, noise->tail, (double)noise->cells);
    if (block->top == block->left)
        return (struct calibration){-4.7F + 4.2F * fminf(excess - 0.8F, 0), 3};
    return (struct calibration){-9.3F + 4.2F * fminf(excess - 1.3F, 0), 4.6F};
}

void cv_weigh_block(const struct cv_score_block *block, struct cv_noise *noise, bool rescale)
{
    support_by_neighbours(block, noise);
    support_by_block(block);
    noise->peak = find_peak(block);
    struct calibration law = calibrate(block, noise);
    coevo_scores *scores = block->scores;
    for (int64_t i = 0; i < block->height; i++)
        for (int64_t j = block->top == block->left ? i + 1 : 0; j < block->width; j++) {
            int64_t at = cv_cell(block, i, j);
            int64_t mirrored = (block->left + j) * scores->layout.columns + block->top + i;
            float supported = block->cells[i * block->width + j];
            float log_odds = law.offset + law.slope * logf(supported > 1 ? supported : 1);
            scores->confidences[at] = scores->confidences[mirrored] = 1 / (1 + expf(-log_odds));
            if (rescale)
                scores->values[at] = scores->values[mirrored] = block->sums[i * block->width + j];
        }
}
