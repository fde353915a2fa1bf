/* hash.h: a 64-bit hash for look-ups and fingerprints. Stored files hold it: never change it. */
#ifndef CV_HASH_H
#define CV_HASH_H

#include <stddef.h>
#include <stdint.h>

/* A bijection in which every input bit reaches every output bit. */
static inline uint64_t cv_mix(uint64_t value)
{
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

/* Pass one result as the next seed to hash several pieces. */
uint64_t cv_hash(uint64_t seed, const void *data, size_t size);

#endif
