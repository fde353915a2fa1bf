/* cmd_match.c: coevo match. */
#include "cli.h"

const struct command match_command = {
    .name = "match",
    .operands = "A B...",
    .summary = "match the rows of families and join them",
    .description = "",
};
