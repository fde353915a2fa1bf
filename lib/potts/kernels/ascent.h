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

/* How many visits read the duals together. */
enum { SHALLOW_VISITS = 48 };

/* A batch, or a part of one. */
struct visits {
    int count;
    const int32_t *rows;
    const float *gap_weights;
    const uint16_t *matches;
};

/* The rows whose logits are wanted. A short tile repeats its last row. */
struct targets {
    int count;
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

/* Adds to the targets' logits what a stretch of the first `total` sources gives them. */
static void multiply(const struct cv_stripe *stripe, const struct targets *targets,
                     struct sources sources, int64_t first, int64_t total, int part)
{
    const int64_t classes = stripe->classes;
    floats gram[STRETCH][TILE_ROWS];
    int count = (int)cv_min(total - first, STRETCH);
    fill_gram(stripe, targets, sources.rows, first, count, part, gram);
    for (int a = 0; a < classes; a += TILE_CLASSES) {
        const line *amounts = sources.amounts + first * classes + a;
        if (classes - a >= TILE_CLASSES)
            multiply_tile(gram, count, amounts, classes, part, TILE_CLASSES, targets->logits + a);
        else
            multiply_tile(gram, count, amounts, classes, part, 2, targets->logits + a);
    }
}

/* The tile of visits from `first` on, without its `matches`. */
static struct targets tile_at(const struct cv_stripe *stripe, const struct visits *visits,
                              int first)
{
    struct targets targets = {.count = (int)cv_min(visits->count - first, TILE_ROWS),
                              .logits = (line *)stripe->logits + (int64_t)first * stripe->classes};
    for (int n = 0; n < TILE_ROWS; n++)
        targets.rows[n] = visits->rows[first + cv_min(n, targets.count - 1)];
    return targets;
}

/* Steps through a tile of visits from `first` on, each of which moves the later ones' logits. */
static floats step_tile(const struct cv_stripe *stripe, const struct visits *visits,
                        const struct targets *targets, int first, int part)
{
    const int64_t classes = stripe->classes;
    floats gram[STRETCH][TILE_ROWS], gap = {0};
    fill_gram(stripe, targets, visits->rows, first, targets->count, part, gram);
    for (int n = 0; n < targets->count; n++) {
        line *steps = (line *)stripe->steps + (first + n) * classes;
        gap += 0.5F * visits->gap_weights[first + n] *
               step(stripe, targets->rows[n], part, targets->logits + n * classes, steps);
        for (int later = n + 1; later < targets->count; later++)
            for (int a = 0; a < classes; a++)
                targets->logits[later * classes + a].part[part] +=
                    gram[n][later] * steps[a].part[part];
    }
    return gap;
}

static void step_through(const struct cv_stripe *stripe, const struct visits *visits, line *gaps)
{
    const struct sources earlier = {visits->rows, (line *)stripe->steps};
    for (int first = 0; first < visits->count; first += TILE_ROWS) {
        struct targets targets = tile_at(stripe, visits, first);
        for (int n = 0; n < TILE_ROWS; n++) {
            int64_t visit = first + cv_min(n, targets.count - 1);
            targets.matches[n] = visits->matches + visit * (visit - 1) / 2;
            const line *duals = (line *)stripe->duals + (int64_t)targets.rows[n] * stripe->classes;
            for (int a = 0; a < stripe->classes; a++)
                __builtin_prefetch(duals + a, 1, 2);
        }
        for (int part = 0; part < PARTS; part++) {
            for (int source = 0; source < first; source += STRETCH)
                multiply(stripe, &targets, earlier, source, first, part);
            gaps->part[part] += step_tile(stripe, visits, &targets, first, part);
        }
    }
}

/* The duals outgrow the cache, so each stretch of them serves all the visits' tiles. */
static void read_from_duals(const struct cv_stripe *stripe, const struct visits *visits)
{
    const struct sources all = {NULL, (line *)stripe->duals};
    memset(stripe->logits, 0, (size_t)visits->count * (size_t)stripe->classes * sizeof(line));
    for (int64_t source = 0; source < stripe->rows; source += STRETCH)
        for (int first = 0; first < visits->count; first += TILE_ROWS) {
            struct targets targets = tile_at(stripe, visits, first);
            for (int n = 0; n < TILE_ROWS; n++) {
                targets.matches[n] = stripe->matches + targets.rows[n] * stripe->rows;
                const uint16_t *next = targets.matches[n] + cv_min(source + STRETCH, stripe->rows);
                __builtin_prefetch(next + STRETCH / 2 - 1);
                __builtin_prefetch(next + STRETCH - 1);
            }
            for (int part = 0; part < PARTS; part++)
                multiply(stripe, &targets, all, source, stripe->rows, part);
        }
}

static void step_without_couplings(const struct cv_stripe *stripe, struct visits visits, line *gaps)
{
    uint16_t matches[SHALLOW_VISITS * SHALLOW_VISITS / 2 + CV_MATCHES_PADDING] = {0};
    for (int n = 0, at = 0; n < visits.count; n++)
        for (int m = 0; m < n; m++)
            matches[at++] = stripe->matches[visits.rows[n] * stripe->rows + visits.rows[m]];
    visits.matches = matches;
    read_from_duals(stripe, &visits);
    step_through(stripe, &visits, gaps);
    const line *steps = (line *)stripe->steps;
    for (int n = 0; n < visits.count; n++) {
        line *duals = (line *)stripe->duals + (int64_t)visits.rows[n] * stripe->classes;
        for (int a = 0; a < stripe->classes; a++, steps++)
            EACH_PART(p)
                duals[a].part[p] += steps->part[p];
    }
}

static void ascend(const struct cv_stripe *stripe, const struct cv_batch *batch, float *gaps)
{
    if (!stripe->matches) {
        struct visits all = {batch->count, batch->rows, batch->gap_weights, batch->matches};
        step_through(stripe, &all, (line *)gaps);
        return;
    }
    for (int first = 0; first < batch->count; first += SHALLOW_VISITS) {
        struct visits some = {.count = (int)cv_min(batch->count - first, SHALLOW_VISITS),
                              .rows = batch->rows + first,
                              .gap_weights = batch->gap_weights + first};
        step_without_couplings(stripe, some, (line *)gaps);
    }
}

#endif
