/* kernels.c: compiled once for each instruction set, which gives LANES and the name KERNELS. */
#include "scores/contacts/kernels.h"

#include <math.h>

typedef float floats __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));

/* Twelve vectors of sums fit in the registers of every set. */
enum { VECTORS = CV_CHANNELS / LANES, POINTS = 12 / VECTORS, RUN = 24 };

static inline __attribute__((always_inline)) void
apply_at(const struct cv_layer *layer, const float *from, int64_t stride, int points, float *to)
{
    for (int first = 0; first < layer->outputs; first += CV_CHANNELS) {
        floats sums[POINTS][VECTORS];
#pragma GCC unroll 12
        for (int point = 0; point < points; point++)
#pragma GCC unroll 4
            for (int part = 0; part < VECTORS; part++)
                sums[point][part] = ((const floats *)(layer->biases + first))[part];
        const float *weights = layer->weights + first;
        for (int input = 0; input < layer->inputs; input++, weights += layer->outputs) {
#pragma GCC unroll 12
            for (int point = 0; point < points; point++)
#pragma GCC unroll 4
                for (int part = 0; part < VECTORS; part++)
                    sums[point][part] +=
                        from[point * stride + input] * ((const floats *)weights)[part];
        }
#pragma GCC unroll 12
        for (int64_t point = 0; point < points; point++)
#pragma GCC unroll 4
            for (int part = 0; part < VECTORS; part++)
                ((floats *)(to + point * layer->outputs + first))[part] = sums[point][part];
    }
}

static void apply(const struct cv_layer *layer, const float *from, int64_t stride, int64_t count,
                  float *to)
{
    for (int64_t point = 0; count < POINTS && point < count; point++)
        apply_at(layer, from + point * stride, stride, 1, to + point * layer->outputs);
    for (int64_t point = 0; count >= POINTS && point < count; point += POINTS) {
        int64_t first = point + POINTS <= count ? point : count - POINTS;
        apply_at(layer, from + first * stride, stride, POINTS, to + first * layer->outputs);
    }
}

static inline floats relu(const float *values)
{
    floats value = *(const floats *)values;
    return (floats)((ints)value & (value > 0));
}

static void convolve(const struct cv_layer *layer, const float *from, int64_t stride, int dilation,
                     int64_t count, float *to)
{
    int64_t right = (int64_t)dilation * CV_CHANNELS, down = dilation * stride;
    _Alignas(64) floats taps[RUN][CV_TAPS][VECTORS];
    _Alignas(64) floats changes[RUN][VECTORS];
    for (; count > 0; count -= RUN, from += RUN * CV_CHANNELS, to += RUN * CV_CHANNELS) {
        int64_t cells = count < RUN ? count : RUN, padded = (cells + POINTS - 1) / POINTS * POINTS;
        for (int64_t cell = 0; cell < padded; cell++)
            for (int64_t part = 0; part < VECTORS; part++) {
                const float *at = from + (cell < cells ? cell : 0) * CV_CHANNELS + part * LANES;
                taps[cell][0][part] = relu(at);
                taps[cell][1][part] = relu(at - down) + relu(at - right);
                taps[cell][2][part] = relu(at + down) + relu(at + right);
                taps[cell][3][part] = relu(at - down - right);
                taps[cell][4][part] = relu(at + down + right);
                taps[cell][5][part] = relu(at - down + right) + relu(at + down - right);
            }
        for (int64_t cell = 0; cell < padded; cell += POINTS)
            apply_at(layer, (const float *)taps[cell], (int64_t)CV_TAPS * CV_CHANNELS, POINTS,
                     (float *)changes[cell]);
        for (int64_t cell = 0; cell < cells; cell++)
            for (int64_t part = 0; part < VECTORS; part++)
                ((floats *)to)[cell * VECTORS + part] =
                    ((const floats *)from)[cell * VECTORS + part] + changes[cell][part];
    }
}

static void squash(float *values, int64_t count)
{
    for (int64_t at = 0; at < count; at++)
        values[at] /= sqrtf(1 + fabsf(values[at]));
}

extern const struct cv_network_kernels KERNELS;
const struct cv_network_kernels KERNELS = {apply, convolve, squash};
