/* fuzz_structure.c: PDB and mmCIF, then placing two families on whatever was read. */
#include <coevo/coevo.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void place(coevo_context *ctx, coevo_structure *structure)
{
    static const char row[] = ">a\nMSWCHW\n", chains[] = "family\tchain\nforced\tA\n";
    coevo_alignment *forced, *free_one;
    coevo_truth *truth;
    coevo_table *table;
    coevo_alignment_read_memory(ctx, "forced", row, sizeof row - 1, &forced);
    coevo_alignment_read_memory(ctx, "free", row, sizeof row - 1, &free_one);
    coevo_structure_read_chains_memory(ctx, structure, chains, sizeof chains - 1);
    coevo_truth_from_alignments(ctx, structure, (const coevo_alignment *[]){forced, free_one}, 2,
                                &truth);
    coevo_truth_table(ctx, truth, "columns", &table);
    coevo_table_free(table);
    coevo_truth_free(truth);
    coevo_alignment_free(forced);
    coevo_alignment_free(free_one);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    coevo_structure *structure;
    if (coevo_context_new(&ctx) != COEVO_OK)
        abort();
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_context_set(ctx, "threads", "1");
    if (coevo_structure_read_memory(ctx, data, (int64_t)size, &structure) == COEVO_OK)
        place(ctx, structure);
    coevo_structure_free(structure);
    coevo_context_free(ctx);
    return 0;
}
