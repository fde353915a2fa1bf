/* cmd_couplings.c: coevo couplings, the score of every residue pair. */
#include "alignment_format.h"

#include <string.h>

static const char *const formats[] = {"tsv",     "csv",  "json",     "plmc", "evcouplings",
                                      "ccmpred", "casp", "chimerax", NULL};

/* One fit serves both the model's file and the scores. */
static coevo_status save_model(const struct call *call, const coevo_alignment *joined,
                               const char *format, coevo_output *output, coevo_scores **scores)
{
    coevo_potts *potts;
    CLI_TRY(coevo_potts_fit(call->ctx, joined, &potts));
    coevo_status status = coevo_potts_write(call->ctx, potts, format, output);
    if (status == COEVO_OK)
        status = coevo_output_finish(call->ctx, output);
    if (status == COEVO_OK)
        status = coevo_scores_from_potts(call->ctx, potts, scores);
    coevo_potts_free(potts);
    return status;
}

static coevo_status print_plan(const struct call *call)
{
    coevo_alignment *joined;
    coevo_table *plan;
    CLI_TRY(cli_read_and_join(call, &joined));
    coevo_status status = coevo_scores_plan(call->ctx, joined, &plan);
    coevo_alignment_free(joined);
    return status == COEVO_OK ? cli_print_table(call, plan) : status;
}

static coevo_status write_scores(const struct call *call, const coevo_alignment *joined,
                                 const coevo_scores *scores, const char *format,
                                 coevo_output *output)
{
    cli_note(call, "%lld rows of %lld columns: theta %.5f, %.2f effective sequences",
             (long long)coevo_alignment_row_count(joined),
             (long long)coevo_alignment_column_count(joined), coevo_scores_theta(scores),
             coevo_scores_effective_sequences(scores));
    if (coevo_alignment_family_count(joined) == 2) {
        double interaction;
        CLI_TRY(coevo_scores_interaction(call->ctx, scores, 0, 1, &interaction));
        cli_note(call, "interaction score %.4f", interaction);
    }
    return coevo_scores_write(call->ctx, scores, format, output);
}

static coevo_status choose_format(const struct call *call, const char **format)
{
    static const char *const endings[][2] = {
        {".csv", "csv"}, {".json", "json"}, {".rr", "casp"}, {".pb", "chimerax"}};
    CLI_TRY(cli_format(call, formats, format));
    const char *path = cli_value(call, "format") ? NULL : cli_value(call, "output");
    for (size_t i = 0; path && i < sizeof endings / sizeof *endings; i++)
        if (cli_has_ending(path, endings[i][0]))
            *format = endings[i][1];
    return COEVO_OK;
}

static coevo_status choose_model_format(const struct call *call, const char **format)
{
    const char *given = cli_value(call, "model-format"), *path = cli_value(call, "model");
    const char *scores_path = cli_value(call, "output");
    *format = given ? given : path && cli_has_ending(path, ".model") ? "plmc" : "coevo";
    if (strcmp(*format, "coevo") != 0 && strcmp(*format, "plmc") != 0)
        return cli_bad_usage(call, "--model-format cannot be \"%s\"; give coevo or plmc", given);
    if (given && !path)
        return cli_bad_usage(call, "--model-format needs --model FILE");
    if (path && strcmp(path, scores_path ? scores_path : "-") == 0)
        return cli_bad_usage(call, "the model and the scores cannot both go to %s", path);
    return COEVO_OK;
}

static coevo_status run(struct call *call)
{
    const char *format, *model_format, *model_path = cli_value(call, "model");
    CLI_TRY(choose_format(call, &format));
    CLI_TRY(choose_model_format(call, &model_format));
    if (cli_value(call, "dry-run"))
        return print_plan(call);
    coevo_output *output, *model = NULL;
    coevo_scores *scores = NULL;
    coevo_alignment *joined = NULL;
    coevo_status status = cli_open_output(call, &output);
    if (status == COEVO_OK && model_path)
        status = coevo_output_open(call->ctx, model_path, &model);
    if (status == COEVO_OK)
        status = cli_read_and_join(call, &joined);
    if (status == COEVO_OK)
        status = model ? save_model(call, joined, model_format, model, &scores)
                       : coevo_scores_compute(call->ctx, joined, &scores);
    if (status == COEVO_OK)
        status = write_scores(call, joined, scores, format, output);
    coevo_scores_free(scores);
    coevo_alignment_free(joined);
    coevo_output_free(model);
    return cli_close_output(call, output, status);
}

const struct command couplings_command = {
    .name = "couplings",
    .operands = "A [B...]",
    .summary = "score every residue pair of one family, or of several joined",
    .description = "Scores every residue pair of one family, or of several whose rows it matches "
                   "and joins. It writes family_a, column_a, family_b, column_b and score, best "
                   "first, then the confidence of a contact and the query's residues.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags =
        {
            {"output", "FILE", "where the scores go [standard output]", false},
            {"format", "NAME",
             "tsv, csv, json, plmc, evcouplings, ccmpred, casp or chimerax [tsv, unless -o ends in "
             ".csv, .json, .rr or .pb]",
             false},
            {"model", "FILE", "also save the Potts model", false},
            {"model-format", "NAME",
             "coevo, or plmc for plmc and EVcouplings [plmc if FILE ends in .model, else coevo]",
             false},
            {"dry-run", NULL, "print the fit's rows, memory and expected time, and stop", false},
        },
    .options = "min-separation scope best chain-ids @input @matching @fit",
    .run = run,
};
