/* cmd_mutations.c: coevo mutations, the effect of every substitution in the query. */
#include "alignment_format.h"

static const char *const formats[] = {"tsv", "csv", "json", NULL};

static coevo_status choose_format(const struct call *call, const char **format)
{
    CLI_TRY(cli_format(call, formats, format));
    const char *path = cli_value(call, "format") ? NULL : cli_value(call, "output");
    if (path && cli_has_ending(path, ".csv"))
        *format = "csv";
    if (path && cli_has_ending(path, ".json"))
        *format = "json";
    return COEVO_OK;
}

static coevo_status make_model(const struct call *call, coevo_potts **potts)
{
    const char *stored = cli_value(call, "from-model");
    if (stored)
        return coevo_potts_read(call->ctx, stored, potts);
    coevo_alignment *joined;
    CLI_TRY(cli_read_and_join(call, &joined));
    coevo_status status = coevo_potts_fit(call->ctx, joined, potts);
    coevo_alignment_free(joined);
    return status;
}

static coevo_status write_effects(const struct call *call, const char *format, coevo_output *output)
{
    coevo_potts *potts;
    CLI_TRY(make_model(call, &potts));
    coevo_table *table;
    coevo_status status = coevo_potts_mutations(call->ctx, potts, &table);
    coevo_potts_free(potts);
    if (status == COEVO_OK)
        status = coevo_table_write(call->ctx, table, format, output);
    coevo_table_free(table);
    return status;
}

static coevo_status run(struct call *call)
{
    bool stored = cli_value(call, "from-model");
    if (stored == (call->operand_count > 0))
        return cli_bad_usage(call, "mutations needs A [B...] or --from-model FILE%s",
                             stored ? ", not both" : "");
    if (stored && call->shaping_option)
        return cli_bad_usage(call, "--%s cannot change a stored model; fit the alignments anew",
                             call->shaping_option);
    const char *format;
    CLI_TRY(choose_format(call, &format));
    coevo_output *output;
    CLI_TRY(cli_open_output(call, &output));
    return cli_close_output(call, output, write_effects(call, format, output));
}

const struct command mutations_command = {
    .name = "mutations",
    .operands = "A [B...]",
    .summary = "give the effect of every substitution in the query",
    .description =
        "Fits a Potts model to one family, or to several whose rows it matches and joins, and "
        "writes a row for each substitution in the query: family, column, residue, letter, "
        "substitute, effect, interface_effect and frequency.\n"
        "The effect is the log of how much more probable the mutant is than the query, so a "
        "harmful substitution is negative. The interface effect is its part that comes from "
        "couplings with the other families.",
    .max_operands = CLI_ANY_NUMBER,
    .flags =
        {
            {"output", "FILE", "where the table goes [standard output]", false},
            {"format", "NAME", "tsv, csv or json [tsv, unless -o ends in .csv or .json]", false},
            {"from-model", "FILE", "use a model that couplings --model saved, and no alignment",
             false},
        },
    .options = "@input @matching @fit",
    .run = run,
};
