/* index.c: a sieve's families and their genomes, as the bytes of the file `index`. */
#include "core/bytes.h"
#include "core/hash.h"
#include "sieve/store.h"

static const char MAGIC[] = "coevosie";
enum { MAGIC_BYTES = 8, CHECKSUM_BYTES = 8, MOST_GENOMES = 65536 };

/* Sketches are used as they lie, so they are in the byte order of the machine that made them. */
static const uint32_t BYTE_ORDER_MARK = 0x01020304;

static int64_t presence_bytes(int64_t genomes)
{
    return (genomes + 63) / 64 * 8;
}

static void pack_family(const struct cv_genomes *genomes, int64_t family, uint8_t *presence,
                        struct cv_packer *packer)
{
    const coevo_alignment *alignment = genomes->families[family];
    memset(presence, 0, (size_t)presence_bytes(genomes->rows.count));
    for (int64_t row = 0; row < alignment->rows; row++) {
        int32_t genome = genomes->rows.of[family][row];
        if (genome >= 0)
            presence[genome / 8] |= (uint8_t)(1 << genome % 8);
    }
    cv_pack_text(packer, alignment->name);
    cv_pack_integer(packer, (uint64_t)alignment->columns, 4);
    cv_pack_bytes(packer, presence, presence_bytes(genomes->rows.count));
}

coevo_status cv_sieve_describe(coevo_context *ctx, const struct cv_genomes *genomes, uint64_t id,
                               coevo_sieve **sieve)
{
    uint8_t presence[MOST_GENOMES / 8];
    struct cv_packer packer = {.ctx = ctx};
    cv_pack_bytes(&packer, MAGIC, MAGIC_BYTES);
    cv_pack_integer(&packer, CV_SIEVE_FORMAT, 4);
    cv_pack_bytes(&packer, &BYTE_ORDER_MARK, 4);
    cv_pack_integer(&packer, id, 8);
    cv_pack_integer(&packer, (uint64_t)genomes->rows.count, 4);
    cv_pack_integer(&packer, (uint64_t)genomes->family_count, 4);
    for (int64_t family = 0; family < genomes->family_count; family++)
        pack_family(genomes, family, presence, &packer);
    if (packer.status == COEVO_OK)
        cv_pack_integer(&packer, cv_hash(0, packer.bytes, (size_t)packer.size), CHECKSUM_BYTES);
    coevo_status status = packer.status;
    if (status == COEVO_OK)
        status = cv_sieve_parse(ctx, "the sieve's index", packer.bytes, packer.size, sieve);
    free(packer.bytes);
    return status;
}

static coevo_status damaged(coevo_context *ctx, const char *name)
{
    return cv_fail(ctx, COEVO_ERR_FORMAT,
                   "%s is damaged, or is no sieve's index; delete its folder, and sieve again",
                   name);
}

static coevo_status check_envelope(coevo_context *ctx, const char *name, const uint8_t *bytes,
                                   int64_t size)
{
    if (size < MAGIC_BYTES + 8 + CHECKSUM_BYTES || memcmp(bytes, MAGIC, MAGIC_BYTES) != 0)
        return damaged(ctx, name);
    uint64_t format = cv_little_endian(bytes + MAGIC_BYTES, 4);
    if (format > CV_SIEVE_FORMAT)
        return cv_fail(
            ctx, COEVO_ERR_FORMAT,
            "%s has format %llu, from a newer release, and this one reads %d; upgrade, or "
            "give the families again",
            name, (unsigned long long)format, CV_SIEVE_FORMAT);
    size -= CHECKSUM_BYTES;
    if (format == 0 ||
        cv_hash(0, bytes, (size_t)size) != cv_little_endian(bytes + size, CHECKSUM_BYTES))
        return damaged(ctx, name);
    if (memcmp(bytes + MAGIC_BYTES + 4, &BYTE_ORDER_MARK, 4) != 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s is from a machine of another byte order; sieve again on this one", name);
    return COEVO_OK;
}

static bool unpack_family(struct cv_unpacker *unpacker, coevo_sieve *sieve, int64_t number)
{
    struct cv_sieved_family *family = &sieve->families[number];
    int64_t size = presence_bytes(sieve->genome_count);
    family->name = cv_unpack_text(unpacker);
    family->columns = (int64_t)cv_unpack_integer(unpacker, 4);
    if (unpacker->failed || unpacker->left < size || family->columns < 1 ||
        family->columns > CV_MAX_COLUMNS || (number && strcmp(family[-1].name, family->name) >= 0))
        return false;
    family->presence = unpacker->at;
    unpacker->at += size;
    unpacker->left -= size;
    family->genomes = cv_shared_genomes(sieve, number, number);
    family->offset = sieve->sketches_size;
    sieve->sketches_size += CV_SLOT_HEAD + cv_family_bytes(sieve, number);
    sieve->widest = cv_max(sieve->widest, family->columns);
    return true;
}

static coevo_status unpack(coevo_context *ctx, const char *name, coevo_sieve *sieve)
{
    int64_t head = MAGIC_BYTES + 8;
    struct cv_unpacker unpacker = {sieve->index + head, sieve->index_size - head - CHECKSUM_BYTES,
                                   false};
    sieve->id = cv_unpack_integer(&unpacker, 8);
    sieve->genome_count = (int64_t)cv_unpack_integer(&unpacker, 4);
    if (sieve->genome_count < 1 || sieve->genome_count > MOST_GENOMES)
        return damaged(ctx, name);
    sieve->family_count = cv_unpack_count(&unpacker, presence_bytes(sieve->genome_count));
    sieve->families = cv_alloc(ctx, sieve->family_count, sizeof *sieve->families);
    if (!sieve->families)
        return COEVO_ERR_MEMORY;
    for (int64_t family = 0; family < sieve->family_count; family++)
        if (!unpack_family(&unpacker, sieve, family))
            return damaged(ctx, name);
    return sieve->family_count < 2 || unpacker.left != 0 ? damaged(ctx, name) : COEVO_OK;
}

coevo_status cv_sieve_parse(coevo_context *ctx, const char *name, const void *bytes, int64_t size,
                            coevo_sieve **sieve)
{
    CV_TRY(check_envelope(ctx, name, bytes, size));
    coevo_sieve *made = cv_alloc(ctx, 1, sizeof *made);
    if (!made)
        return COEVO_ERR_MEMORY;
    *made = (coevo_sieve){.index = cv_alloc(ctx, size, 1), .index_size = size, .sketch_file = -1};
    if (made->index)
        memcpy(made->index, bytes, (size_t)size);
    coevo_status status = made->index ? unpack(ctx, name, made) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK)
        *sieve = made;
    else
        coevo_sieve_free(made);
    return status;
}

int64_t cv_shared_genomes(const coevo_sieve *sieve, int64_t a, int64_t b)
{
    int64_t count = 0;
    for (int64_t at = 0; at < presence_bytes(sieve->genome_count); at += 8) {
        uint64_t in_a, in_b;
        memcpy(&in_a, sieve->families[a].presence + at, 8);
        memcpy(&in_b, sieve->families[b].presence + at, 8);
        count += __builtin_popcountll(in_a & in_b);
    }
    return count;
}
