/* ascent.h: steps through a batch exactly as if the couplings were updated after every row.
 *
 * A change du of row m's dual moves row n's logits by G(n, m) du, where the Gram entry G(n, m) is
 * the number of the site's inputs in which the two rows agree, plus the field scale. So a row's
 * logits are those read before the batch, plus G times the batch's earlier steps. With few rows
 * they are G times all the duals, and need no couplings at all. Both are matrix products.
 */
#ifndef CV_ASCENT_H
#define CV_ASCENT_H

#include "potts/kernels/step.h"

/* The product keeps TILE_ROWS x TILE_CLASSES sums in registers, over a stretch of source rows whose
 * Gram entries fit the first-level cache. */
enum { TILE_ROWS = REGISTERS > 16 ? 6 : 3, TILE_CLASSES = 4, STRETCH = CV_MATCHES_PADDING };
_Static_assert((int)TILE_ROWS <= CV_LOGITS_PADDING, "a tile stays within the logits of a batch");

/* The rows whose logits are wanted. A short tile repeats its last row. */
struct targets {
    int32_t rows[TILE_ROWS];
    const uint16_t *matches[TILE_ROWS]; /* with each source */
    line *logits;
};

/* The rows that act on them: the listed ones, or all if `rows` is NULL. */
struct sources {
    const int32_t *rows;
    const line *amounts; /* [source][classes] */
};

static void count_matches(const struct cv_stripe *stripe, int32_t row, const int32_t *others,
                          int64_t count, uint16_t *matches)
{
    const uint8_t *codes = stripe->codes + row * stripe->stride;
    for (int64_t n = 0; n < count; n++) {
        const uint8_t *other = stripe->codes + (others ? others[n] : n) * stripe->stride;
        int64_t equal = stripe->sites;
        for (int64_t at = 0; at < stripe->stride; at += 64)
            equal -= __builtin_popcountll(differing(codes + at, other + at));
        matches[n] = (uint16_t)equal;
    }
}

static floats masked_gram(const struct cv_stripe *stripe, int64_t row, int64_t other, int part)
{
    const uint8_t *a = stripe->codes + row * stripe->stride,
                  *b = stripe->codes + other * stripe->stride;
    floats sum = splat(stripe->field_scale);
    for (int64_t site = 0; site < stripe->sites; site++)
        sum += ((const line *)stripe->inputs)[site].part[part] * (float)(a[site] == b[site]);
    return sum;
}

/* The Gram entries of the targets with `count` sources from `first` on. */
static void fill_gram(const struct cv_stripe *stripe, const struct targets *targets,
                      const int32_t *source_rows, int64_t first, int count, int part,
                      floats gram[STRETCH][TILE_ROWS])
{
    float shared[TILE_ROWS][STRETCH];
    ints own[TILE_ROWS];
    for (int n = 0; n < TILE_ROWS; n++) {
        own[n] = observed_codes(stripe, targets->rows[n], part);
        for (int m = 0; m < STRETCH; m++) /* `matches` are padded for this */
            shared[n][m] = (float)targets->matches[n][first + m] + stripe->field_scale;
    }
    for (int m = 0; m < count; m++) {
        int64_t source = source_rows ? source_rows[first + m] : first + m;
        ints theirs = observed_codes(stripe, source, part);
#pragma GCC unroll 6
        for (int n = 0; n < TILE_ROWS; n++)
            gram[m][n] = shared[n][m] - agreement(own[n], theirs);
        for (int n = 0; stripe->masked && n < TILE_ROWS; n++)
            gram[m][n] = masked_gram(stripe, targets->rows[n], source, part);
    }
}

/* `width` is a constant at each call, so that the sums stay in registers. */
INLINE void multiply_tile(floats gram[STRETCH][TILE_ROWS], int count, const line *amounts,
                          int64_t classes, int part, int width, line *logits)
{
    floats sums[TILE_ROWS][TILE_CLASSES] = {{{0}}};
    for (int m = 0; m < count; m++, amounts += classes) {
#pragma GCC unroll 4
        for (int a = 0; a < width; a++) {
            floats amount = amounts[a].part[part];
#pragma GCC unroll 6
            for (int n = 0; n < TILE_ROWS; n++)
                sums[n][a] += gram[m][n] * amount;
        }
    }
#pragma GCC unroll 6
    for (int n = 0; n < TILE_ROWS; n++) {
#pragma GCC unroll 4
        for (int a = 0; a < width; a++)
            logits[n * classes + a].part[part] += sums[n][a];
    }
}

/* Adds to the targets' logits what the first `total` sources give them. */
static void multiply(const struct cv_stripe *stripe, const struct targets *targets,
                     struct sources sources, int64_t total, int part)
{
    const int64_t classes = stripe->classes;
    floats gram[STRETCH][TILE_ROWS];
    for (int64_t first = 0; first < total; first += STRETCH) {
        int count = total - first < STRETCH ? (int)(total - first) : STRETCH;
        fill_gram(stripe, targets, sources.rows, first, count, part, gram);
        for (int a = 0; a < classes; a += TILE_CLASSES) {
            const line *amounts = sources.amounts + first * classes + a;
            if (classes - a >= 4)
                multiply_tile(gram, count, amounts, classes, part, 4, targets->logits + a);
            else if (classes - a == 3)
                multiply_tile(gram, count, amounts, classes, part, 3, targets->logits + a);
            else if (classes - a == 2)
                multiply_tile(gram, count, amounts, classes, part, 2, targets->logits + a);
            else
                multiply_tile(gram, count, amounts, classes, part, 1, targets->logits + a);
        }
    }
}

/* Steps through `count` visits from `first` on, each of which moves the logits of the later ones.
 */
static floats step_tile(const struct cv_stripe *stripe, const struct cv_batch *batch,
                        const struct targets *targets, int first, int count, int part)
{
    const int64_t classes = stripe->classes;
    floats gram[STRETCH][TILE_ROWS], gap = {0};
    if (!stripe->matches)
        fill_gram(stripe, targets, batch->rows, first, count, part, gram);
    for (int n = 0; n < count; n++) {
        int32_t row = targets->rows[n];
        line *steps = (line *)stripe->steps + (first + n) * classes;
        gap += 0.5F * batch->gap_weights[first + n] *
               step(stripe, row, part, targets->logits + n * classes, steps);
        for (int a = 0; stripe->matches && a < classes; a++)
            ((line *)stripe->duals)[row * classes + a].part[part] += steps[a].part[part];
        for (int later = n + 1; later < count; later++) {
            if (stripe->matches)
                gram[n][later] = (float)targets->matches[later][row] + stripe->field_scale -
                                 agreement(observed_codes(stripe, row, part),
                                           observed_codes(stripe, targets->rows[later], part));
            floats entry = gram[n][later];
            for (int a = 0; a < classes; a++)
                targets->logits[later * classes + a].part[part] += entry * steps[a].part[part];
        }
    }
    return gap;
}

static void ascend(const struct cv_stripe *stripe, const struct cv_batch *batch, float *gaps)
{
    const int64_t classes = stripe->classes;
    for (int first = 0; first < batch->count; first += TILE_ROWS) {
        int count = batch->count - first < TILE_ROWS ? batch->count - first : TILE_ROWS;
        struct targets targets = {.logits = (line *)stripe->logits + first * classes};
        for (int n = 0; n < TILE_ROWS; n++) {
            int64_t visit = first + (n < count ? n : count - 1);
            int32_t row = targets.rows[n] = batch->rows[visit];
            targets.matches[n] = stripe->matches ? stripe->matches + row * stripe->rows
                                                 : batch->matches + visit * (visit - 1) / 2;
            for (int a = 0; a < classes; a++)
                __builtin_prefetch((line *)stripe->duals + row * classes + a, 1, 2);
        }
        if (stripe->matches)
            memset(targets.logits, 0, (size_t)(TILE_ROWS * classes) * sizeof(line));
        for (int part = 0; part < PARTS; part++) {
            if (stripe->matches)
                multiply(stripe, &targets, (struct sources){NULL, (line *)stripe->duals},
                         stripe->rows, part);
            else
                multiply(stripe, &targets, (struct sources){batch->rows, (line *)stripe->steps},
                         first, part);
            ((line *)gaps)->part[part] += step_tile(stripe, batch, &targets, first, count, part);
        }
    }
}

#endif
