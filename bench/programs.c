/* programs.c: each program's command line, and one timed run of it as a whole process. */
#include "bench.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MAX_WORDS = 40 };

struct command {
    const char *words[MAX_WORDS];
    int count;
    char threads[24], openmp[48], openblas[48];
    char result[MAX_PATH], memory[MAX_PATH], log[MAX_PATH];
};

#define ADD(command, ...) add_words(command, (const char *[]){__VA_ARGS__, NULL})

static void add_words(struct command *command, const char *const *words)
{
    while (*words)
        command->words[command->count++] = *words++;
}

const char *program_name(enum program program)
{
    static const char *const names[] = {
        [COEVO] = "coevo",
        [COEVO_DEFAULT] = "coevo-default",
        [BASELINE] = "baseline",
        [COEVO_TIGHT] = "coevo-tight",
        [COEVO_GAUSSIAN] = "coevo-gaussian",
        [FREECONTACT] = "freecontact",
        [CCMPRED] = "ccmpred",
        [PLMC] = "plmc",
        [SCREEN] = "coevo-screen",
        [COMBINED] = "coevo-combined",
    };
    return names[program];
}

/* OpenBLAS falls back to slow code on a processor newer than itself; a peer must not pay for that.
 */
static void add_best_openblas(struct command *command)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vl"))
        ADD(command, "OPENBLAS_CORETYPE=SkylakeX");
    else if (__builtin_cpu_supports("avx2"))
        ADD(command, "OPENBLAS_CORETYPE=Haswell");
#else
    (void)command;
#endif
}

static void add_peer(struct command *command, const struct settings *settings,
                     const struct trial *trial)
{
    const struct input *input = trial->input;
    snprintf(command->openmp, sizeof command->openmp, "OMP_NUM_THREADS=%s", command->threads);
    snprintf(command->openblas, sizeof command->openblas, "OPENBLAS_NUM_THREADS=%s",
             command->threads);
    ADD(command, "env", command->openmp, command->openblas);
    add_best_openblas(command);
    if (trial->program == FREECONTACT)
        ADD(command, "freecontact", "--threads", command->threads, "--ali", input->flat);
    else if (trial->program == CCMPRED && settings->ccmpred_iterations)
        ADD(command, settings->ccmpred, "-t", command->threads, "-n", settings->ccmpred_iterations,
            input->flat, command->result);
    else if (trial->program == CCMPRED)
        ADD(command, settings->ccmpred, "-t", command->threads, input->flat, command->result);
    else
        ADD(command, settings->plmc, "-n", command->threads, "-m", "100", "-c", command->result,
            input->fasta);
}

static void add_ours(struct command *command, const struct settings *settings,
                     const struct trial *trial)
{
    ADD(command, trial->program == BASELINE ? settings->baseline : settings->coevo);
    ADD(command, trial->folder ? "screen" : "couplings", trial->folder);
    for (int i = 0; i < trial->input->family_count; i++)
        ADD(command, trial->input->families[i].path);
    ADD(command, "--threads", command->threads, "-o", command->result);
    if (trial->program != COEVO_DEFAULT && trial->program != BASELINE)
        ADD(command, "--preset", "paper");
    if (trial->kernel)
        ADD(command, "--kernel", trial->kernel);
    if (trial->program == COEVO_TIGHT)
        ADD(command, "--tolerance", "tight");
    if (trial->program == COEVO_GAUSSIAN)
        ADD(command, "--method", "gaussian");
    if (trial->program == COMBINED)
        ADD(command, "--strategy", "combined");
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool succeeds(const struct command *command)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, command->log,
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    pid_t child;
    int status = posix_spawnp(&child, command->words[0], &actions, NULL,
                              (char *const *)command->words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0)
        die("cannot run %s: %s", command->words[0], strerror(status));
    return waitpid(child, &status, 0) == child && status == 0;
}

static void show_file(const char *path)
{
    FILE *file = open_file(path, "r");
    for (int c; (c = fgetc(file)) != EOF;)
        fputc(c, stderr);
    close_file(file);
}

/* A peer that was miscompiled can give up at once, write NaN and still exit with 0. */
static bool holds_nan(const char *path)
{
    FILE *file = open_file(path, "r");
    char word[32];
    bool found = false;
    while (!found && fscanf(file, "%31s", word) == 1)
        found = strcmp(word + (word[0] == '-'), "nan") == 0;
    close_file(file);
    return found;
}

static double read_peak_mb(const char *path)
{
    char kibibytes[32];
    FILE *file = open_file(path, "r");
    if (!fgets(kibibytes, sizeof kibibytes, file))
        die("%s is empty", path);
    close_file(file);
    return strtod(kibibytes, NULL) * 1024 / 1e6;
}

void run_once(const struct settings *settings, struct trial *trial)
{
    struct command command = {0};
    char name[64];
    /* A new folder for each run of a screen, which would otherwise resume. */
    snprintf(name, sizeof name, "%s-%d", program_name(trial->program), trial->runs);
    join_path(command.result, settings->scratch, name);
    join_path(command.memory, settings->scratch, "memory");
    join_path(command.log, settings->scratch, "log");
    snprintf(command.threads, sizeof command.threads, "%lld", (long long)trial->threads);

    /* Through GNU time, because a direct child's peak memory would start at the harness's own. */
    ADD(&command, "time", "--format=%M", "--output", command.memory);
    if (trial->program == FREECONTACT || trial->program == CCMPRED || trial->program == PLMC)
        add_peer(&command, settings, trial);
    else
        add_ours(&command, settings, trial);

    double started = now();
    if (!succeeds(&command)) {
        show_file(command.log);
        die("%s failed", program_name(trial->program));
    }
    trial->seconds[trial->runs++] = now() - started;
    trial->peak_mb = fmax(trial->peak_mb, read_peak_mb(command.memory));
    if ((trial->program == CCMPRED || trial->program == PLMC) && holds_nan(command.result))
        die("%s wrote NaN, so its time means nothing; build it without -ffast-math",
            program_name(trial->program));
    bool comparable = trial->program == COEVO || trial->program == COEVO_TIGHT;
    trial->error =
        comparable && trial->input->reference ? largest_error(trial->input, command.result) : NAN;
}
