/* cmd_export.c: coevo export, a folding job for each of a screen's best pairs. */
#include "cli.h"

#include <errno.h>
#include <stdlib.h>

enum { DEFAULT_BEST = 10 };

static const char *const formats[] = {"colabfold", "alphafold3", "boltz", NULL};

static coevo_status parse_best(const struct call *call, int64_t *best)
{
    const char *text = cli_value(call, "best");
    *best = DEFAULT_BEST;
    if (!text)
        return COEVO_OK;
    char *end;
    errno = 0;
    *best = strtoll(text, &end, 10);
    if (errno != 0 || *end || *best < 1)
        return cli_bad_usage(call, "--best cannot be \"%s\"; give a whole number from 1", text);
    return COEVO_OK;
}

static coevo_status export_ranking(const struct call *call, const coevo_ranking *ranking,
                                   int64_t best, const char *format)
{
    coevo_families *families = NULL;
    if (call->operand_count > 1)
        CLI_TRY(
            coevo_families_read(call->ctx, call->operands + 1, call->operand_count - 1, &families));
    coevo_table *jobs;
    coevo_status status = coevo_folding_export(
        call->ctx, ranking, families ? coevo_families_alignments(families) : NULL,
        families ? coevo_families_count(families) : 0, best, format, cli_value(call, "output"),
        &jobs);
    coevo_families_free(families);
    return status == COEVO_OK ? cli_print_table(call, jobs) : status;
}

static coevo_status run(struct call *call)
{
    static const char *const read_with_families[] = {"species", "taxonomy", "known-pairs",
                                                     "lengths", NULL};
    for (const char *const *name = read_with_families; *name; name++)
        if (call->operand_count == 1 && *coevo_context_get(call->ctx, *name))
            return cli_bad_usage(call, "--%s needs the alignments too, after DIR", *name);
    const char *format;
    int64_t best;
    CLI_TRY(cli_format(call, formats, &format));
    CLI_TRY(parse_best(call, &best));
    coevo_ranking *ranking;
    CLI_TRY(coevo_ranking_read(call->ctx, call->operands[0], &ranking));
    coevo_status status = export_ranking(call, ranking, best, format);
    coevo_ranking_free(ranking);
    return status;
}

const struct command export_command = {
    .name = "export",
    .operands = "DIR [FAMILY...] -o FOLDER",
    .summary = "write folding jobs for a screen's best pairs",
    .description = "Writes a job for ColabFold, AlphaFold 3 or Boltz for each of the best pairs of "
                   "the screen in DIR, and lists them. A job has both whole queries, the rows "
                   "paired as the screen paired them, and then the other rows. The alignments are "
                   "read again from where the screen read them; if they have moved, give them "
                   "after DIR, with the options that read them.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags = {{"output", "FOLDER", "where the jobs go", true},
              {"format", "FORMAT", "colabfold (the default), alphafold3 or boltz", false},
              {"best", "N", "how many pairs; 10 if not given", false}},
    .options = "restraints known-pairs @input",
    .run = run,
};
