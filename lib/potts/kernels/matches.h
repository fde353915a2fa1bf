/* matches.h: how many columns one row shares with each row of a tile.
 *
 * The counts are bit-sliced: vector p holds bit p of every tile row's count, so that a column
 * costs one load and about two logical operations for the whole tile.
 */
#ifndef CV_MATCHES_H
#define CV_MATCHES_H

#include "potts/kernels/kernels.h"
#include "potts/kernels/vector.h"

enum { MAX_PLANES = 33 };

static int bits_needed(int64_t value)
{
    return 64 - __builtin_clzll((uint64_t)value | 1);
}

/* Adds a and b to `*sum`, and gives the carry. */
INLINE words add_bits(words *sum, words a, words b)
{
    words before = *sum;
#if defined(KERNEL_AVX512)
    *sum = (words)_mm512_ternarylogic_epi64((__m512i)before, (__m512i)a, (__m512i)b, 0x96);
    return (words)_mm512_ternarylogic_epi64((__m512i)before, (__m512i)a, (__m512i)b, 0xE8);
#else
    *sum = before ^ a ^ b;
    return ((before ^ a) & b) | (before & a);
#endif
}

INLINE void carry_into(words *planes, int count, words carry)
{
    for (int plane = 0; plane < count; plane++) {
        words before = planes[plane];
        planes[plane] = before ^ carry;
        carry &= before;
    }
}

/* Adds eight columns to the three lowest planes, and gives the carry. */
INLINE words add_eight(words low[4], const words *bits, const uint8_t *row)
{
    words twos[4];
#pragma GCC unroll 4
    for (int at = 0; at < 8; at += 2)
        twos[at / 2] = add_bits(&low[0], bits[at * COEVO_STATES + row[at]],
                                bits[(at + 1) * COEVO_STATES + row[at + 1]]);
    words first = add_bits(&low[1], twos[0], twos[1]);
    return add_bits(&low[2], first, add_bits(&low[1], twos[2], twos[3]));
}

/* Counts from `start`. There are four planes at least. */
INLINE void count_tile_matches(const struct cv_tile *tile, const uint8_t *row, uint64_t start,
                               words *planes, int plane_count)
{
    for (int plane = 0; plane < plane_count; plane++)
        planes[plane] = (words){0} - (start >> plane & 1);
    const words *bits = tile->bits;
    words low[4] = {planes[0], planes[1], planes[2], planes[3]};
    int64_t column = 0;
    for (; column + 16 <= tile->columns; column += 16) {
        words first = add_eight(low, bits + column * COEVO_STATES, row + column);
        words second = add_eight(low, bits + (column + 8) * COEVO_STATES, row + column + 8);
        carry_into(planes + 4, plane_count - 4, add_bits(&low[3], first, second));
    }
    /* The last columns are fewer than 16, so they carry out of the low planes once at most. */
    words overflow = {0};
    for (; column < tile->columns; column++) {
        words carry = bits[column * COEVO_STATES + row[column]];
#pragma GCC unroll 4
        for (int plane = 0; plane < 4; plane++)
            carry = add_bits(&low[plane], carry, (words){0});
        overflow |= carry;
    }
    carry_into(planes + 4, plane_count - 4, overflow);
    memcpy(planes, low, sizeof low);
}

static void count_neighbours(const struct cv_tile *tile, const uint8_t *rows, int64_t count,
                             int64_t least, int32_t *tile_counts, int32_t *row_counts)
{
    /* Counting from 2^top - least sets the top plane exactly when `least` is reached. */
    int top = bits_needed(tile->columns | 4), total_planes = bits_needed(count);
    words planes[MAX_PLANES], totals[MAX_PLANES] = {{0}};
    for (int64_t row = 0; row < count; row++) {
        count_tile_matches(tile, rows + row * tile->columns, ((uint64_t)1 << top) - (uint64_t)least,
                           planes, top + 1);
        carry_into(totals, total_planes, planes[top]);
        for (int word = 0; word < WORDS; word++)
            row_counts[row] += __builtin_popcountll(planes[top][word]);
    }
    for (int plane = 0; plane < total_planes; plane++)
        for (int bit = 0; bit < 64 * WORDS; bit++)
            tile_counts[bit] += (int32_t)(totals[plane][bit / 64] >> bit % 64 & 1) << plane;
}

INLINE bool any_bit(words value)
{
    uint64_t all = 0;
    for (int word = 0; word < WORDS; word++)
        all |= value[word];
    return all;
}

static int nearest(const struct cv_tile *tile, const void *open, const uint8_t *row,
                   int64_t *matches)
{
    int plane_count = bits_needed(tile->columns | 8);
    words planes[MAX_PLANES], best = *(const words *)open;
    count_tile_matches(tile, row, 0, planes, plane_count);
    int64_t most = 0;
    for (int plane = plane_count - 1; plane >= 0; plane--) {
        uint64_t reached = any_bit(best & planes[plane]);
        best &= planes[plane] | (reached - 1);
        most |= (int64_t)reached << plane;
    }
    *matches = most;
    int word = 0;
    while (word < WORDS - 1 && !best[word])
        word++;
    return 64 * word + __builtin_ctzll(best[word]);
}

#endif
