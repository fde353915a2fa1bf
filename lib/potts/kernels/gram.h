/* gram.h: the same ascent for a wide alignment, without couplings.
 *
 * A row's logits are a sum of all rows' duals, weighted by the columns that they share with it. For
 * a batch of rows that is a matrix product, which runs from registers, whereas the couplings of
 * thousands of columns would come from main memory.
 */
#ifndef CV_GRAM_H
#define CV_GRAM_H

#include "potts/kernels/ascent.h"

/* The product works on TILE_ROWS x TILE_CLASSES sums, over a stretch of duals that fits the cache.
 */
enum { TILE_ROWS = GROUP > 7 ? 6 : 3, TILE_CLASSES = 4, BATCH = 48, STRETCH = 96 };

static void fill_gram(const struct cv_block *block, int64_t row, float *gram)
{
    const uint8_t *codes = block->codes + row * block->stride;
    for (int64_t other = 0; other < block->rows; other++) {
        int64_t shared = block->sites;
        for (int64_t at = 0; at < block->stride; at += 64)
            shared -= __builtin_popcountll(
                differing(codes + at, block->codes + other * block->stride + at));
        gram[other] = ((float)shared + block->field_scale) * block->row_scales[other];
    }
}

/* `width` is a constant at each call, so that the sums stay in registers. */
INLINE void multiply_tile(const struct cv_block *block, const float *const *grams, int64_t begin,
                          int64_t end, int first, int width, floats (*logits)[CV_MAX_CLASSES])
{
    floats sums[TILE_ROWS][TILE_CLASSES] = {{{0}}};
    const floats *duals = (const floats *)block->duals + begin * block->classes + first;
    for (int64_t other = begin; other < end; other++, duals += block->classes) {
#pragma GCC unroll 6
        for (int n = 0; n < TILE_ROWS; n++) {
#pragma GCC unroll 4
            for (int a = 0; a < width; a++)
                sums[n][a] += grams[n][other] * duals[a];
        }
    }
#pragma GCC unroll 6
    for (int n = 0; n < TILE_ROWS; n++) {
#pragma GCC unroll 4
        for (int a = 0; a < width; a++)
            logits[n][first + a] += sums[n][a];
    }
}

static void multiply(const struct cv_block *block, const float *const *grams, int count,
                     floats (*logits)[CV_MAX_CLASSES])
{
    for (int64_t begin = 0; begin < block->rows; begin += STRETCH) {
        int64_t end = begin + STRETCH < block->rows ? begin + STRETCH : block->rows;
        for (int n = 0; n < count; n++)
            for (int at = STRETCH; at < 2 * STRETCH && begin + at < block->rows; at += 16)
                __builtin_prefetch(grams[n] + begin + at, 0, 2);
        for (int first = 0; first < block->classes; first += TILE_CLASSES)
            for (int n = 0; n < count; n += TILE_ROWS) {
                int left = block->classes - first;
                if (left >= 4)
                    multiply_tile(block, grams + n, begin, end, first, 4, logits + n);
                else if (left == 3)
                    multiply_tile(block, grams + n, begin, end, first, 3, logits + n);
                else if (left == 2)
                    multiply_tile(block, grams + n, begin, end, first, 2, logits + n);
                else
                    multiply_tile(block, grams + n, begin, end, first, 1, logits + n);
            }
    }
}

/* The shared columns include a lane's own site, which must not feed it. `own` holds what that adds
 * to the logits of the rows with each state there. */
static void add_to_own(const struct cv_block *block, int64_t row, const floats *amounts,
                       float scale, floats (*own)[CV_MAX_CLASSES])
{
    ints observed = widen(block->codes + row * block->stride + block->first_site);
    for (int code = 0; code <= block->classes; code++) {
        floats share = indicator(observed, code) * scale;
        for (int a = 0; a < block->classes; a++)
            own[code][a] += share * amounts[a];
    }
}

static floats step_batch(const struct cv_block *block, const int32_t *visits, int count,
                         const float *shares, floats (*own)[CV_MAX_CLASSES])
{
    const float *grams[BATCH];
    floats logits[BATCH][CV_MAX_CLASSES] = {{{0}}}, gap = {0};
    for (int n = 0; n < BATCH; n++)
        grams[n] = block->gram + visits[n < count ? n : 0] * block->rows;
    multiply(block, grams, count, logits);
    for (int n = 0; n < count; n++) {
        int32_t row = visits[n];
        struct walk walk = {0};
        memcpy(walk.logits, logits[n], sizeof walk.logits);
        ints observed = widen(block->codes + row * block->stride + block->first_site);
        for (int code = 0; code <= block->classes; code++)
            for (int a = 0; a < block->classes; a++)
                walk.logits[a] -= indicator(observed, code) * own[code][a];
        gap += 0.5F * shares[row] * step(block, &walk, row);
        add_to_own(block, row, walk.pending, 1, own);
        for (int later = n + 1; later < count; later++) {
            float shared = grams[later][row] / block->row_scales[row];
            for (int a = 0; a < block->classes; a++)
                logits[later][a] += shared * walk.pending[a];
        }
    }
    return gap;
}

static void ascend_gram(const struct cv_block *block, const int32_t *visits, int64_t count,
                        const float *shares, float *gaps)
{
    floats own[COEVO_STATES][CV_MAX_CLASSES] = {{{0}}}, gap = {0};
    for (int64_t row = 0; row < block->rows; row++)
        add_to_own(block, row, (const floats *)block->duals + row * block->classes,
                   block->row_scales[row], own);
    for (int64_t done = 0; done < count; done += BATCH)
        gap += step_batch(block, visits + done, (int)(count - done < BATCH ? count - done : BATCH),
                          shares, own);
    for (int a = 0; a < block->classes; a++) {
        floats sum = {0};
        for (int code = 0; code <= block->classes; code++)
            sum += own[code][a];
        ((floats *)block->fields)[a] = block->field_scale * sum;
    }
    for (int lane = 0; lane < LANES; lane++)
        gaps[lane] += gap[lane];
}

#endif
