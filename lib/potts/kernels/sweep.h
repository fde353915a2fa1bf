/* sweep.h: one pass over the features that a batch lists for a panel, for two classes.
 *
 * With x(n, f) = 1 where row n has feature f, writing and reading are
 *
 *     W(f) += sum_n x(n, f) du(n)        z(n) = h + sum_f x(n, f) W(f)
 *
 * Four things make them cheap.
 * - A feature's lines come from memory once for the batch, and not once for each row.
 * - A site's commonest state c is never listed. W(c) gets all the steps less those of the site's
 *   other features, and a row reads W(c) plus its difference from it.
 * - Relatives that share a feature count once, through the sums over the subsets of their group:
 *   the "Four Russians" of Arlazarov, Dinic, Kronrod and Faradzev, Soviet Math. Dokl. 11, 1970.
 * - The sums are of whole numbers, and where 16 bits are enough, two classes share a word.
 */
#ifndef CV_SWEEP_H
#define CV_SWEEP_H

#include "potts/kernels/subsets.h"

/* One feature's couplings into two classes. */
typedef struct __attribute__((may_alias)) {
    line of[2];
} class_pair;

/* What the words of a sweep hold. */
enum packing { FIRST_CLASS, SECOND_CLASS, BOTH_CLASSES };

/* Rounds to the nearest; `value` is below 2^22. */
INLINE unsigneds rounded(floats value)
{
    const floats rounder = splat(0x1.8p23F);
    return (unsigneds)(value + rounder) - (unsigneds)rounder;
}

INLINE unsigneds pack(const floats values[2], enum packing packing)
{
    if (packing == BOTH_CLASSES)
        return rounded(values[0]) + (rounded(values[1]) << 16);
    return (unsigneds) __builtin_convertvector(values[packing], ints);
}

INLINE floats unpack(unsigneds word, enum packing packing, int which)
{
    if (packing == BOTH_CLASSES)
        return __builtin_convertvector((ints)((word + 0x8000U * which) << 16 * !which) >> 16,
                                       floats);
    return __builtin_convertvector((ints)word, floats);
}

/* The classes of a pair that the words hold. */
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared
#define EACH_CLASS(c, packing)                                                                     \
    _Pragma("GCC unroll 2") for (int c = (packing) == SECOND_CLASS;                                \
                                 (c) <= ((packing) != FIRST_CLASS); (c)++)
// NOLINTEND(bugprone-macro-parentheses)

/* Where a sweep is in a batch's lists. */
struct cursor {
    const uint32_t *feature;
    const uint16_t *subset;
};

struct sweep {
    class_pair *table; /* from feature `origin` on */
    int64_t origin;
    word_line *subsets;
    class_pair scale; /* turns a word into couplings when writing, and the reverse when reading */
};

INLINE void write_feature(const struct sweep *sweep, const uint16_t *subset, int length,
                          class_pair *own, class_pair *commonest, enum packing packing)
{
    word_line sum = *subset_at(sweep->subsets, subset[0]);
#pragma GCC unroll 4
    for (int m = 1; m < length; m++)
        EACH_PART(p)
            sum.part[p] += subset_at(sweep->subsets, subset[m])->part[p];
    EACH_CLASS(c, packing)
        EACH_PART(p) {
            floats amount = unpack(sum.part[p], packing, c) * sweep->scale.of[c].part[p];
            own->of[c].part[p] += amount;
            commonest->of[c].part[p] -= amount;
        }
}

INLINE void read_feature(const struct sweep *sweep, const uint16_t *subset, int length,
                         const class_pair *own, const class_pair *commonest, enum packing packing)
{
    word_line difference;
    EACH_PART(p) {
        floats values[2];
        EACH_CLASS(c, packing)
            values[c] =
                (own->of[c].part[p] - commonest->of[c].part[p]) * sweep->scale.of[0].part[0];
        difference.part[p] = pack(values, packing);
    }
#pragma GCC unroll 4
    for (int m = 0; m < length; m++) {
        word_line *sum = subset_at(sweep->subsets, subset[m]);
        EACH_PART(p)
            sum->part[p] += difference.part[p];
    }
}

/* The short lengths are constants at the call. */
INLINE void sweep_run(const struct sweep *sweep, struct cursor *at, int features, int length,
                      enum packing packing, bool writing)
{
    for (int n = 0; n < features; n++, at->feature++, at->subset += length) {
        /* As a number, since the feature ahead may be outside this table. */
        uintptr_t ahead =
            (uintptr_t)sweep->table +
            ((at->feature[CV_FEATURES_AHEAD] >> CV_CODE_BITS) - sweep->origin) * sizeof(class_pair);
        EACH_CLASS(c, packing)
            __builtin_prefetch((void *)(ahead + c * sizeof(line)), 0, 2); // NOLINT(*-no-int-to-ptr)
        class_pair *own = sweep->table + ((*at->feature >> CV_CODE_BITS) - sweep->origin);
        class_pair *commonest = own - (*at->feature & ((1 << CV_CODE_BITS) - 1));
        if (writing)
            write_feature(sweep, at->subset, length, own, commonest, packing);
        else
            read_feature(sweep, at->subset, length, own, commonest, packing);
    }
}

/* `packing` and `writing` are constants at each call. */
INLINE void sweep_panel(struct sweep sweep, const struct cv_batch *batch, int64_t panel,
                        enum packing packing, bool writing)
{
    const struct cv_panel_start *start = &batch->panels[panel];
    struct cursor at = {batch->features + start->feature, batch->subsets + start->subset};
    const struct cv_run *end = batch->runs + start[1].run;
    for (const struct cv_run *run = batch->runs + start->run; run < end; run++) {
        if (run->subsets_each == 1)
            sweep_run(&sweep, &at, run->features, 1, packing, writing);
        else if (run->subsets_each == 2)
            sweep_run(&sweep, &at, run->features, 2, packing, writing);
        else if (run->subsets_each == 3)
            sweep_run(&sweep, &at, run->features, 3, packing, writing);
        else
            sweep_run(&sweep, &at, run->features, run->subsets_each, packing, writing);
    }
}

#endif
