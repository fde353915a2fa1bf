/* block.h: the pairs of columns within one family, or between two. */
#ifndef CV_BLOCK_H
#define CV_BLOCK_H

#include "scores/scores.h"

#include <stdlib.h>

/* Columns this near in a chain, about one turn of a helix, tend to touch the same partners. */
enum { CV_REACH = 4 };

struct cv_score_block {
    coevo_scores *scores;
    int64_t top, left, height, width;
    float *cells, *odds, *sums; /* scratch: height x width each */
};

/* A cell's place in the scores' matrices. */
static inline int64_t cv_cell(const struct cv_score_block *block, int64_t i, int64_t j)
{
    return (block->top + i) * block->scores->layout.columns + block->left + j;
}

/* Neighbours in one chain are coupled anyway, so they are neither noise nor evidence. */
static inline bool cv_cell_is_local(const struct cv_score_block *block, int64_t i, int64_t j)
{
    return block->top == block->left && llabs(i - j) <= CV_REACH;
}

/* Sets the block's peak and its confidences. With `rescale`, its values become their strengths. */
void cv_weigh_block(const struct cv_score_block *block, struct cv_noise *noise, bool rescale);

#endif
