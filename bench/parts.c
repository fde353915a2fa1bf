/* parts.c: which programs each part of the benchmark runs, and on what. */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

enum { SIMULATED_PROTEINS = 6 };

struct plan {
    int count;
    struct trial trials[MAX_TRIALS];
};

static struct trial *add(struct plan *plan, const struct settings *settings, enum program program,
                         const struct input *input)
{
    struct trial *trial = &plan->trials[plan->count++];
    *trial = (struct trial){.program = program, .input = input, .threads = settings->threads};
    return trial;
}

/* A real pair if there is data. Several parts use it, so it is made once. */
static const struct input *pair_of(const struct settings *settings, enum shape shape)
{
    static struct input inputs[SHAPES];
    struct input *input = &inputs[shape];
    int64_t rows = settings->rows * (shape == DEEP ? 2 : 1);
    int64_t halves = shape == SMALL ? 1 : shape == WIDE ? 4 : 2;
    if (!input->name && settings->data)
        real_input(settings, shape, input);
    else if (!input->name)
        simulated_input(settings, rows, settings->columns * halves / 2, input);
    return input;
}

static bool is_missing(const struct settings *settings, enum program program)
{
    return (program == BASELINE && !settings->baseline) ||
           (program == CCMPRED && !settings->ccmpred) || (program == PLMC && !settings->plmc);
}

static void compare_peers(const struct settings *settings)
{
    struct plan plan = {0};
    for (enum program program = COEVO; program <= PLMC; program++)
        if (is_missing(settings, program))
            fprintf(stderr, "peers: skipped; give --%s PATH\n", program_name(program));
        else
            add(&plan, settings, program, pair_of(settings, ORDINARY));
    measure(settings, "peers", plan.trials, plan.count);
}

static void compare_quick_peers(const struct settings *settings, enum shape shape, const char *part)
{
    static const enum program programs[] = {COEVO, COEVO_DEFAULT, BASELINE, FREECONTACT};
    struct plan plan = {0};
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++)
        if (!is_missing(settings, programs[i]))
            add(&plan, settings, programs[i], pair_of(settings, shape));
    measure(settings, part, plan.trials, plan.count);
}

static void compare_small(const struct settings *settings)
{
    compare_quick_peers(settings, SMALL, "small");
}

static void compare_wide(const struct settings *settings)
{
    compare_quick_peers(settings, WIDE, "wide");
}

static void compare_deep(const struct settings *settings)
{
    compare_quick_peers(settings, DEEP, "deep");
}

static void sweep_threads(const struct settings *settings)
{
    struct plan plan = {0};
    for (int i = 0; i < settings->thread_sweep.count; i++)
        add(&plan, settings, COEVO, pair_of(settings, ORDINARY))->threads =
            settings->thread_sweep.values[i];
    measure(settings, "threads", plan.trials, plan.count);
}

static void sweep_kernels(const struct settings *settings)
{
    static const char *const kernels[] = {"avx512", "avx2", "neon", "portable"};
    struct plan plan = {0};
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++)
        if (kernel_runs_here(kernels[i]))
            add(&plan, settings, COEVO, pair_of(settings, ORDINARY))->kernel = kernels[i];
        else
            fprintf(stderr, "kernels: skipped %s, which this machine lacks\n", kernels[i]);
    measure(settings, "kernels", plan.trials, plan.count);
}

static void sweep_size(const struct settings *settings, bool vary_rows)
{
    const struct list *sizes = vary_rows ? &settings->row_sweep : &settings->column_sweep;
    struct input inputs[MAX_LIST];
    struct plan plan = {0};
    int count = sizes->count;
    for (int i = 0; i < count; i++) {
        simulated_input(settings, vary_rows ? sizes->values[i] : settings->rows,
                        vary_rows ? settings->columns : sizes->values[i], &inputs[i]);
        add(&plan, settings, COEVO, &inputs[i]);
        add(&plan, settings, FREECONTACT, &inputs[i]);
    }
    measure(settings, vary_rows ? "rows" : "columns", plan.trials, plan.count);
    for (int i = 0; i < count; i++)
        free(inputs[i].reference);
}

static void sweep_rows(const struct settings *settings)
{
    sweep_size(settings, true);
}

static void sweep_columns(const struct settings *settings)
{
    sweep_size(settings, false);
}

/* A whole screen, as a multiple of freecontact's time for one pair. */
static void time_screen(const struct settings *settings, enum program program, const char *part)
{
    char complex[MAX_PATH], families[MAX_PATH];
    join_path(complex, settings->data ? settings->data : settings->scratch,
              settings->data ? "ribosome" : "complex");
    join_path(families, complex, "families");
    if (!settings->data)
        simulate(complex, SIMULATED_PROTEINS, settings->rows, settings->columns / 2);

    struct input all = {.name = settings->data ? "ribosome" : "simulated"};
    struct plan plan = {0};
    add(&plan, settings, FREECONTACT, pair_of(settings, settings->data ? SMALL : ORDINARY));
    add(&plan, settings, program, &all)->folder = families;
    measure(settings, part, plan.trials, plan.count);
}

static void time_paired(const struct settings *settings)
{
    time_screen(settings, SCREEN, "screen");
}

static void time_combined(const struct settings *settings)
{
    time_screen(settings, COMBINED, "combined");
}

part_fn find_part(const char *name)
{
    static const struct {
        const char *name;
        part_fn run;
    } parts[] = {
        {"peers", compare_peers},    {"threads", sweep_threads}, {"kernels", sweep_kernels},
        {"rows", sweep_rows},        {"columns", sweep_columns}, {"screen", time_paired},
        {"combined", time_combined}, {"small", compare_small},   {"wide", compare_wide},
        {"deep", compare_deep},
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (strcmp(parts[i].name, name) == 0)
            return parts[i].run;
    return NULL;
}
