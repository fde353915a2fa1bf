/* dot.h: a tile of 8-bit dot products, for each instruction set.
 *
 * dot_tile multiplies TILE_ROWS columns of one panel at `a` with 1 to TILE_PANELS panels at `b`.
 * The sums stay in registers for all the genomes. Only their low 16 bits need be right, and the
 * bytes may be read as signed or unsigned: see cv_layer.
 */
#ifndef CV_SIEVE_DOT_H
#define CV_SIEVE_DOT_H

#include "sieve/kernels/kernels.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 32")

enum { STEP = CV_PANEL * CV_QUAD }; /* bytes from one quad of a panel to the next */

#if defined(KERNEL_AVX512) || defined(KERNEL_AVX2)
#include <immintrin.h>

INLINE int32_t quad_at(const int8_t *values)
{
    int32_t quad;
    memcpy(&quad, values, sizeof quad);
    return quad;
}
#elif defined(KERNEL_NEON) || defined(KERNEL_NEON_DOT)
#include <arm_neon.h>
#endif

#if defined(KERNEL_AVX512)
#define KERNELS cv_sieve_avx512
#define KERNEL_NAME "avx512"
enum { VECTOR_BYTES = 64, TILE_ROWS = 8, TILE_PANELS = 3 };

INLINE void dot_panels(const int8_t *a, const int8_t *b, const int panels, int64_t quads,
                       int32_t tile[][TILE_PANELS * CV_PANEL])
{
    __m512i sums[TILE_ROWS][TILE_PANELS];
    UNROLL
    for (int at = 0; at < TILE_ROWS * panels; at++)
        sums[at / panels][at % panels] = _mm512_setzero_si512();
    for (int64_t step = 0; step < quads * STEP; step += STEP) {
        __m512i values[TILE_PANELS];
        UNROLL
        for (int panel = 0; panel < panels; panel++)
            values[panel] = _mm512_loadu_si512(b + panel * quads * STEP + step);
        UNROLL
        for (int row = 0; row < TILE_ROWS; row++) {
            __m512i quad = _mm512_set1_epi32(quad_at(a + step + row * CV_QUAD));
            /* With the intrinsic, GCC 12 copies each sum to another register and back. */
            UNROLL
            for (int panel = 0; panel < panels; panel++)
                __asm__("vpdpbusd %2, %1, %0"
                        : "+v"(sums[row][panel])
                        : "v"(values[panel]), "v"(quad));
        }
    }
    UNROLL
    for (int at = 0; at < TILE_ROWS * panels; at++)
        _mm512_storeu_si512(tile[at / panels] + at % panels * CV_PANEL,
                            sums[at / panels][at % panels]);
}

static void dot_tile(const int8_t *a, const int8_t *b, int panels, int64_t quads,
                     int32_t tile[][TILE_PANELS * CV_PANEL])
{
    if (panels == 3)
        dot_panels(a, b, 3, quads, tile);
    else if (panels == 2)
        dot_panels(a, b, 2, quads, tile);
    else
        dot_panels(a, b, 1, quads, tile);
}

#else
enum { TILE_ROWS = 4, TILE_PANELS = 1 };

#if defined(KERNEL_AVX2)
#define KERNELS cv_sieve_avx2
#define KERNEL_NAME "avx2"
enum { VECTOR_BYTES = 32 };

/* The sums wrap in 16-bit lanes, which spares a widening multiplication for each product. */
INLINE void dot_panel(const int8_t *a, const int8_t *b, int64_t quads, int32_t tile[][CV_PANEL])
{
    __m256i sums[TILE_ROWS][2] = {0};
    for (int64_t step = 0; step < quads * STEP; step += STEP) {
        const __m256i values[2] = {_mm256_loadu_si256((const void *)(b + step)),
                                   _mm256_loadu_si256((const void *)(b + step + VECTOR_BYTES))};
        UNROLL
        for (int at = 0; at < TILE_ROWS * 2; at++) {
            __m256i quad = _mm256_set1_epi32(quad_at(a + step + at / 2 * CV_QUAD));
            __m256i twos = _mm256_maddubs_epi16(quad, values[at % 2]);
            /* With the intrinsic, GCC 12 copies each sum to another register and back. */
            __asm__("vpaddw %1, %0, %0" : "+x"(sums[at / 2][at % 2]) : "x"(twos));
        }
    }
    UNROLL
    for (int at = 0; at < TILE_ROWS * 2; at++)
        _mm256_storeu_si256((void *)(tile[at / 2] + at % 2 * 8),
                            _mm256_madd_epi16(sums[at / 2][at % 2], _mm256_set1_epi16(1)));
}

#elif defined(KERNEL_NEON_DOT)
#define KERNELS cv_sieve_neon_dot
#define KERNEL_NAME "neon-dot"
enum { VECTOR_BYTES = 16 };

INLINE void dot_panel(const int8_t *a, const int8_t *b, int64_t quads, int32_t tile[][CV_PANEL])
{
    int32x4_t sums[TILE_ROWS][4] = {0};
    for (int64_t step = 0; step < quads * STEP; step += STEP) {
        int8x16_t rows = vld1q_s8(a + step);
        UNROLL
        for (int part = 0; part < 4; part++) {
            int8x16_t values = vld1q_s8(b + step + part * VECTOR_BYTES);
            sums[0][part] = vdotq_laneq_s32(sums[0][part], values, rows, 0);
            sums[1][part] = vdotq_laneq_s32(sums[1][part], values, rows, 1);
            sums[2][part] = vdotq_laneq_s32(sums[2][part], values, rows, 2);
            sums[3][part] = vdotq_laneq_s32(sums[3][part], values, rows, 3);
        }
    }
    UNROLL
    for (int at = 0; at < TILE_ROWS * 4; at++)
        vst1q_s32(tile[at / 4] + at % 4 * 4, sums[at / 4][at % 4]);
}

#elif defined(KERNEL_NEON)
#define KERNELS cv_sieve_neon
#define KERNEL_NAME "neon"
enum { VECTOR_BYTES = 16 };

INLINE void dot_panel(const int8_t *a, const int8_t *b, int64_t quads, int32_t tile[][CV_PANEL])
{
    int32x4_t sums[TILE_ROWS][4] = {0};
    for (int64_t step = 0; step < quads * STEP; step += STEP) {
        UNROLL
        for (int at = 0; at < TILE_ROWS * 4; at++) {
            int32_t bytes;
            memcpy(&bytes, a + step + at / 4 * CV_QUAD, sizeof bytes);
            int8x16_t quad = vreinterpretq_s8_s32(vdupq_n_s32(bytes));
            int8x16_t values = vld1q_s8(b + step + at % 4 * VECTOR_BYTES);
            int16x8_t twos = vpaddq_s16(vmull_s8(vget_low_s8(values), vget_low_s8(quad)),
                                        vmull_high_s8(values, quad));
            sums[at / 4][at % 4] = vpadalq_s16(sums[at / 4][at % 4], twos);
        }
    }
    UNROLL
    for (int at = 0; at < TILE_ROWS * 4; at++)
        vst1q_s32(tile[at / 4] + at % 4 * 4, sums[at / 4][at % 4]);
}

#else
#define KERNELS cv_sieve_portable
#define KERNEL_NAME "portable"
enum { VECTOR_BYTES = 16 };

INLINE void dot_panel(const int8_t *a, const int8_t *b, int64_t quads, int32_t tile[][CV_PANEL])
{
    memset(tile, 0, TILE_ROWS * sizeof *tile);
    for (int64_t step = 0; step < quads * STEP; step += STEP)
        for (int row = 0; row < TILE_ROWS; row++) {
            const int8_t *x = a + step + row * CV_QUAD, *y = b + step;
            for (int column = 0; column < CV_PANEL; column++, y += CV_QUAD)
                tile[row][column] +=
                    (int16_t)(x[0] * y[0] + x[1] * y[1]) + (int16_t)(x[2] * y[2] + x[3] * y[3]);
        }
}
#endif

static void dot_tile(const int8_t *a, const int8_t *b, int panels, int64_t quads,
                     int32_t tile[][CV_PANEL])
{
    (void)panels;
    dot_panel(a, b, quads, tile);
}
#endif

#endif
