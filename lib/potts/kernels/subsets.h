/* subsets.h: sums over the subsets of each group of a batch's rows, as whole numbers.
 *
 * A group's lines are in the order of its subsets' bits. The sums wrap around, so that one word can
 * also hold two numbers of 16 bits.
 */
#ifndef CV_SUBSETS_H
#define CV_SUBSETS_H

#include "potts/kernels/vector.h"

typedef struct __attribute__((may_alias)) {
    unsigneds part[PARTS];
} word_line;

INLINE word_line *subset_at(word_line *subsets, uint16_t offset)
{
    return (word_line *)((uint64_t *)subsets + offset);
}

/* The subset of just one row. */
INLINE word_line *row_subset(word_line *subsets, int64_t position)
{
    return subsets + position / CV_GROUP_ROWS * CV_GROUP_SUBSETS + (1 << position % CV_GROUP_ROWS) -
           1;
}

static void clear_subsets(const struct cv_batch *batch, word_line *subsets)
{
    size_t groups = (size_t)(batch->count + CV_GROUP_ROWS - 1) / CV_GROUP_ROWS;
    memset(subsets, 0, groups * CV_GROUP_SUBSETS * sizeof *subsets);
}

/* From the lines of single rows, fills those of all subsets. Gives the sum of all rows. */
static word_line sum_subsets(const struct cv_batch *batch, word_line *subsets)
{
    for (int position = batch->count; position % CV_GROUP_ROWS; position++)
        *row_subset(subsets, position) = (word_line){{{0}}};
    word_line total = {{{0}}};
    for (int first = 0; first < batch->count; first += CV_GROUP_ROWS) {
        word_line *group = row_subset(subsets, first);
        for (int p = 0; p < PARTS; p++) {
            unsigneds sums[CV_GROUP_SUBSETS + 1];
#pragma GCC unroll 64
            for (int bits = 1; bits <= CV_GROUP_SUBSETS; bits++) {
                int rest = bits & (bits - 1);
                if (rest)
                    group[bits - 1].part[p] = sums[bits] = sums[rest] + sums[bits - rest];
                else
                    sums[bits] = group[bits - 1].part[p];
            }
            total.part[p] += sums[CV_GROUP_SUBSETS];
        }
    }
    return total;
}

/* The reverse: adds each subset's line to those of its single rows. */
static void spread_subsets(const struct cv_batch *batch, word_line *subsets)
{
    for (int first = 0; first < batch->count; first += CV_GROUP_ROWS) {
        word_line *group = row_subset(subsets, first);
        for (int p = 0; p < PARTS; p++) {
            unsigneds sums[CV_GROUP_SUBSETS + 1];
#pragma GCC unroll 64
            for (int bits = 1; bits <= CV_GROUP_SUBSETS; bits++)
                sums[bits] = group[bits - 1].part[p];
#pragma GCC unroll 64
            for (int bits = CV_GROUP_SUBSETS; bits >= 1; bits--) {
                int rest = bits & (bits - 1);
                if (rest) {
                    sums[rest] += sums[bits];
                    sums[bits - rest] += sums[bits];
                } else {
                    group[bits - 1].part[p] = sums[bits];
                }
            }
        }
    }
}

#endif
