/* cmd_screen.c: coevo screen. */
#include "cli.h"

const struct command screen_command = {
    .name = "screen",
    .operands = "FAMILY...",
    .summary = "rank every pair of families",
    .description = "",
};
