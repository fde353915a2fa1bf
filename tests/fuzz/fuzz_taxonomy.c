/* fuzz_taxonomy.c: NCBI's taxonomy dump, plain or as an archive. */
#include <coevo/coevo.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char rows[] = ">a OX=2\nM\n>b OX=562\nK\n>c [Escherichia coli]\nL\n>d OX=7\nW\n";
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        return 0;
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_alignment *alignment;
    coevo_table *description;
    coevo_alignment_read_memory(ctx, "fuzz", rows, sizeof rows - 1, &alignment);
    coevo_alignment_set_taxonomy(ctx, alignment, data, (int64_t)size);
    coevo_alignment_describe(ctx, alignment, &description);
    coevo_table_free(description);
    coevo_alignment_free(alignment);
    coevo_context_free(ctx);
    return 0;
}
