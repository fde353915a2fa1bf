/* cmd_info.c: coevo info. */
#include "cli.h"

const struct command info_command = {
    .name = "info",
    .operands = "FILE...",
    .summary = "describe alignments",
    .description = "",
};
