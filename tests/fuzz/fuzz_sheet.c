/* fuzz_sheet.c: tables of species and of known pairs, and mapping files. */
#include <coevo/coevo.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char rows[] = ">a\nM\n>b/1-2\nK\n>sp|P12345|c_ECOLI\nL\n";
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        return 0;
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_alignment *alignment;
    coevo_alignment_read_memory(ctx, "fuzz", rows, sizeof rows - 1, &alignment);
    coevo_alignment_set_species(ctx, alignment, data, (int64_t)size);
    coevo_alignment_set_known_pairs(ctx, alignment, data, (int64_t)size);
    coevo_matching *matching;
    coevo_matching_new(ctx, (const coevo_alignment *[]){alignment, alignment}, 2, &matching);
    coevo_matching_free(matching);
    coevo_alignment_free(alignment);
    coevo_context_free(ctx);
    return 0;
}
