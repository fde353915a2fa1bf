/* sketch.h: a family as a few 8-bit axes for each column, and the score of two such sketches. */
#ifndef CV_SIEVE_SKETCH_H
#define CV_SIEVE_SKETCH_H

#include "sieve/kinship.h"

/* Layer k holds each column's k-th principal axis, and the last layer its charge. */
enum { CV_AXES = 6, CV_CHARGE_LAYER = CV_AXES, CV_LAYERS = CV_AXES + 1 };

/* The bytes are, for each layer: the scales, the excesses and the values of a cv_layer. */
struct cv_sketch {
    int64_t columns, genomes;
    const uint8_t *bytes;
};

static inline int64_t cv_padded_columns(int64_t columns)
{
    return (columns + CV_PANEL - 1) / CV_PANEL * CV_PANEL;
}

static inline int64_t cv_sketch_bytes(int64_t columns, int64_t genomes)
{
    int64_t padded_genomes = (genomes + CV_QUAD - 1) / CV_QUAD * CV_QUAD;
    return CV_LAYERS * cv_padded_columns(columns) * (padded_genomes + 8);
}

static inline struct cv_layer cv_sketch_layer(const struct cv_sketch *sketch, int number)
{
    int64_t width = cv_padded_columns(sketch->columns);
    const uint8_t *start =
        sketch->bytes + cv_sketch_bytes(sketch->columns, sketch->genomes) / CV_LAYERS * number;
    return (struct cv_layer){.panels = width / CV_PANEL,
                             .quads = (sketch->genomes + CV_QUAD - 1) / CV_QUAD,
                             .scales = (const void *)start,
                             .excesses = (const void *)(start + 4 * width),
                             .values = (const void *)(start + 8 * width)};
}

/* sketch.c */

/* Sets a cleared column of a layer to the `count` values of `axis`, at `genomes`. */
void cv_round_axis(const struct cv_layer *layer, int64_t column, const float *axis,
                   const int32_t *genomes, int64_t count);

/* Sets all of a sketch's values and scales to zero. */
void cv_clear_sketch(const struct cv_sketch *sketch);

/* What making one takes besides its own bytes. */
double cv_sketching_memory(int64_t genomes);

/* Fills cv_sketch_bytes bytes. Call it from a task of cv_parallel_blas. */
coevo_status cv_make_sketch(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                            const struct cv_genomes *genomes, const struct cv_kinship *kinship,
                            int64_t family, uint8_t *bytes);

/* score.c */

/* The mean number of products of layers that an unrelated pair takes. */
extern const double cv_usual_products;

/* How many floats of scratch a pair takes. */
int64_t cv_scoring_floats(int64_t columns_a, int64_t columns_b);

/* Sets the pair's score: -INFINITY if too few of its columns vary. */
coevo_status cv_score_sketches(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                               const struct cv_sketch *a, const struct cv_sketch *b,
                               int64_t shared_genomes, float *scratch, float *score);

#endif
