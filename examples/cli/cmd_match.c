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
    coevo_table *pairs;
    CLI_TRY(coevo_matching_pairs(call->ctx, matching, &pairs));
    coevo_status status = coevo_table_write(call->ctx, pairs, "tsv", output);
    coevo_table_free(pairs);
    return status;
}

static coevo_status run_match(struct call *call)
{
    const char *format, *pairs_path = cli_value(call, "pairs"), *path = cli_value(call, "output");
    CLI_TRY(cli_alignment_format(call, true, &format));
    if (pairs_path && strcmp(pairs_path, path ? path : "-") == 0)
        return cli_bad_usage(call, "--pairs and the alignment go to one place; give another -o");
    coevo_output *output, *pairs = NULL;
    CLI_TRY(cli_open_output(call, &output));
    coevo_matching *matching = NULL;
    coevo_status status = pairs_path ? coevo_output_open(call->ctx, pairs_path, &pairs) : COEVO_OK;
    if (status == COEVO_OK)
        status = match_operands(call, &matching);
    if (status == COEVO_OK && pairs)
        status = write_pairs(call, matching, pairs);
    if (status == COEVO_OK)
        status = coevo_matching_write(call->ctx, matching, format, output);
    coevo_matching_free(matching);
    return cli_close_output(call, pairs, cli_close_output(call, output, status));
}

const struct command match_command = {
    .name = "match",
    .operands = "A B...",
    .summary = "match the rows of families and join them",
    .description = "Finds which rows of the families come from one organism and belong together, "
                   "and writes them side by side. It tells the rule that it used, and how many "
                   "rows were left out and why.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags = {{"output", "FILE", "where the joined alignment goes; else standard output", false},
              {"pairs", "FILE", "also write a table of who went with whom", false},
              {"format", "FORMAT",
               "fasta, stockholm, or a3m for ColabFold; else by the ending of -o", false}},
    .options = "@input @matching",
    .run = run_match,
};
