/* cmd_merge.c: coevo merge. */
#include "cli.h"

const struct command merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .summary = "join the shards of a screen",
    .description = "",
};
