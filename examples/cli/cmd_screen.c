/* cmd_screen.c: coevo screen, the ranking of every pair of families. */
#include "cli.h"

static coevo_status print_plan(const struct call *call, const coevo_families *families,
                               const coevo_pair_list *pairs)
{
    coevo_table *plan;
    CLI_TRY(coevo_ranking_plan(call->ctx, coevo_families_alignments(families),
                               coevo_families_count(families), pairs, cli_value(call, "output"),
                               &plan));
    return cli_print_table(call, plan);
}

static coevo_status screen(const struct call *call, const coevo_families *families,
                           const coevo_pair_list *pairs, const char *format)
{
    coevo_ranking *ranking;
    coevo_status status = coevo_ranking_compute(call->ctx, coevo_families_alignments(families),
                                                coevo_families_count(families), pairs,
                                                cli_value(call, "output"), &ranking);
    if (status == COEVO_ERR_CANCELLED)
        cli_note(call, "the finished pairs are stored; the same command carries on");
    return status == COEVO_OK ? cli_present_ranking(call, ranking, format) : status;
}

static coevo_status run(struct call *call)
{
    const char *format, *list_path = cli_value(call, "pairs-from");
    bool dry_run = cli_value(call, "dry-run");
    CLI_TRY(cli_format(call, cli_ranking_formats, &format));
    if (!dry_run && !cli_value(call, "output"))
        return cli_bad_usage(call, "screen needs -o DIR, the folder for its results");
    coevo_pair_list *pairs = NULL;
    if (list_path)
        CLI_TRY(coevo_pair_list_read(call->ctx, list_path, &pairs));
    coevo_families *families;
    coevo_status status =
        coevo_families_read(call->ctx, call->operands, call->operand_count, &families);
    if (status == COEVO_OK)
        status =
            dry_run ? print_plan(call, families, pairs) : screen(call, families, pairs, format);
    coevo_families_free(families);
    coevo_pair_list_free(pairs);
    return status;
}

const struct command screen_command = {
    .name = "screen",
    .operands = "FAMILY... -o DIR",
    .summary = "rank every pair of families",
    .description = "Ranks every pair of families by its evidence of binding. A FAMILY is an "
                   "alignment or a folder of them. It writes DIR/ranking.tsv and, with each pair's "
                   "best residue pairs, DIR/contacts.tsv, and prints the top of the ranking. Each "
                   "pair is stored as it is done: the same command carries on after an "
                   "interruption, and with more families computes only the new pairs. For hundreds "
                   "of families or more, add --sieve.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .flags =
        {
            {"output", "DIR", "the folder for the results", false},
            {"format", "NAME", CLI_RANKING_FORMAT_HELP, false},
            {"pairs-from", "FILE",
             "screen only the pairs in this table of family_a and family_b, such as the sieve's",
             false},
            {"dry-run", NULL, "print each pair's rows, memory and expected time, and stop", false},
        },
    .options = "bait sieve sketches max-genomes chosen-from shard reuse strategy min-sequences "
               "residue-pairs on-change @input @matching @fit",
    .run = run,
};
