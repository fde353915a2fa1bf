/* cmd_match.c: coevo match. */
#include "alignment_format.h"

#include <string.h>

static coevo_status match_operands(const struct call *call, coevo_matching **matching)
{
    coevo_families *families;
    CLI_TRY(coevo_families_read(call->ctx, call->operands, call->operand_count, &families));
    int64_t count = coevo_families_count(families);
    coevo_status status =
        count > 1
            ? coevo_matching_new(call->ctx, coevo_families_alignments(families), count, matching)
            : cli_bad_usage(call, "give two families or more, or split one with --lengths");
    coevo_families_free(families);
    return status;
}

static coevo_status write_pairs(const struct call *call, const coevo_matching *matching,
                                coevo_output *output)
{
    const char *format = cli_has_ending(cli_value(call, "pairs"), ".csv") ? "csv" : "tsv";
    coevo_table *pairs;
    CLI_TRY(coevo_matching_pairs(call->ctx, matching, &pairs));
    coevo_status status = coevo_table_write(call->ctx, pairs, format, output);
    coevo_table_free(pairs);
    return status;
}

static bool is_folding_format(const char *format)
{
    return !strcmp(format, "colabfold") || !strcmp(format, "alphafold3") ||
           !strcmp(format, "boltz");
}

/* Restraints come from a fit, which must not see rows that were paired to please it. */
static coevo_status prepare_restraints(const struct call *call, const char *format)
{
    if (strcmp(coevo_context_get(call->ctx, "restraints"), "none") == 0)
        return COEVO_OK;
    if (strcmp(format, "boltz") != 0)
        return cli_bad_usage(call, "only --format boltz takes --restraints");
    bool is_unset = strcmp(coevo_context_get(call->ctx, "cross-fit"), "auto") == 0;
    return is_unset ? coevo_context_set(call->ctx, "cross-fit", "yes") : COEVO_OK;
}

static coevo_status run_match(struct call *call)
{
    const char *format, *pairs_path = cli_value(call, "pairs");
    const char *path = cli_value(call, "output") ? cli_value(call, "output") : "-";
    CLI_TRY(cli_alignment_format(call, true, &format));
    CLI_TRY(prepare_restraints(call, format));
    if (pairs_path && strcmp(pairs_path, path) == 0)
        return cli_bad_usage(call, "--pairs and the alignment go to one place; give another -o");
    coevo_output *output = NULL, *pairs = NULL;
    if (!is_folding_format(format))
        CLI_TRY(cli_open_output(call, &output));
    coevo_matching *matching = NULL;
    coevo_status status = pairs_path ? coevo_output_open(call->ctx, pairs_path, &pairs) : COEVO_OK;
    if (status == COEVO_OK)
        status = match_operands(call, &matching);
    if (status == COEVO_OK && pairs)
        status = write_pairs(call, matching, pairs);
    if (status == COEVO_OK)
        status = output ? coevo_matching_write(call->ctx, matching, format, output)
                        : coevo_folding_write(call->ctx, matching, format, path);
    coevo_matching_free(matching);
    return cli_close_output(call, pairs, cli_close_output(call, output, status));
}

const struct command match_command = {
    .name = "match",
    .operands = "A B...",
    .summary = "match the rows of families and join them",
    .description = "Finds which rows of the families come from one organism and belong together, "
                   "and writes them side by side, or as a job that folds the complex. It tells the "
                   "rule that it used, and how many "
                   "rows were left out and why.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags =
        {{"output", "FILE", "where the joined alignment goes; else standard output", false},
         {"pairs", "FILE", "also write a table of who went with whom", false},
         {"format", "FORMAT",
          "fasta, stockholm, colabfold (or a3m), alphafold3 or boltz; else by the ending of -o",
          false}},
    .options = "restraints @input @matching",
    .run = run_match,
};
