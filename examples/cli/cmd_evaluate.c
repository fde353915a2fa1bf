/* cmd_evaluate.c: coevo evaluate. */
#include "cli.h"

const struct command evaluate_command = {
    .name = "evaluate",
    .operands = "DIR",
    .summary = "compare a screen with a structure or known interactions",
    .description = "",
};
