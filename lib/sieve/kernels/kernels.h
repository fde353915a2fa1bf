/* kernels.h: the sieve's inner loops, built for each instruction set. All give the same bits. */
#ifndef CV_SIEVE_KERNELS_H
#define CV_SIEVE_KERNELS_H

#include "core/context.h"

enum {
    CV_PANEL = 16,       /* columns that lie side by side in a layer */
    CV_QUAD = 4,         /* genomes that lie side by side: one 8-bit dot product's worth */
    CV_ABSENT = 64,      /* in place of a state, where a genome lacks the family */
    CV_SAMPLE_STEP = 64, /* sampled rows are compared in pieces of this many columns */
    CV_MOST_SAMPLED = 4096,
    CV_AMINO_ACIDS = 20,
    CV_BATCH_COLUMNS = 4, /* columns whose indicators are combined at once */
    CV_BATCH = CV_BATCH_COLUMNS * CV_AMINO_ACIDS,
    CV_PATCH_REACH = 4 /* residue pairs this near, in both families, support each other */
};

/* One axis of each column of a family, over all genomes, as whole numbers v times a column's scale.
 * For a column c and a genome g, v + CV_ZERO is at
 *
 *   values[c / CV_PANEL][g / CV_QUAD][c % CV_PANEL][g % CV_QUAD]
 *
 * |v| < CV_ZERO, so a byte is from 1 to 127. A column's v^2 sum to at most CV_MOST_SQUARES, so by
 * Cauchy and Schwarz any dot product fits 16 bits, and is exact even if its partial sums wrap. */
enum { CV_ZERO = 64, CV_MOST_SQUARES = INT16_MAX };
struct cv_layer {
    int64_t panels, quads;
    const int8_t *values;
    const float *scales;
    /* What CV_ZERO adds to a dot product of bytes, for each column: the sum of CV_ZERO (v +
     * CV_ZERO / 2) over all quads. */
    const int32_t *excesses;
};

/* A number for each residue pair of two families. Rows are `stride` apart, which is a multiple of
 * CV_PANEL, and are zero past `width`. */
struct cv_cells {
    int64_t height, width, stride;
    const float *squares; /* summed squares of the products of axes */
    const float *charges; /* the product of the charge axes */
    float *scratch;       /* cv_peak_scratch floats */
};

static inline int64_t cv_peak_scratch(int64_t height, int64_t stride)
{
    return (height + 3) * stride + 2 * height + 2 * CV_PATCH_REACH;
}

/* See peak.h. The peak is NaN if too few columns vary. */
struct cv_peak {
    double peak, mean_odds, cells;
};

struct cv_comparison {
    int32_t shared, different; /* columns that both rows have, and those of them that differ */
};

struct cv_sieve_kernels {
    const char *name;
    /* Sets `cells`, which has a row for each of a's padded columns, to the dot products of a's
     * columns with b's; or, with `add_squares`, adds their squares. */
    void (*multiply)(const struct cv_layer *a, const struct cv_layer *b, bool add_squares,
                     float *cells);
    struct cv_peak (*find_peak)(const struct cv_cells *cells);
    /* `width` is a multiple of CV_SAMPLE_STEP, and at most CV_MOST_SAMPLED. */
    struct cv_comparison (*compare)(const uint8_t *a, const uint8_t *b, int64_t width);
    /* A weighted sum of `count` rows of `batches`, each of CV_BATCH floats. */
    void (*combine)(const float *batches, const int32_t *rows, const float *weights, int count,
                    float *sum);
};

/* Follows the option `kernel`. */
coevo_status cv_sieve_kernels_select(coevo_context *ctx, const struct cv_sieve_kernels **kernels);

#endif
