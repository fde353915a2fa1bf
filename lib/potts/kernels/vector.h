/* vector.h: the vector types, and the few operations that differ between instruction sets.
 *
 * The build defines one of KERNEL_AVX512, KERNEL_AVX2, KERNEL_NEON and KERNEL_PORTABLE.
 */
#ifndef CV_VECTOR_H
#define CV_VECTOR_H

#include "potts/kernels/kernels.h"

#include <stdint.h>
#include <string.h>

#if defined(KERNEL_AVX512)
#include <immintrin.h>
#define KERNELS cv_kernels_avx512
#define KERNEL_NAME "avx512"
enum { LANES = 16, REGISTERS = 32 };
#elif defined(KERNEL_AVX2)
#include <immintrin.h>
#define KERNELS cv_kernels_avx2
#define KERNEL_NAME "avx2"
enum { LANES = 8, REGISTERS = 16 };
#elif defined(KERNEL_NEON)
#include <arm_neon.h>
#define KERNELS cv_kernels_neon
#define KERNEL_NAME "neon"
enum { LANES = 4, REGISTERS = 32 };
#else
#define KERNELS cv_kernels_portable
#define KERNEL_NAME "portable"
enum { LANES = 4, REGISTERS = 16 };
#endif

enum { WORDS = LANES / 2, PARTS = CV_STRIPE_SITES / LANES };

#define VECTOR_OF(type) type __attribute__((vector_size(4 * LANES), may_alias))
typedef VECTOR_OF(float) floats;
typedef VECTOR_OF(int32_t) ints;
typedef VECTOR_OF(uint32_t) unsigneds;
typedef VECTOR_OF(uint64_t) words;

#define INLINE static inline __attribute__((always_inline))

/* One float for each site of a stripe. */
typedef struct __attribute__((may_alias)) {
    floats part[PARTS];
} line;

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared
#define EACH_PART(p) _Pragma("GCC unroll 4") for (int p = 0; (p) < PARTS; (p)++)

INLINE floats splat(float value)
{
    return value - (floats){0};
}

INLINE floats larger(floats a, floats b)
{
#if defined(KERNEL_AVX512)
    return _mm512_max_ps(a, b);
#elif defined(KERNEL_AVX2)
    return _mm256_max_ps(a, b);
#elif defined(KERNEL_NEON)
    return vmaxq_f32(a, b);
#else
    ints first = a > b;
    return (floats)(((ints)a & first) | ((ints)b & ~first));
#endif
}

INLINE floats magnitude(floats value)
{
    return (floats)((ints)value & INT32_MAX);
}

/* 1 in the lanes where the two agree, else 0. */
INLINE floats agreement(ints a, ints b)
{
    return (floats)((a == b) & (ints)splat(1));
}

INLINE ints widen(const uint8_t *bytes)
{
#if defined(KERNEL_AVX512)
    return (ints)_mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)bytes));
#elif defined(KERNEL_AVX2)
    return (ints)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)bytes));
#else
    return (ints){bytes[0], bytes[1], bytes[2], bytes[3]};
#endif
}

/* One bit for each of 64 bytes, set where the two differ. */
INLINE uint64_t differing(const uint8_t *a, const uint8_t *b)
{
#if defined(KERNEL_AVX512)
    return _mm512_cmpneq_epi8_mask(_mm512_loadu_si512(a), _mm512_loadu_si512(b));
#elif defined(KERNEL_AVX2)
    uint64_t equal = 0;
    for (int at = 0; at < 64; at += 32)
        equal |= (uint64_t)(uint32_t)_mm256_movemask_epi8(
                     _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)(a + at)),
                                       _mm256_loadu_si256((const void *)(b + at))))
                 << at;
    return ~equal;
#else
    uint64_t mask = 0;
    for (int at = 0; at < 64; at += 8) {
        uint64_t x, y;
        memcpy(&x, a + at, 8);
        memcpy(&y, b + at, 8);
        x ^= y;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        x = __builtin_bswap64(x);
#endif
        /* Codes are below 128, so adding 127 sets the top bit of just the non-zero bytes. */
        uint64_t tops = (x + 0x7F7F7F7F7F7F7F7FU) & 0x8080808080808080U;
        mask |= (tops * 0x0002040810204081U) >> 56 << at;
    }
    return mask;
#endif
}

/* e^x for x <= 0, to 2e-7. It stops at e^-30, which keeps later products out of the slow
 * subnormal range. */
INLINE floats exponential(floats x)
{
    const float rounder = 0x1.8p23F;
    floats power = larger(x, splat(-30)) * 1.44269504F;
    floats rounded = power + rounder;
    floats r = power - (rounded - rounder);
    floats series = 1.535336188e-4F * r + 1.339887440e-3F;
    series = (series * r + 9.618437357e-3F) * r + 5.550332471e-2F;
    series = ((series * r + 2.402264791e-1F) * r + 6.931472029e-1F) * r + 1;
    return series * (floats)((((ints)rounded + 127) & 0xFF) << 23);
}

#endif
