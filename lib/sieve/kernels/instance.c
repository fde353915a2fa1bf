/* instance.c: compiled once for each instruction set, with that set's flags. The dot products are
 * written for each; the other loops are plain C that the compiler vectorises. */
#include "sieve/kernels/dot.h"
#include "sieve/kernels/peak.h"

/* A few of b's panels stay in the second-level cache while all of a's pass by. */
static void multiply(const struct cv_layer *a, const struct cv_layer *b, bool add_squares,
                     float *restrict cells)
{
    int64_t panel_bytes = a->quads * STEP, stride = b->panels * CV_PANEL;
    for (int64_t first = 0, panels; first < b->panels; first += panels) {
        int64_t left = b->panels - first;
        panels = left <= TILE_PANELS ? left : left == TILE_PANELS + 1 ? left / 2 : TILE_PANELS;
        const float *scales = b->scales + first * CV_PANEL;
        const int32_t *excesses = b->excesses + first * CV_PANEL;
        for (int64_t top = 0; top < a->panels * CV_PANEL; top += TILE_ROWS) {
            int32_t tile[TILE_ROWS][TILE_PANELS * CV_PANEL];
            dot_tile(a->values + top / CV_PANEL * panel_bytes + top % CV_PANEL * CV_QUAD,
                     b->values + first * panel_bytes, (int)panels, a->quads, tile);
            for (int row = 0; row < TILE_ROWS; row++) {
                float *out = cells + (top + row) * stride + first * CV_PANEL;
                float scale = a->scales[top + row];
                int32_t excess = a->excesses[top + row];
                for (int64_t j = 0; j < panels * CV_PANEL; j++) {
                    int16_t dot = (int16_t)(tile[row][j] - excess - excesses[j]);
                    float product = (float)dot * scale * scales[j];
                    out[j] = add_squares ? out[j] + product * product : product;
                }
            }
        }
    }
}

static struct cv_comparison compare(const uint8_t *a, const uint8_t *b, int64_t width)
{
    uint8_t shared[CV_SAMPLE_STEP] = {0}, different[CV_SAMPLE_STEP] = {0};
    for (int64_t at = 0; at < width; at += CV_SAMPLE_STEP) {
        KEEP_LOOP
        for (int lane = 0; lane < CV_SAMPLE_STEP; lane++) {
            uint8_t x = a[at + lane], y = b[at + lane], both = (uint8_t)(x | y) < CV_ABSENT;
            shared[lane] = (uint8_t)(shared[lane] + both);
            different[lane] = (uint8_t)(different[lane] + (both & (x != y)));
        }
    }
    uint16_t totals[2] = {0, 0};
    for (int lane = 0; lane < CV_SAMPLE_STEP; lane++) {
        totals[0] = (uint16_t)(totals[0] + shared[lane]);
        totals[1] = (uint16_t)(totals[1] + different[lane]);
    }
    return (struct cv_comparison){totals[0], totals[1]};
}

static void combine(const float *batches, const int32_t *rows, const float *weights, int count,
                    float *sum)
{
    typedef float floats __attribute__((vector_size(VECTOR_BYTES), aligned(4), may_alias));
    enum { VECTORS = CV_BATCH * sizeof(float) / VECTOR_BYTES };
    floats sums[VECTORS] = {0};
    for (int term = 0; term < count; term++) {
        const floats *batch = (const floats *)(batches + (int64_t)rows[term] * CV_BATCH);
        UNROLL
        for (int at = 0; at < VECTORS; at++)
            sums[at] += weights[term] * batch[at];
    }
    memcpy(sum, sums, sizeof sums);
}

extern const struct cv_sieve_kernels KERNELS;
const struct cv_sieve_kernels KERNELS = {KERNEL_NAME, multiply, find_peak, compare, combine};
