/* cmd_merge.c: coevo merge, which joins the shards of a screen. */
#include "cli.h"

#include <stdlib.h>

static coevo_status run(struct call *call)
{
    const char *format;
    CLI_TRY(cli_format(call, cli_ranking_formats, &format));
    int count = call->operand_count;
    coevo_ranking **shards = calloc((size_t)count, sizeof(coevo_ranking *)), *whole = NULL;
    if (!shards)
        return cli_fail("out of memory");
    coevo_status status = COEVO_OK;
    for (int i = 0; status == COEVO_OK && i < count; i++)
        status = coevo_ranking_read(call->ctx, call->operands[i], &shards[i]);
    if (status == COEVO_OK)
        status = coevo_ranking_merge(call->ctx, (const coevo_ranking *const *)shards, count,
                                     cli_value(call, "output"), &whole);
    for (int i = 0; i < count; i++)
        coevo_ranking_free(shards[i]);
    free(shards);
    return status == COEVO_OK ? cli_present_ranking(call, whole, format) : status;
}

const struct command merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .summary = "join the shards of a screen",
    .description = "Joins the folders that screen --shard wrote into exactly the result of one "
                   "run, significance included. It names shards that are missing or do not match.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags =
        {
            {"output", "DIR", "the folder for the results", true},
            {"format", "NAME", CLI_RANKING_FORMAT_HELP, false},
        },
    .options = "on-change",
    .run = run,
};
