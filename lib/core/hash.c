/* hash.c: hashing bytes, eight at a time, with the same result in either byte order. */
#include "core/hash.h"

uint64_t cv_hash(uint64_t seed, const void *data, size_t size)
{
    const unsigned char *bytes = data;
    uint64_t hash = cv_mix(seed + 0x9E3779B97F4A7C15U * (size + 1));
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = 0;
        for (size_t i = 0; i < 8 && at + i < size; i++)
            word |= (uint64_t)bytes[at + i] << 8 * i;
        hash = cv_mix(hash ^ word);
    }
    return hash;
}
