/* score.c: a pair's score from its two sketches, with more axes the more it promises.
 *
 * The product of axes s and t carries less the larger s + t is. So a round adds the products up to
 * some s + t, and only a pair that then scores above a fixed bar goes on to the next. The bars
 * depend on no other pair, so neither does the score.
 *
 *   score = peak (2 / mean odds) (20,000 / residue pairs)^0.09 / (1 + 8 / sqrt(shared genomes))
 *
 * Noise peaks higher where its tail is heavy, the families wide or the shared genomes few. The
 * factors level that, so that unrelated bacterial families score about 3, and a third of them reach
 * the second round and a sixth the third. They were chosen on ribosomal and enzyme families.
 */
#include "sieve/sketch.h"

#include <math.h>

static const struct round {
    int depth;  /* s + t stays below it */
    double bar; /* that a pair must have reached to get this round */
} rounds[] = {{2, -INFINITY}, {4, 3.3}, {7, 3.6}};

const double cv_usual_products = 9;

int64_t cv_scoring_floats(int64_t columns_a, int64_t columns_b)
{
    int64_t height = cv_padded_columns(columns_a), stride = cv_padded_columns(columns_b);
    return 2 * height * stride + cv_peak_scratch(height, stride);
}

static coevo_status multiply(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                             const struct cv_sketch *a, int s, const struct cv_sketch *b, int t,
                             float *cells)
{
    struct cv_layer of_a = cv_sketch_layer(a, s), of_b = cv_sketch_layer(b, t);
    kernels->multiply(&of_a, &of_b, s != CV_CHARGE_LAYER, cells);
    return cv_poll(ctx);
}

static double standardise(struct cv_peak found, int64_t shared_genomes)
{
    return found.peak * 2 / found.mean_odds * pow(20000 / found.cells, 0.09) /
           (1 + 8 / sqrt((double)shared_genomes));
}

coevo_status cv_score_sketches(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                               const struct cv_sketch *a, const struct cv_sketch *b,
                               int64_t shared_genomes, float *scratch, float *score)
{
    int64_t stride = cv_padded_columns(b->columns), size = cv_padded_columns(a->columns) * stride;
    float *squares = scratch, *charges = squares + size;
    struct cv_cells cells = {a->columns, b->columns, stride, squares, charges, charges + size};
    memset(squares, 0, (size_t)size * sizeof *squares);
    CV_TRY(multiply(ctx, kernels, a, CV_CHARGE_LAYER, b, CV_CHARGE_LAYER, charges));
    double reached = 0;
    int depth = 0;
    for (size_t at = 0; at < sizeof rounds / sizeof *rounds && reached >= rounds[at].bar; at++) {
        for (; depth < rounds[at].depth; depth++)
            for (int s = 0; s <= depth; s++)
                if (s < CV_AXES && depth - s < CV_AXES)
                    CV_TRY(multiply(ctx, kernels, a, s, b, depth - s, squares));
        reached = standardise(kernels->find_peak(&cells), shared_genomes);
    }
    *score = isfinite(reached) ? (float)reached : -INFINITY;
    return COEVO_OK;
}
