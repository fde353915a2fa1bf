/* cmd_couplings.c: coevo couplings. */
#include "cli.h"

const struct command couplings_command = {
    .name = "couplings",
    .operands = "A [B...]",
    .summary = "score every residue pair",
    .description = "",
};
