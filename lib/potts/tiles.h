/* tiles.h: rows turned into the bit tiles that the kernels compare against. */
#ifndef CV_TILES_H
#define CV_TILES_H

#include "potts/kernels/kernels.h"

#include <string.h>

static inline int64_t cv_tile_rows(const struct cv_kernels *kernels)
{
    return 32 * kernels->lanes;
}

/* The size of a tile, in 64-bit words. */
static inline int64_t cv_tile_words(const struct cv_kernels *kernels, int64_t columns)
{
    return columns * COEVO_STATES * kernels->lanes / 2;
}

/* Makes `row` number `index` of a tile that started as zeros. */
static inline void cv_tile_add(const struct cv_kernels *kernels, uint64_t *bits, int64_t columns,
                               int64_t index, const uint8_t *row)
{
    int64_t words = kernels->lanes / 2;
    for (int64_t column = 0; column < columns; column++)
        bits[(column * COEVO_STATES + row[column]) * words + index / 64] |= (uint64_t)1
                                                                            << index % 64;
}

#endif
