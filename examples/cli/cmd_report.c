/* cmd_report.c: coevo report, which draws a screen. */
#include "screens.h"
#include "truth.h"

#include <stdio.h>
#include <stdlib.h>

/* A truth does not know where it came from, and the page should say. */
static coevo_status label_truth(const struct call *call)
{
    static const char *const flags[] = {"structure", "chains", "interactions", "contacts", NULL};
    if (*coevo_context_get(call->ctx, "truth-label"))
        return COEVO_OK;
    char *label = NULL;
    size_t size;
    FILE *text = open_memstream(&label, &size);
    if (!text)
        return cli_fail("out of memory");
    for (const char *const *flag = flags; *flag; flag++)
        if (cli_value(call, *flag))
            fprintf(text, "--%s %s ", *flag, cli_value(call, *flag));
    if (cli_value(call, "structure"))
        fprintf(text, "--contact-distance %s", coevo_context_get(call->ctx, "contact-distance"));
    coevo_status status = fclose(text) == 0 && label
                              ? coevo_context_set(call->ctx, "truth-label", label)
                              : cli_fail("out of memory");
    free(label);
    return status;
}

static coevo_status run(struct call *call)
{
    CLI_TRY(cli_check_truth(call));
    CLI_TRY(label_truth(call));
    const char *screen = call->operands[0];
    const char *folder = cli_value(call, "output") ? cli_value(call, "output") : screen;
    coevo_ranking *ranking;
    coevo_truth *truth = NULL;
    coevo_report *report = NULL;
    CLI_TRY(cli_read_screen(call, screen, &ranking));
    coevo_status status = cli_read_truth(call, ranking, &truth);
    if (status == COEVO_OK)
        status = coevo_report_compute(call->ctx, ranking, truth, &report);
    if (status == COEVO_OK)
        status = coevo_report_write_folder(call->ctx, report, folder);
    if (status == COEVO_OK)
        cli_note(call, "wrote %s/report.html, and %lld figures in %s/figures", folder,
                 (long long)coevo_report_figure_count(report), folder);
    coevo_report_free(report);
    coevo_truth_free(truth);
    coevo_ranking_free(ranking);
    return status;
}

const struct command report_command = {
    .name = "report",
    .operands = "DIR",
    .summary = "draw a screen as an HTML page",
    .description = "Draws the screen in DIR as report.html, one file that needs no network, and "
                   "saves each figure as SVG in figures/. With a truth, predictions are marked "
                   "right or wrong and the ROC curve is drawn too.",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {CLI_TRUTH_FLAGS, {"output", "DIR", "where to write, if not to the screen", false}},
    .options = "fdr contact-maps contact-distance truth-label",
    .run = run,
};
