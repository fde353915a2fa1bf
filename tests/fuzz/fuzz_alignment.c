/* fuzz_alignment.c: decoding, the alignment formats and headers, and matching what they give. */
#include <coevo/coevo.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void match_and_export(coevo_context *ctx, const coevo_alignment *alignment)
{
    coevo_alignment *first, *last;
    coevo_alignment_extract(ctx, alignment, 0, &first);
    coevo_alignment_extract(ctx, alignment, coevo_alignment_family_count(alignment) - 1, &last);
    coevo_matching *matching;
    coevo_matching_new(ctx, (const coevo_alignment *[]){first, last}, 2, &matching);
    coevo_output *output;
    coevo_output_open_memory(ctx, &output);
    coevo_matching_write(ctx, matching, "a3m", output);
    coevo_matching_write(ctx, matching, "stockholm", output);
    coevo_output_free(output);
    coevo_matching_free(matching);
    coevo_alignment_free(first);
    coevo_alignment_free(last);
}

/* What we write as Stockholm reads back with the same states, unless it now looks like DNA. */
static void check_round_trip(coevo_context *ctx, const coevo_alignment *alignment)
{
    coevo_output *output;
    coevo_alignment *again = NULL;
    coevo_output_open_memory(ctx, &output);
    coevo_alignment_write(ctx, alignment, "stockholm", output);
    coevo_context_set(ctx, "lengths", "");
    int64_t cells = coevo_alignment_row_count(alignment) * coevo_alignment_column_count(alignment);
    coevo_status status = coevo_alignment_read_memory(ctx, "again", coevo_output_data(output),
                                                      coevo_output_size(output), &again);
    if (status == COEVO_OK
            ? coevo_alignment_row_count(again) != coevo_alignment_row_count(alignment) ||
                  memcmp(coevo_alignment_states(again), coevo_alignment_states(alignment),
                         (size_t)cells) != 0
            : status != COEVO_ERR_LIMIT && !strstr(coevo_context_error(ctx), "nucleotides"))
        abort();
    coevo_alignment_free(again);
    coevo_output_free(output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        return 0;
    coevo_context_set(ctx, "max-memory", "64M");
    coevo_context_set(ctx, "match", size % 2 ? "shuffled" : "auto");
    coevo_context_set(ctx, "lengths", size % 5 ? "" : "2,3");
    coevo_alignment *alignment, *filtered;
    if (coevo_alignment_read_memory(ctx, "fuzz", data, (int64_t)size, &alignment) == COEVO_OK) {
        match_and_export(ctx, alignment);
        check_round_trip(ctx, alignment);
        coevo_alignment_filter(ctx, alignment, &filtered);
        coevo_alignment_free(filtered);
    }
    coevo_alignment_free(alignment);
    coevo_context_free(ctx);
    return 0;
}
