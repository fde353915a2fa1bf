/* fuzz_families.c: the readers whose files may hold several families, and the compressions. */
#include <coevo/coevo.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        return 0;
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_families *families;
    if (coevo_families_read_memory(ctx, "fuzz", data, (int64_t)size, &families) == COEVO_OK) {
        const coevo_alignment *const *alignments = coevo_families_alignments(families);
        coevo_table *description;
        coevo_matching *matching;
        coevo_alignment_describe(ctx, alignments[0], &description);
        coevo_matching_new(ctx, alignments, coevo_families_count(families) > 1 ? 2 : 1, &matching);
        coevo_matching_free(matching);
        coevo_table_free(description);
    }
    coevo_families_free(families);
    coevo_context_free(ctx);
    return 0;
}
