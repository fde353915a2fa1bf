/* kernels.h: the network's inner loops, built from one source for each instruction set. */
#ifndef CV_NETWORK_KERNELS_H
#define CV_NETWORK_KERNELS_H

#include "core/context.h"

/* A filter that equals its transpose has six distinct taps: the centre; the two cells before it on
 * the axes; the two after it; the diagonal's cell before it; the one after it; the antidiagonal. */
enum { CV_CHANNELS = 16, CV_TAPS = 6 };

/* y = bias + x W. `outputs` is a multiple of CV_CHANNELS. */
struct cv_layer {
    int inputs, outputs;
    const float *weights; /* inputs x outputs */
    const float *biases;
};

struct cv_network_kernels {
    /* Applies a layer at `count` points, whose inputs start `stride` floats apart. */
    void (*apply)(const struct cv_layer *layer, const float *from, int64_t stride, int64_t count,
                  float *to);

    /* to = from + layer(taps of relu(from)), along a row of `count` cells of CV_CHANNELS. The taps
     * lie `dilation` cells apart in rows of `stride` floats. */
    void (*convolve)(const struct cv_layer *layer, const float *from, int64_t stride, int dilation,
                     int64_t count, float *to);

    /* x becomes x / sqrt(1 + |x|). */
    void (*squash)(float *values, int64_t count);
};

/* The kernels that go with the option `kernel`. */
coevo_status cv_network_kernels_select(coevo_context *ctx,
                                       const struct cv_network_kernels **kernels);

#endif
