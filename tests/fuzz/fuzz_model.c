/* fuzz_model.c: the model file. A fuzzer cannot guess the checksum, so it is mended first. */
#include <coevo/coevo.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Whatever opens must also be regauged, sampled and written safely. */
static void use_model(coevo_context *ctx, coevo_potts *potts)
{
    coevo_alignment *rows;
    coevo_output *output;
    double energy;
    coevo_potts_set_gauge(ctx, potts, "query");
    coevo_potts_sample(ctx, potts, 1, &rows);
    coevo_potts_energies(ctx, potts, rows, &energy, 1);
    coevo_alignment_free(rows);
    coevo_output_open_memory(ctx, &output);
    coevo_potts_write(ctx, potts, "coevo", output);
    if (coevo_potts_column_count(potts) < 8)
        coevo_potts_write(ctx, potts, "plmc", output);
    coevo_output_free(output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    uint8_t *bytes = malloc(size + 4);
    if (!bytes || coevo_context_new(&ctx) != COEVO_OK)
        abort();
    memcpy(bytes, data, size);
    uLong checksum = crc32_z(0, data, size);
    for (int byte = 0; byte < 4; byte++)
        bytes[size + byte] = (uint8_t)(checksum >> 8 * byte);
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_context_set(ctx, "sweeps", "1");
    for (size_t sealed = 0; sealed <= 4; sealed += 4) {
        coevo_potts *potts;
        if (coevo_potts_read_memory(ctx, bytes, (int64_t)(size + sealed), &potts) == COEVO_OK)
            use_model(ctx, potts);
        coevo_potts_free(potts);
    }
    free(bytes);
    coevo_context_free(ctx);
    return 0;
}
