/* measure.c: repeated runs, and their table. */
#include "bench.h"

#include <math.h>
#include <stdlib.h>

static int64_t repeats_of(const struct settings *settings, const struct trial *trial)
{
    bool slow = trial->program == CCMPRED || trial->program == PLMC || trial->folder;
    return slow ? settings->slow_repeats : settings->repeats;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Of sorted times. */
static double median(const struct trial *trial)
{
    return (trial->seconds[(trial->runs - 1) / 2] + trial->seconds[trial->runs / 2]) / 2;
}

static void write_row(FILE *file, const struct trial *trial, double baseline)
{
    const struct input *input = trial->input;
    fprintf(file, "%s\t%s\t", program_name(trial->program), input->name);
    if (trial->folder)
        fputs("NA\tNA", file);
    else
        fprintf(file, "%lld\t%lld", (long long)input->rows, (long long)input->columns);
    fprintf(file, "\t%lld\t%s\t%d\t%.3f\t%.3f\t%.3f\t%.2f\t%.1f\t", (long long)trial->threads,
            trial->kernel ? trial->kernel : "auto", trial->runs, median(trial), trial->seconds[0],
            trial->seconds[trial->runs - 1], median(trial) / baseline, trial->peak_mb);
    if (isnan(trial->error))
        fputs("NA\n", file);
    else
        fprintf(file, "%.6f\n", trial->error);
}

static void write_table(FILE *file, const struct trial *trials, int count)
{
    fputs("program\tinput\trows\tcolumns\tthreads\tkernel\truns\tseconds\tfastest\tslowest\t"
          "relative\tpeak_mb\terror\n",
          file);
    for (int i = 0; i < count; i++)
        write_row(file, &trials[i], median(&trials[0]));
}

void measure(const struct settings *settings, const char *part, struct trial *trials, int count)
{
    /* The programs take turns, so that a slow spell of the machine falls on all of them. */
    for (int round = 0; round < MAX_REPEATS; round++)
        for (struct trial *trial = trials; trial < trials + count; trial++)
            if (round < repeats_of(settings, trial)) {
                run_once(settings, trial);
                fprintf(stderr, "%s: %s took %.3f s\n", part, program_name(trial->program),
                        trial->seconds[round]);
            }
    for (int i = 0; i < count; i++)
        qsort(trials[i].seconds, (size_t)trials[i].runs, sizeof(double), compare_doubles);

    char name[64], path[MAX_PATH];
    snprintf(name, sizeof name, "%s.tsv", part);
    join_path(path, settings->results, name);
    FILE *file = open_file(path, "w");
    write_table(file, trials, count);
    close_file(file);
    printf("# %s\n", part);
    write_table(stdout, trials, count);
    fflush(stdout);
}
