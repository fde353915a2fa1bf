/* bytes.c: packing and unpacking the fields of a stored record. */
#include "core/bytes.h"

#include <math.h>

void cv_pack_bytes(struct cv_packer *packer, const void *bytes, int64_t size)
{
    if (packer->status == COEVO_OK)
        packer->status =
            cv_reserve(packer->ctx, &packer->bytes, &packer->capacity, packer->size + size, 1);
    if (packer->status == COEVO_OK && size > 0) {
        memcpy(packer->bytes + packer->size, bytes, (size_t)size);
        packer->size += size;
    }
}

void cv_pack_integer(struct cv_packer *packer, uint64_t value, int size)
{
    uint8_t bytes[sizeof value];
    cv_set_little_endian(bytes, value, size);
    cv_pack_bytes(packer, bytes, size);
}

void cv_pack_varint(struct cv_packer *packer, uint64_t value)
{
    uint8_t bytes[10];
    int size = 0;
    for (; value >= 0x80; value >>= 7)
        bytes[size++] = (uint8_t)(value | 0x80);
    bytes[size++] = (uint8_t)value;
    cv_pack_bytes(packer, bytes, size);
}

void cv_pack_float(struct cv_packer *packer, float value)
{
    uint32_t bits;
    value = isnan(value) ? NAN : value; /* one bit pattern for all */
    memcpy(&bits, &value, sizeof bits);
    cv_pack_integer(packer, bits, sizeof bits);
}

void cv_pack_double(struct cv_packer *packer, double value)
{
    uint64_t bits;
    value = isnan(value) ? NAN : value;
    memcpy(&bits, &value, sizeof bits);
    cv_pack_integer(packer, bits, sizeof bits);
}

void cv_pack_text(struct cv_packer *packer, const char *text)
{
    cv_pack_bytes(packer, text, (int64_t)strlen(text) + 1);
}

static const uint8_t *take(struct cv_unpacker *unpacker, int64_t size)
{
    unpacker->failed |= size > unpacker->left;
    if (unpacker->failed)
        return NULL;
    unpacker->at += size;
    unpacker->left -= size;
    return unpacker->at - size;
}

void cv_unpack_skip(struct cv_unpacker *unpacker, int64_t size)
{
    take(unpacker, size);
}

uint64_t cv_unpack_integer(struct cv_unpacker *unpacker, int size)
{
    const uint8_t *bytes = take(unpacker, size);
    return bytes ? cv_little_endian(bytes, size) : 0;
}

uint64_t cv_unpack_varint(struct cv_unpacker *unpacker)
{
    uint64_t value = 0;
    const uint8_t *byte;
    for (int shift = 0; shift < 64 && (byte = take(unpacker, 1)); shift += 7) {
        value |= (uint64_t)(*byte & 0x7F) << shift;
        if (*byte < 0x80)
            return value;
    }
    unpacker->failed = true;
    return 0;
}

int64_t cv_unpack_size(struct cv_unpacker *unpacker)
{
    uint64_t size = cv_unpack_integer(unpacker, 8);
    unpacker->failed |= size > INT64_MAX / 2;
    return unpacker->failed ? 0 : (int64_t)size;
}

float cv_unpack_float(struct cv_unpacker *unpacker)
{
    uint32_t bits = (uint32_t)cv_unpack_integer(unpacker, sizeof bits);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

double cv_unpack_double(struct cv_unpacker *unpacker)
{
    uint64_t bits = cv_unpack_integer(unpacker, sizeof bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

const char *cv_unpack_text(struct cv_unpacker *unpacker)
{
    size_t length = strnlen((const char *)unpacker->at, (size_t)unpacker->left);
    const uint8_t *bytes = take(unpacker, (int64_t)length + 1);
    return bytes ? (const char *)bytes : "";
}

int64_t cv_unpack_count(struct cv_unpacker *unpacker, int64_t item_size)
{
    int64_t count = (int64_t)cv_unpack_integer(unpacker, 4);
    unpacker->failed |= count > unpacker->left / item_size;
    return unpacker->failed ? 0 : count;
}
