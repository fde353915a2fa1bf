/* cmd_show.c: coevo show, the ranking of a screen that may still be running. */
#include "cli.h"

static coevo_status run(struct call *call)
{
    static const char *const formats[] = {"tsv", "csv", "json", "graphml", "contacts", NULL};
    const char *format;
    CLI_TRY(cli_format(call, formats, &format));
    coevo_ranking *ranking;
    CLI_TRY(coevo_ranking_read_partial(call->ctx, call->operands[0], &ranking));
    coevo_output *output;
    coevo_status status = cli_open_output(call, &output);
    if (status == COEVO_OK)
        status = coevo_ranking_write(call->ctx, ranking, format, output);
    coevo_ranking_free(ranking);
    return cli_close_output(call, output, status);
}

const struct command show_command = {
    .name = "show",
    .operands = "DIR",
    .summary = "print a screen's ranking, finished or not",
    .description = "Prints the ranking of the latest screen in DIR. Of one that is running or was "
                   "broken off, it gives the pairs that are done, and says how many there will "
                   "be. Their p-values are final, and their q-values allow for the pairs to come.",
    .min_operands = 1,
    .max_operands = 1,
    .flags =
        {
            {"output", "FILE", "where the table goes; standard output if not given", false},
            {"format", "NAME", "tsv, csv, json, graphml, or contacts for the residue pairs", false},
        },
    .options = "",
    .run = run,
};
