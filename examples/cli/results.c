/* results.c: where a command's results go. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAIRS_PRINTED = 10 };

const char *const cli_ranking_formats[] = {"tsv", "csv", "json", "graphml", NULL};

coevo_status cli_open_output(const struct call *call, coevo_output **output)
{
    const char *path = cli_value(call, "output");
    return coevo_output_open(call->ctx, path ? path : "-", output);
}

coevo_status cli_close_output(const struct call *call, coevo_output *output, coevo_status status)
{
    cli_clear_progress();
    if (output && status == COEVO_OK)
        status = coevo_output_finish(call->ctx, output);
    coevo_output_free(output);
    return status;
}

coevo_status cli_print_table(const struct call *call, coevo_table *table)
{
    coevo_output *output;
    coevo_status status = coevo_output_open(call->ctx, "-", &output);
    if (status == COEVO_OK)
        status = coevo_table_write(call->ctx, table, "tsv", output);
    coevo_table_free(table);
    return cli_close_output(call, output, status);
}

static coevo_status export_ranking(const struct call *call, const coevo_ranking *ranking,
                                   const char *format)
{
    char *path;
    if (asprintf(&path, "%s/ranking.%s", cli_value(call, "output"), format) < 0)
        return cli_fail("out of memory");
    coevo_output *output;
    coevo_status status = coevo_output_open(call->ctx, path, &output);
    free(path);
    if (status == COEVO_OK)
        status = coevo_ranking_write(call->ctx, ranking, format, output);
    return cli_close_output(call, output, status);
}

coevo_status cli_present_ranking(const struct call *call, coevo_ranking *ranking,
                                 const char *format)
{
    coevo_table *top = NULL;
    coevo_status status =
        strcmp(format, "tsv") == 0 ? COEVO_OK : export_ranking(call, ranking, format);
    if (status == COEVO_OK)
        status = coevo_ranking_table(call->ctx, ranking, PAIRS_PRINTED, &top);
    if (status == COEVO_OK)
        cli_note(call, "wrote ranking.tsv and contacts.tsv in %s; the first %lld of %lld:",
                 cli_value(call, "output"), (long long)coevo_table_row_count(top),
                 (long long)coevo_ranking_pair_count(ranking));
    coevo_ranking_free(ranking);
    return status == COEVO_OK ? cli_print_table(call, top) : status;
}
