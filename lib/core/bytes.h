/* bytes.h: numbers and text as little-endian bytes, the same on every machine.
 *
 * The first failure sticks, so code packs or unpacks everything and then checks once.
 */
#ifndef CV_BYTES_H
#define CV_BYTES_H

#include "core/memory.h"

#include <string.h>

/* Starts zeroed but for `ctx`. Release `bytes` with free(). */
struct cv_packer {
    coevo_context *ctx;
    uint8_t *bytes;
    int64_t size, capacity;
    coevo_status status;
};

struct cv_unpacker {
    const uint8_t *at;
    int64_t left;
    bool failed; /* after which numbers are 0 and texts are "" */
};

static inline void cv_set_little_endian(uint8_t *bytes, uint64_t value, int size)
{
    for (int index = 0; index < size; index++)
        bytes[index] = (uint8_t)(value >> 8 * index);
}

static inline uint64_t cv_little_endian(const uint8_t *bytes, int size)
{
    uint64_t value = 0;
    for (int index = 0; index < size; index++)
        value |= (uint64_t)bytes[index] << 8 * index;
    return value;
}

void cv_pack_bytes(struct cv_packer *packer, const void *bytes, int64_t size);
void cv_pack_integer(struct cv_packer *packer, uint64_t value, int size);
/* Seven bits to a byte, the lowest first; the last byte has its top bit clear. */
void cv_pack_varint(struct cv_packer *packer, uint64_t value);
void cv_pack_float(struct cv_packer *packer, float value);
void cv_pack_double(struct cv_packer *packer, double value);
void cv_pack_text(struct cv_packer *packer, const char *text);

void cv_unpack_skip(struct cv_unpacker *unpacker, int64_t size);
uint64_t cv_unpack_integer(struct cv_unpacker *unpacker, int size);
uint64_t cv_unpack_varint(struct cv_unpacker *unpacker);
/* Eight bytes that are not negative, and small enough to add. */
int64_t cv_unpack_size(struct cv_unpacker *unpacker);
float cv_unpack_float(struct cv_unpacker *unpacker);
double cv_unpack_double(struct cv_unpacker *unpacker);
/* Points into the bytes. */
const char *cv_unpack_text(struct cv_unpacker *unpacker);
/* A 4-byte count of the items that follow, each of at least `item_size` bytes. */
int64_t cv_unpack_count(struct cv_unpacker *unpacker, int64_t item_size);

#endif
