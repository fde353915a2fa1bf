/* cmd_sieve.c: coevo sieve, the cheap first stage of a large screen. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* --sketches, or else one folder for all outputs in a folder, so that shards find each other's
 * work. A pipe or a device has no such place: then it is NULL, for memory. */
static coevo_status choose_folder(const struct call *call, char **folder)
{
    const char *named = cli_value(call, "sketches"), *output = cli_value(call, "output");
    struct stat about;
    int length;
    *folder = NULL;
    if (named) {
        length = asprintf(folder, "%s", named);
    } else if (!output || strcmp(output, "-") == 0 || strncmp(output, "/dev/", 5) == 0 ||
               (stat(output, &about) == 0 && !S_ISREG(about.st_mode))) {
        return COEVO_OK;
    } else {
        const char *slash = strrchr(output, '/');
        length = asprintf(folder, "%.*scoevo-sieve", slash ? (int)(slash + 1 - output) : 0, output);
    }
    if (length >= 0)
        return COEVO_OK;
    *folder = NULL;
    return cli_fail("out of memory");
}

static coevo_status read_families(const struct call *call, coevo_families **families)
{
    CLI_TRY(coevo_families_read(call->ctx, call->operands, call->operand_count, families));
    return coevo_families_count(*families) < 2
               ? cli_fail("the sieve needs at least two families; give more alignments")
               : COEVO_OK;
}

static coevo_status print_plan(const struct call *call)
{
    coevo_families *families;
    coevo_table *plan = NULL;
    coevo_status status = read_families(call, &families);
    if (status == COEVO_OK)
        status = coevo_sieve_plan(call->ctx, coevo_families_alignments(families),
                                  coevo_families_count(families), &plan);
    coevo_families_free(families);
    return status == COEVO_OK ? cli_print_table(call, plan) : status;
}

static coevo_status prepare(const struct call *call, const char *folder, coevo_sieve **sieve)
{
    if (call->operand_count == 0)
        return coevo_sieve_open(call->ctx, folder, sieve);
    coevo_families *families;
    coevo_status status = read_families(call, &families);
    if (status == COEVO_OK)
        status = coevo_sieve_new(call->ctx, coevo_families_alignments(families),
                                 coevo_families_count(families), folder, sieve);
    coevo_families_free(families);
    return status;
}

static coevo_status sift(const struct call *call, const char *folder)
{
    coevo_output *output = NULL;
    coevo_sieve *sieve = NULL;
    coevo_table *pairs = NULL;
    if (!cli_value(call, "prepare"))
        CLI_TRY(cli_open_output(call, &output));
    coevo_status status = prepare(call, folder, &sieve);
    if (status == COEVO_OK && output)
        status = coevo_sieve_pairs(call->ctx, sieve, &pairs);
    if (pairs)
        status = coevo_table_write(call->ctx, pairs, "tsv", output);
    if (status == COEVO_ERR_CANCELLED && folder)
        cli_note(call, "the finished work is stored; the same command carries on");
    coevo_table_free(pairs);
    coevo_sieve_free(sieve);
    return cli_close_output(call, output, status);
}

static coevo_status run(struct call *call)
{
    bool named = cli_value(call, "sketches"), dry_run = cli_value(call, "dry-run");
    bool only_prepare = cli_value(call, "prepare");
    if (call->operand_count == 0 && (!named || dry_run || only_prepare))
        return cli_bad_usage(call, "sieve needs FAMILY...");
    if (dry_run)
        return print_plan(call);
    if (only_prepare && (!named || cli_value(call, "output")))
        return cli_bad_usage(call, "--prepare needs --sketches DIR, and writes no table for -o");
    if (!only_prepare && !*coevo_context_get(call->ctx, "keep"))
        return cli_bad_usage(call, "sieve needs --keep N or --keep P%%: how many pairs to keep");
    char *folder;
    CLI_TRY(choose_folder(call, &folder));
    coevo_status status = sift(call, folder);
    free(folder);
    return status;
}

const struct command sieve_command = {
    .name = "sieve",
    .operands = "FAMILY... --keep N|P% -o FILE",
    .summary = "find the pairs that are worth a full fit",
    .description =
        "Scores every pair of families at a small share of a full fit's cost, and writes the best, "
        "best first, for screen --pairs-from. A FAMILY is an alignment or a folder of them. Each "
        "family's sketch and each score is stored as it is done, so the same command carries on "
        "after an interruption. Shards share that store: once all have run, the command without "
        "--shard joins them.",
    .max_operands = CLI_ANY_NUMBER,
    .flags =
        {
            {"output", "FILE", "where the table goes; standard output if not given", false},
            {"sketches", "DIR",
             "the store; coevo-sieve beside the output file if not given. Once it is prepared, "
             "FAMILY... may be left out",
             false},
            {"prepare", NULL, "store the families' sketches, and stop", false},
            {"dry-run", NULL, "print each family's genomes, disk and expected time, and stop",
             false},
        },
    .options = "keep bait shard min-sequences max-genomes match kernel @input",
    .run = run,
};
