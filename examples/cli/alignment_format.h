/* alignment_format.h: the format in which a command writes an alignment. */
#ifndef CLI_ALIGNMENT_FORMAT_H
#define CLI_ALIGNMENT_FORMAT_H

#include "cli.h"

#include <string.h>

static inline bool cli_has_ending(const char *path, const char *ending)
{
    size_t length = strlen(path), wanted = strlen(ending);
    if (length > 3 && strcmp(path + length - 3, ".gz") == 0)
        length -= 3;
    return length >= wanted && memcmp(path + length - wanted, ending, wanted) == 0;
}

/* As cli_format, but without --format the ending of -o decides. */
static inline coevo_status cli_alignment_format(const struct call *call, bool joined,
                                                const char **format)
{
    const char *formats[] = {"fasta", "stockholm", joined ? "a3m" : NULL, NULL};
    CLI_TRY(cli_format(call, formats, format));
    const char *path = cli_value(call, "output");
    if (!path || cli_value(call, "format"))
        return COEVO_OK;
    if (cli_has_ending(path, ".sto") || cli_has_ending(path, ".stk"))
        *format = "stockholm";
    else if (joined && cli_has_ending(path, ".a3m"))
        *format = "a3m";
    return COEVO_OK;
}

#endif
