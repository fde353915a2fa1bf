/* fuzz_store.c: the store of a screen. Whatever opens must also be written and merged safely.
 *
 * A fuzzer cannot guess checksums, so the input is tried again with its checksums mended.
 */
#include "core/bytes.h"

#include <coevo/coevo.h>
#include <zlib.h>

enum { FRAME_BYTES = 16 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Each record is taken to run up to the next mark. */
static void mend_checksums(uint8_t *bytes, size_t size)
{
    uint8_t *end = bytes + size;
    for (uint8_t *frame = memmem(bytes, size, "REC", 3); frame && end - frame >= FRAME_BYTES;) {
        uint8_t *fields = frame + FRAME_BYTES;
        uint8_t *next = memmem(fields, (size_t)(end - fields), "REC", 3);
        unsigned length = (unsigned)((next ? next : end) - fields);
        cv_set_little_endian(frame + 4, length, 4);
        cv_set_little_endian(frame + 8, crc32(0, fields, length), 4);
        cv_set_little_endian(frame + 12, crc32(0, frame, 12), 4);
        frame = next;
    }
}

static void use(coevo_context *ctx, const uint8_t *bytes, size_t size)
{
    static const char *const formats[] = {"tsv", "json", "graphml", "contacts", "store"};
    coevo_ranking *ranking, *merged;
    if (coevo_ranking_read_memory(ctx, bytes, (int64_t)size, &ranking) != COEVO_OK)
        return;
    for (size_t index = 0; index < sizeof formats / sizeof *formats; index++) {
        coevo_output *output;
        if (coevo_output_open_memory(ctx, &output) != COEVO_OK ||
            coevo_ranking_write(ctx, ranking, formats[index], output) != COEVO_OK)
            abort();
        coevo_output_free(output);
    }
    coevo_ranking_merge(ctx, (const coevo_ranking *[]){ranking}, 1, NULL, &merged);
    coevo_ranking_free(merged);
    coevo_ranking_free(ranking);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    uint8_t *mended = malloc(size + 1);
    if (!mended || coevo_context_new(&ctx) != COEVO_OK)
        abort();
    use(ctx, data, size);
    memcpy(mended, data, size);
    mend_checksums(mended, size);
    use(ctx, mended, size);
    free(mended);
    coevo_context_free(ctx);
    return 0;
}
