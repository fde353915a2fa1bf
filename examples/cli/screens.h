/* screens.h: opening a screen's folder, for the commands that look at one. */
#ifndef CLI_SCREENS_H
#define CLI_SCREENS_H

#include "cli.h"

/* The finished screen in the folder or, if none has finished, the pairs that are done so far. */
static inline coevo_status cli_read_screen(const struct call *call, const char *folder,
                                           coevo_ranking **ranking)
{
    coevo_status status = coevo_ranking_read(call->ctx, folder, ranking);
    return status == COEVO_ERR_DATA ? coevo_ranking_read_partial(call->ctx, folder, ranking)
                                    : status;
}

#endif
