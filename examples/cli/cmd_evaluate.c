/* cmd_evaluate.c: coevo evaluate. */
#include "screens.h"
#include "truth.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_among(const char *name, const char *const *names)
{
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names;
}

static bool is_folder(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

/* With no alignment among the operands, the chain table alone places the families. */
static coevo_status place_alignments(const struct call *call, coevo_truth **truth)
{
    coevo_structure *structure;
    coevo_families *families = NULL;
    CLI_TRY(cli_read_structure(call, &structure));
    coevo_status status = COEVO_OK;
    if (call->operand_count > 1)
        status =
            coevo_families_read(call->ctx, call->operands + 1, call->operand_count - 1, &families);
    if (status == COEVO_OK)
        status =
            coevo_truth_from_alignments(call->ctx, structure, coevo_families_alignments(families),
                                        families ? coevo_families_count(families) : 0, truth);
    coevo_families_free(families);
    coevo_structure_free(structure);
    return status;
}

static coevo_status find_truth(const struct call *call, coevo_truth **truth)
{
    if (!cli_value(call, "structure"))
        return cli_read_truth(call, NULL, truth);
    if (call->operand_count > 1 || !is_folder(call->operands[0]))
        return place_alignments(call, truth);
    coevo_ranking *ranking;
    coevo_status status = cli_read_screen(call, call->operands[0], &ranking);
    if (status == COEVO_ERR_IO && cli_value(call, "chains")) {
        cli_note(
            call,
            "%s holds no stored screen; name the alignments after it to evaluate residue pairs too",
            call->operands[0]);
        return place_alignments(call, truth);
    }
    if (status == COEVO_ERR_IO)
        return cli_fail("%s; without a stored screen, --structure needs the alignments after the "
                        "folder, or --chains",
                        coevo_context_error(call->ctx));
    if (status == COEVO_OK)
        status = cli_read_truth(call, ranking, truth);
    coevo_ranking_free(ranking);
    return status;
}

static char *path_in(const char *folder, const char *name)
{
    char *path;
    return asprintf(&path, "%s/%s", folder, name) < 0 ? NULL : path;
}

/* A screen that is unfinished has a store, but no tables yet. */
static coevo_status evaluate_store(const struct call *call, const coevo_truth *truth,
                                   coevo_evaluation **evaluation)
{
    coevo_ranking *ranking;
    CLI_TRY(cli_read_screen(call, call->operands[0], &ranking));
    coevo_status status = coevo_evaluation_compute(call->ctx, ranking, truth, evaluation);
    coevo_ranking_free(ranking);
    return status;
}

static coevo_status evaluate(const struct call *call, const coevo_truth *truth,
                             coevo_evaluation **evaluation)
{
    const char *operand = call->operands[0];
    if (!is_folder(operand) && cli_value(call, "protein-pairs"))
        return coevo_evaluation_compute_files(call->ctx, operand, NULL, truth, evaluation);
    if (!is_folder(operand))
        return coevo_evaluation_compute_files(call->ctx, NULL, operand, truth, evaluation);
    char *pairs = path_in(operand, "ranking.tsv"), *residues = path_in(operand, "contacts.tsv");
    coevo_status status;
    if (!pairs || !residues)
        status = cli_fail("out of memory");
    else if (access(pairs, F_OK) != 0)
        status = evaluate_store(call, truth, evaluation);
    else
        status = coevo_evaluation_compute_files(
            call->ctx, pairs, access(residues, F_OK) == 0 ? residues : NULL, truth, evaluation);
    free(pairs);
    free(residues);
    return status;
}

static const char *const evaluation_tables[] = {
    "metrics", "pairs", "roc", "histogram", "top", "top-pairs", "between", "within", NULL};
static const char *const truth_tables[] = {"interactions", "contacts", "chains", "columns", NULL};

static coevo_status make_table(const struct call *call, const char *name, coevo_table **table)
{
    coevo_truth *truth = NULL;
    coevo_evaluation *evaluation = NULL;
    CLI_TRY(find_truth(call, &truth));
    coevo_status status = is_among(name, truth_tables)
                              ? coevo_truth_table(call->ctx, truth, name, table)
                              : evaluate(call, truth, &evaluation);
    if (evaluation)
        status = coevo_evaluation_table(call->ctx, evaluation, name, table);
    coevo_evaluation_free(evaluation);
    coevo_truth_free(truth);
    return status;
}

static coevo_status check_usage(const struct call *call, const char *table)
{
    CLI_TRY(cli_check_truth(call));
    if (!cli_value(call, "structure") && !cli_value(call, "interactions") &&
        !cli_value(call, "contacts"))
        return cli_bad_usage(call, "give the truth, as --structure FILE or --interactions FILE");
    if (call->operand_count > 1 && !cli_value(call, "structure"))
        return cli_bad_usage(call, "alignments serve only to place families on a --structure");
    if (!is_among(table, evaluation_tables) && !is_among(table, truth_tables))
        return cli_bad_usage(call, "there is no table \"%s\"", table);
    if (strcmp(call->operands[0], "-") != 0 && access(call->operands[0], F_OK) != 0)
        return cli_fail("%s: there is no such folder or file; give a screen's folder",
                        call->operands[0]);
    return COEVO_OK;
}

static coevo_status run(struct call *call)
{
    static const char *const formats[] = {"tsv", "csv", "json", NULL};
    const char *name = cli_value(call, "table") ? cli_value(call, "table") : "metrics", *format;
    CLI_TRY(cli_format(call, formats, &format));
    CLI_TRY(check_usage(call, name));
    coevo_output *output;
    CLI_TRY(cli_open_output(call, &output));
    coevo_table *table = NULL;
    coevo_status status = make_table(call, name, &table);
    if (status == COEVO_OK)
        status = coevo_table_write(call->ctx, table, format, output);
    coevo_table_free(table);
    return cli_close_output(call, output, status);
}

const struct command evaluate_command = {
    .name = "evaluate",
    .operands = "DIR|TABLE [ALIGNMENT...]",
    .summary = "compare a screen with a structure or with known partners",
    .description =
        "Says how well the screen in DIR, or a TABLE of residue pairs from `coevo couplings`, "
        "agrees with the truth. Families are placed on a structure's chains by their sequences. A "
        "TABLE, or a DIR with only ranking.tsv and contacts.tsv, needs the alignments for that.\n"
        "--table picks a curve in place of the metrics: pairs, roc, histogram, top, top-pairs, "
        "between or within; or a part of the truth: interactions, contacts, chains or columns.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags = {CLI_TRUTH_FLAGS,
              {"protein-pairs", NULL, "TABLE ranks protein pairs, as that of `coevo sieve` does",
               false},
              {"table", "NAME", "the table to write, if not the metrics", false},
              {"format", "FORMAT", "tsv (the default), csv or json", false},
              {"output", "FILE", "where to write, if not to standard output", false}},
    .options = "contact-distance min-separation",
    .run = run,
};
