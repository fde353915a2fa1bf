/* cmd_info.c: coevo info. */
#include "cli.h"

static coevo_status run_info(struct call *call)
{
    static const char *const formats[] = {"tsv", "csv", "json", NULL};
    const char *format;
    CLI_TRY(cli_format(call, formats, &format));
    coevo_output *output;
    CLI_TRY(cli_open_output(call, &output));
    coevo_table *table;
    coevo_status status =
        coevo_alignment_describe_files(call->ctx, call->operands, call->operand_count, &table);
    if (status == COEVO_OK)
        status = coevo_table_write(call->ctx, table, format, output);
    coevo_table_free(table);
    return cli_close_output(call, output, status);
}

const struct command info_command = {
    .name = "info",
    .operands = "FILE...",
    .summary = "describe alignments",
    .description = "Gives each alignment's rows, columns and species, and the mean and deviation "
                   "of the rows that a species has. It also shows what it took as the format, the "
                   "style of the headers and the organisms, with an example: check those before a "
                   "long run. A folder stands for the alignments in it, and "
                   "- for standard input.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags = {{"output", "FILE", "where the table goes; else standard output", false},
              {"format", "FORMAT", "tsv (the default), csv or json", false}},
    .options = "species taxonomy lengths",
    .run = run_info,
};
