/* fuzz_sieve.c: the index of a sieve's store, with the checksum that a fuzzer cannot guess. */
#include "core/bytes.h"
#include "core/hash.h"
#include "sieve/store.h"

enum { CHECKSUM_BYTES = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    uint8_t *bytes = malloc(size + CHECKSUM_BYTES);
    if (!bytes || coevo_context_new(&ctx) != COEVO_OK)
        abort();
    memcpy(bytes, data, size);
    cv_set_little_endian(bytes + size, cv_hash(0, data, size), CHECKSUM_BYTES);
    coevo_sieve *sieve = NULL;
    if (cv_sieve_parse(ctx, "fuzz", bytes, (int64_t)size + CHECKSUM_BYTES, &sieve) == COEVO_OK)
        cv_shared_genomes(sieve, 0, sieve->family_count - 1);
    coevo_sieve_free(sieve);
    free(bytes);
    coevo_context_free(ctx);
    return 0;
}
