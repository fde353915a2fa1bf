/* shards.c: dealing pairs to shards.
 *
 * A pair keeps its shard when families are added only if the shard depends on that pair alone, so
 * neither its cost nor the other pairs count. Of N shards, it goes to
 *
 *   floor(N frac(h + m/g + n/g^2)),   g^3 = g + 1,
 *
 * where m and n are the numbers in the two names, and h is a hash of the rest of them. Families
 * come in series (RL2, RL3; nuoA, nuoB), and this Kronecker sequence spreads each family's pairs
 * with a series more evenly than a hash of the whole names would.
 *
 * Shards that users hold rest on this: never change it.
 */
#include "screen/shards.h"

#include "core/hash.h"
#include "core/text.h"

#include <string.h>

/* 1/g and 1/g^2, in units of 2^-64. */
static const uint64_t STEP_A = 0xC13FA9A902A6328FU, STEP_B = 0x91E10DA5C79E7B1DU;

/* The number is the last run of digits, or else the last byte. */
struct cv_serial_name cv_serial_name_of(const char *name)
{
    size_t length = strlen(name), end = length;
    while (end > 0 && !cv_is_digit(name[end - 1]))
        end--;
    if (end == 0 && length > 0)
        return (struct cv_serial_name){cv_hash(0, name, length - 1), (uint8_t)name[length - 1]};
    size_t start = end;
    while (start > 0 && cv_is_digit(name[start - 1]))
        start--;
    uint64_t number = 0;
    for (size_t at = start; at < end; at++)
        number = 10 * number + (uint64_t)(name[at] - '0');
    return (struct cv_serial_name){cv_hash(cv_hash(0, name, start), name + end, length - end),
                                   number};
}

int64_t cv_shard_of(struct cv_serial_name a, struct cv_serial_name b, int64_t shard_count)
{
    uint64_t fraction = cv_mix(cv_mix(a.stem) + b.stem) + STEP_A * a.number + STEP_B * b.number;
    return 1 + (int64_t)((fraction >> 32) * (uint64_t)shard_count >> 32);
}
