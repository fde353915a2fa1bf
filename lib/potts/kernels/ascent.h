/* ascent.h: dual coordinate ascent on a block of sites, one site a lane.
 *
 * A step on a row adds the same vector to the couplings of every feature of that row. We keep the
 * running sum of the steps (`pending`) instead, and store the current row's features less that
 * sum. Going to the next row then touches only the sites where the two rows differ.
 */
#ifndef CV_ASCENT_H
#define CV_ASCENT_H

#include "potts/kernels/kernels.h"
#include "potts/kernels/vector.h"

/* Rows between fresh sums of the logits, which bounds their rounding drift. */
enum { SETTLE_INTERVAL = 256 };

struct walk {
    floats logits[CV_MAX_CLASSES];
    floats pending[CV_MAX_CLASSES];
};

INLINE int list_changes(const struct cv_block *block, const uint8_t *from, const uint8_t *to,
                        struct cv_change *changes)
{
    int count = 0;
    for (int32_t base = 0; base < block->stride; base += 64)
        for (uint64_t mask = differing(from + base, to + base); mask; mask &= mask - 1) {
            int32_t site = base + __builtin_ctzll(mask), first = block->first_feature[site];
            changes[count++] = (struct cv_change){site, first + from[site], first + to[site]};
        }
    return count;
}

/* `width` is a constant at each call, so that the sums stay in registers. */
INLINE void move_classes(const struct cv_block *block, struct walk *walk, int count, int first,
                         int width)
{
    floats logits[GROUP], pending[GROUP];
    floats *couplings = (floats *)block->couplings + first;
    const floats *inputs = (const floats *)block->inputs;
    const struct cv_change *changes = block->changes;
    const int64_t classes = block->classes;
#pragma GCC unroll 20
    for (int a = 0; a < width; a++) {
        logits[a] = walk->logits[first + a];
        pending[a] = walk->pending[first + a];
    }
    for (int n = 0; n < count; n++) {
        floats *from = couplings + changes[n].from * classes;
        floats *to = couplings + changes[n].to * classes;
        floats input = inputs[changes[n].site];
#pragma GCC unroll 20
        for (int a = 0; a < width; a++) {
            floats left = from[a] + input * pending[a], entered = to[a];
            from[a] = left;
            to[a] = entered - input * pending[a];
            logits[a] += entered - left;
        }
    }
#pragma GCC unroll 20
    for (int a = 0; a < width; a++)
        walk->logits[first + a] = logits[a];
}

static void move(const struct cv_block *block, struct walk *walk, int count)
{
    int groups = (block->classes + GROUP - 1) / GROUP;
    for (int first = 0; groups > 0; groups--) {
        int width = (block->classes - first) / groups;
        switch (width) {
#define WIDTH(n)                                                                                   \
    case n:                                                                                        \
        move_classes(block, walk, count, first, (n) < GROUP ? (n) : GROUP);                        \
        break
            WIDTH(1);
            WIDTH(2);
            WIDTH(3);
            WIDTH(4);
            WIDTH(5);
            WIDTH(6);
            WIDTH(7);
            WIDTH(8);
            WIDTH(9);
            WIDTH(10);
            WIDTH(11);
            WIDTH(12);
            WIDTH(13);
            WIDTH(14);
#undef WIDTH
        }
        first += width;
    }
}

/* Pays what is pending into the features of `row`, and sums its logits afresh. */
static void settle(const struct cv_block *block, struct walk *walk, const uint8_t *row)
{
    const int classes = block->classes;
    floats *fields = (floats *)block->fields;
    for (int a = 0; a < classes; a++)
        walk->logits[a] = fields[a] += block->field_scale * walk->pending[a];
    for (int64_t site = 0; site < block->sites; site++) {
        floats *feature = (floats *)block->couplings +
                          (int64_t)(block->first_feature[site] + row[site]) * classes;
        floats input = ((const floats *)block->inputs)[site];
        for (int a = 0; a < classes; a++)
            walk->logits[a] += feature[a] += input * walk->pending[a];
    }
    memset(walk->pending, 0, sizeof walk->pending);
}

/* The predicted distribution. The last entry is that of each state that is not stored. */
INLINE void predict(const floats *logits, int classes, float others, floats *predicted)
{
    floats sum = {0}, top = logits[0];
    for (int a = 0; a < classes; a++) {
        sum += logits[a];
        top = larger(top, logits[a]);
    }
    floats other = sum * (-1 / others);
    top = larger(top, other);
    predicted[classes] = exponential(other - top);
    floats total = others * predicted[classes];
    for (int a = 0; a < classes; a++)
        total += predicted[a] = exponential(logits[a] - top);
    floats scale = 1 / total;
    for (int a = 0; a <= classes; a++)
        predicted[a] *= scale;
}

/* Moves the row's dual distribution q (observed less dual) towards the predicted one p, by a Newton
 * step whose curvature is their mean; p alone diverges. Gives twice the row's duality gap, which is
 * the divergence of q from p, to second order. */
static floats step(const struct cv_block *block, struct walk *walk, int64_t row)
{
    const int classes = block->classes;
    const float others = (float)(COEVO_STATES - classes), scale = block->row_scales[row];
    floats *duals = (floats *)block->duals + row * classes;
    floats reach = *(const floats *)block->reach * scale;
    floats damping = reach * *(const floats *)block->damping;
    ints observed = widen(block->codes + row * block->stride + block->first_site);
    floats predicted[COEVO_STATES], free_step[COEVO_STATES], give[COEVO_STATES];
    predict(walk->logits, classes, others, predicted);

    floats gap = {0}, dual_sum = {0}, step_sum = {0}, give_sum = {0};
    for (int a = 0; a <= classes; a++) {
        float copies = a < classes ? 1 : others;
        floats dual = dual_sum * (-1 / others);
        if (a < classes)
            dual = duals[a];
        floats target = indicator(observed, a) - dual;
        floats residual = target - predicted[a];
        floats curvature = 0.5F * (predicted[a] + magnitude(target));
        floats stiffness = 1 + damping * curvature;
        floats inverse = 1 / (stiffness * curvature); /* one division serves both */
        floats shrink = inverse * curvature;
        free_step[a] = residual * shrink;
        give[a] = curvature * shrink;
        gap += copies * residual * residual * (inverse * stiffness);
        dual_sum += dual;
        step_sum += copies * free_step[a];
        give_sum += copies * give[a];
    }
    floats excess = step_sum / give_sum;
    for (int a = 0; a < classes; a++) {
        floats change = free_step[a] - give[a] * excess;
        duals[a] += change;
        walk->pending[a] += scale * change;
        walk->logits[a] += reach * change;
    }
    return gap;
}

INLINE void prefetch_row(const struct cv_block *block, int64_t row)
{
    for (int64_t at = 0; at < block->stride + 64; at += 64)
        __builtin_prefetch(block->codes + row * block->stride + at);
    for (int a = 0; a < block->classes; a += 64 / sizeof(floats))
        __builtin_prefetch((floats *)block->duals + row * block->classes + a, 1);
}

static void ascend(const struct cv_block *block, const int32_t *visits, int64_t count,
                   const float *shares, float *gaps)
{
    struct walk walk = {0};
    const uint8_t *at = block->codes + visits[0] * block->stride;
    floats gap = {0};
    for (int64_t n = 0; n < count; n++) {
        if (n % SETTLE_INTERVAL == 0)
            settle(block, &walk, at);
        const uint8_t *next = block->codes + visits[n] * block->stride;
        if (n + 2 < count)
            prefetch_row(block, visits[n + 2]);
        move(block, &walk, list_changes(block, at, next, block->changes));
        at = next;
        gap += 0.5F * shares[visits[n]] * step(block, &walk, visits[n]);
    }
    settle(block, &walk, at);
    for (int lane = 0; lane < LANES; lane++)
        gaps[lane] += gap[lane];
}

static void measure(const struct cv_block *block, float *norms)
{
    const floats *couplings = (const floats *)block->couplings;
    for (int64_t site = 0; site < block->sites; site++) {
        floats squares = {0};
        for (int32_t n = block->first_feature[site]; n < block->first_feature[site + 1]; n++) {
            floats feature = {0};
            for (int a = 0; a < block->classes; a++, couplings++)
                feature += *couplings * *couplings;
            squares += feature;
        }
        for (int lane = 0; lane < LANES; lane++)
            norms[site * LANES + lane] = __builtin_sqrtf(squares[lane]);
    }
}

/* The same walk without steps: a feature gets the running sum at its end less that at its start. */
static void rebuild(const struct cv_block *block, int64_t begin, int64_t end, float *couplings)
{
    const int64_t classes = block->classes, origin = block->first_feature[begin];
    floats *table = (floats *)couplings, sum[CV_MAX_CLASSES] = {{0}};
    memset(table, 0, (size_t)((block->first_feature[end] - origin) * classes) * sizeof *table);
    for (int64_t row = 0; row < block->rows; row++) {
        const uint8_t *codes = block->codes + row * block->stride;
        const floats *duals = (const floats *)block->duals + row * classes;
        bool last = (row + 1) % SETTLE_INTERVAL == 0 || row + 1 == block->rows;
        for (int a = 0; a < classes; a++)
            sum[a] += block->row_scales[row] * duals[a];
        for (int64_t base = begin; base < end; base += 64) {
            uint64_t mask =
                last ? UINT64_MAX : differing(codes + base, codes + block->stride + base);
            if (end - base < 64)
                mask &= ((uint64_t)1 << (end - base)) - 1;
            for (; mask; mask &= mask - 1) {
                int64_t site = base + __builtin_ctzll(mask);
                floats *first = table + (block->first_feature[site] - origin) * classes;
                floats *left = first + codes[site] * classes;
                for (int a = 0; a < classes; a++)
                    left[a] += sum[a];
                floats *entered = last ? NULL : first + codes[block->stride + site] * classes;
                for (int a = 0; entered && a < classes; a++)
                    entered[a] -= sum[a];
            }
        }
        if (last)
            memset(sum, 0, sizeof sum);
    }
}

#endif
