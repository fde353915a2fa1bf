/* results.c: where a command's results go. */
#include "cli.h"

coevo_status cli_open_output(const struct call *call, coevo_output **output)
{
    const char *path = cli_value(call, "output");
    return coevo_output_open(call->ctx, path ? path : "-", output);
}

coevo_status cli_close_output(const struct call *call, coevo_output *output, coevo_status status)
{
    cli_clear_progress();
    if (output && status == COEVO_OK)
        status = coevo_output_finish(call->ctx, output);
    coevo_output_free(output);
    return status;
}
