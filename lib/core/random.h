/* random.h: seeded random numbers (SplitMix64).
 *
 * Give each task its own stream, numbered by the task and never by the thread, so that results do
 * not depend on the thread count.
 */
#ifndef CV_RANDOM_H
#define CV_RANDOM_H

#include "core/hash.h"

struct cv_random {
    uint64_t state;
};

static inline struct cv_random cv_random_stream(uint64_t seed, uint64_t stream)
{
    return (struct cv_random){cv_mix(cv_mix(seed + 1) ^ stream)};
}

static inline uint64_t cv_random_bits(struct cv_random *random)
{
    return cv_mix(random->state += 0x9E3779B97F4A7C15U);
}

/* Uniform in [0, 1). */
static inline double cv_random_uniform(struct cv_random *random)
{
    return (double)(cv_random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform in 0 .. bound - 1. */
static inline int64_t cv_random_below(struct cv_random *random, int64_t bound)
{
    return (int64_t)(cv_random_uniform(random) * (double)bound);
}

double cv_random_normal(struct cv_random *random);
void cv_random_shuffle(struct cv_random *random, void *items, int64_t count, size_t size);

#endif
