/* draw_made_up FAMILIES FOLDER: writes the report of a made-up screen, with its truth. */
#include "report/made_up.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    coevo_context *ctx;
    if (argc != 3 || coevo_context_new(&ctx) != COEVO_OK)
        return 2;
    coevo_ranking *ranking = made_up_ranking(ctx, strtol(argv[1], NULL, 10));
    coevo_truth *truth = ranking ? made_up_truth(ctx, ranking) : NULL;
    coevo_report *report = NULL;
    bool done = truth && coevo_report_compute(ctx, ranking, truth, &report) == COEVO_OK &&
                coevo_report_write_folder(ctx, report, argv[2]) == COEVO_OK;
    if (!done)
        fprintf(stderr, "%s\n", coevo_context_error(ctx));
    coevo_report_free(report);
    coevo_truth_free(truth);
    coevo_ranking_free(ranking);
    coevo_context_free(ctx);
    return !done;
}
