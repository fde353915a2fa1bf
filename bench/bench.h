/* bench.h: what the files of the benchmark harness share. */
#ifndef BENCH_H
#define BENCH_H

#include <coevo/coevo.h>
#include <stdbool.h>
#include <stdio.h>

enum { MAX_REPEATS = 99, MAX_LIST = 32, MAX_TRIALS = 2 * MAX_LIST, MAX_PATH = 4096 };
enum { MAX_FAMILIES = 3 };

struct list {
    int count;
    int64_t values[MAX_LIST];
};

struct settings {
    const char *coevo, *baseline, *ccmpred, *plmc; /* programs; all but the first may be NULL */
    const char *ccmpred_iterations;                /* NULL for its default */
    const char *data;                              /* NULL to use simulated rows throughout */
    const char *results, *scratch;                 /* folders */
    int64_t threads, repeats, slow_repeats;
    int64_t rows, columns; /* of the simulated pair, where a sweep does not vary them */
    struct list row_sweep, column_sweep, thread_sweep;
    bool skip_error;
};

/* Some families, the same rows joined for the peers, and the converged scores. */
struct input {
    const char *name;
    int family_count;
    struct family {
        char path[MAX_PATH], name[64];
        int64_t columns_before;
    } families[MAX_FAMILIES];
    char fasta[MAX_PATH], flat[MAX_PATH];
    int64_t rows, columns;
    double *reference; /* columns x columns, or NULL */
};

enum shape { SMALL, ORDINARY, WIDE, DEEP, SHAPES };

enum program {
    COEVO,
    COEVO_DEFAULT,
    BASELINE,
    COEVO_TIGHT,
    COEVO_GAUSSIAN,
    FREECONTACT,
    CCMPRED,
    PLMC,
    SCREEN,
    COMBINED
};

/* One program on one input, and what its runs measured. */
struct trial {
    enum program program;
    const struct input *input;
    int64_t threads;
    const char *kernel; /* NULL for the default */
    const char *folder; /* the families of a screen */
    int runs;
    double seconds[MAX_REPEATS], peak_mb, error;
};

/* main.c */
_Noreturn void die(const char *format, ...) __attribute__((format(printf, 1, 2)));
void must(const coevo_context *ctx, coevo_status status);
void join_path(char path[MAX_PATH], const char *folder, const char *name);
FILE *open_file(const char *path, const char *mode);
void close_file(FILE *file);

/* input.c */
void real_input(const struct settings *settings, enum shape shape, struct input *input);
void simulated_input(const struct settings *settings, int64_t rows, int64_t columns,
                     struct input *input);
void simulate(const char *folder, int64_t proteins, int64_t rows, int64_t length);
bool kernel_runs_here(const char *kernel);
double largest_error(const struct input *input, const char *couplings_path);

/* programs.c */
const char *program_name(enum program program);
void run_once(const struct settings *settings, struct trial *trial);

/* measure.c: runs the trials, prints them and writes PART.tsv. Each time is also given as a
 * multiple of the first trial's. */
void measure(const struct settings *settings, const char *part, struct trial *trials, int count);

/* parts.c: NULL if there is no such part. */
typedef void (*part_fn)(const struct settings *settings);
part_fn find_part(const char *name);

#endif
