/* cmd_filter.c: coevo filter. */
#include "alignment_format.h"

static coevo_status run_filter(struct call *call)
{
    const char *format;
    CLI_TRY(cli_alignment_format(call, false, &format));
    coevo_output *output;
    CLI_TRY(cli_open_output(call, &output));
    coevo_alignment *alignment, *filtered = NULL;
    coevo_status status = coevo_alignment_read(call->ctx, call->operands[0], &alignment);
    if (status == COEVO_OK)
        status = coevo_alignment_filter(call->ctx, alignment, &filtered);
    if (status == COEVO_OK)
        status = coevo_alignment_write(call->ctx, filtered, format, output);
    coevo_alignment_free(alignment);
    coevo_alignment_free(filtered);
    return cli_close_output(call, output, status);
}

const struct command filter_command = {
    .name = "filter",
    .operands = "FILE",
    .summary = "drop gappy columns, short rows and near-duplicates",
    .description = "Does the steps between MAFFT, HMMER and a screen. It drops insert columns, "
                   "then gappy columns, then short rows, then near-duplicates within a species. "
                   "Headers stay whole.",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {{"output", "FILE", "where the alignment goes; else standard output", false},
              {"format", "FORMAT", "fasta or stockholm; else by the ending of -o", false}},
    .options = "max-column-gaps min-coverage max-identity species taxonomy query",
    .run = run_filter,
};
