/* alignment_format.h: the format in which a command writes an alignment. */
#ifndef CLI_ALIGNMENT_FORMAT_H
#define CLI_ALIGNMENT_FORMAT_H

#include "cli.h"

#include <string.h>
#include <strings.h>

static inline bool cli_has_ending(const char *path, const char *ending)
{
    size_t length = strlen(path), wanted = strlen(ending);
    if (length > 3 && strcmp(path + length - 3, ".gz") == 0)
        length -= 3;
    return length >= wanted && strncasecmp(path + length - wanted, ending, wanted) == 0;
}

/* As cli_format, but without --format the ending of -o decides. Only a joined alignment can be a
 * folding job. An ending that promises another format gets FASTA and a warning. */
static inline coevo_status cli_alignment_format(const struct call *call, bool joined,
                                                const char **format)
{
    static const struct {
        const char *ending, *format;
        bool is_job;
    } endings[] = {
        {".sto", "stockholm", false}, {".stk", "stockholm", false},
        {".sth", "stockholm", false}, {".stockholm", "stockholm", false},
        {".a3m", "a3m", true},        {".json", "alphafold3", true},
        {".yaml", "boltz", true},     {".yml", "boltz", true},
    };
    static const char *const misleading[] = {".csv", ".tsv",     ".xlsx",   ".json", ".yaml",
                                             ".yml", ".clustal", ".clw",    ".phy",  ".phylip",
                                             ".nex", ".nexus",   ".psicov", NULL};
    const char *formats[] = {"fasta", "stockholm", joined ? "a3m" : NULL, "colabfold", "alphafold3",
                             "boltz", NULL};
    CLI_TRY(cli_format(call, formats, format));
    const char *path = cli_value(call, "output");
    if (!path || cli_value(call, "format"))
        return COEVO_OK;
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (cli_has_ending(path, endings[i].ending) && (joined || !endings[i].is_job)) {
            *format = endings[i].format;
            return COEVO_OK;
        }
    for (const char *const *ending = misleading; *ending; ending++)
        if (cli_has_ending(path, *ending))
            cli_warn("%s: is written as FASTA, whatever its name says; --format has the others%s",
                     path, joined ? ", and Boltz's CSV files come with -o NAME.yaml" : "");
    return COEVO_OK;
}

#endif
