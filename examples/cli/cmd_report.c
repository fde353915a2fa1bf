/* cmd_report.c: coevo report. */
#include "cli.h"

const struct command report_command = {
    .name = "report",
    .operands = "DIR",
    .summary = "draw a screen as an HTML page",
    .description = "",
};
