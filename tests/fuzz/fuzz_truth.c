/* fuzz_truth.c: one table, read as chains, as the truth and as predictions. */
#include <coevo/coevo.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_as_chains(coevo_context *ctx, const uint8_t *data, int64_t size)
{
    static const char atoms[] = "ATOM      1  CA  ALA A   1       0.000   0.000   0.000\n"
                                "ATOM      2  CA  GLY B   1       5.000   0.000   0.000\n";
    coevo_structure *structure;
    coevo_truth *truth;
    coevo_structure_read_memory(ctx, atoms, sizeof atoms - 1, &structure);
    coevo_structure_read_chains_memory(ctx, structure, data, size);
    coevo_truth_from_alignments(ctx, structure, NULL, 0, &truth);
    coevo_truth_free(truth);
    coevo_structure_free(structure);
}

static void evaluate(coevo_context *ctx, const coevo_truth *truth, const void *pairs,
                     const uint8_t *data, int64_t size)
{
    static const char *const names[] = {"pairs",     "roc",     "histogram",
                                        "top-pairs", "between", "within"};
    coevo_evaluation *evaluation;
    coevo_evaluation_compute_memory(ctx, pairs, pairs ? size : 0, data, data ? size : 0, truth,
                                    &evaluation);
    for (size_t index = 0; evaluation && index < sizeof names / sizeof *names; index++) {
        coevo_table *table;
        coevo_evaluation_table(ctx, evaluation, names[index], &table);
        coevo_table_free(table);
    }
    coevo_evaluation_free(evaluation);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        abort();
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_context_set(ctx, "threads", "1");
    int64_t length = (int64_t)size;
    read_as_chains(ctx, data, length);
    coevo_truth *truth;
    if (coevo_truth_read_memory(ctx, NULL, 0, data, length, &truth) == COEVO_OK)
        evaluate(ctx, truth, data, data, length);
    coevo_truth_free(truth);
    if (coevo_truth_read_memory(ctx, data, length, NULL, 0, &truth) == COEVO_OK)
        evaluate(ctx, truth, data, NULL, length);
    coevo_truth_free(truth);
    coevo_context_free(ctx);
    return 0;
}
