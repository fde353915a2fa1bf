#include "cli.h"

static coevo_status run(struct call *call)
{
    return cli_bad_usage(call, "this command is not built yet");
}

const struct command mutations_command = {.name = "mutations",
                                          .operands = "",
                                          .summary = "not built yet",
                                          .description = "",
                                          .options = "",
                                          .run = run};
