/* cmd_filter.c: coevo filter. */
#include "cli.h"

const struct command filter_command = {
    .name = "filter",
    .operands = "FILE",
    .summary = "drop gappy columns, short rows and near-duplicates",
    .description = "",
};
