/* cmd_simulate.c: coevo simulate. */
#include "cli.h"

const struct command simulate_command = {
    .name = "simulate",
    .operands = "",
    .summary = "sample a complex with known partners",
    .description = "",
};
