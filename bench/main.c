/* main.c: the harness's arguments. bench/run.sh builds it, documents them and passes them on. */
#include "bench.h"

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("\n", stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void must(const coevo_context *ctx, coevo_status status)
{
    if (status != COEVO_OK)
        die("%s", ctx ? coevo_context_error(ctx) : coevo_status_text(status));
}

void join_path(char path[MAX_PATH], const char *folder, const char *name)
{
    if (snprintf(path, MAX_PATH, "%s/%s", folder, name) >= MAX_PATH)
        die("%s: the path is too long", folder);
}

FILE *open_file(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file)
        die("%s: %s", path, strerror(errno));
    return file;
}

void close_file(FILE *file)
{
    if (ferror(file) || fclose(file) != 0)
        die("cannot read or write a file: %s", strerror(errno));
}

static struct list parse_list(const char *text)
{
    struct list list = {0};
    for (const char *at = text; list.count < MAX_LIST;) {
        char *end;
        int64_t value = list.values[list.count++] = strtoll(at, &end, 10);
        if (value < 1 || (*end && *end != ','))
            break;
        if (!*end)
            return list;
        at = end + 1;
    }
    die("\"%s\" is not up to %d positive whole numbers with commas between", text, MAX_LIST);
}

static int64_t parse_count(const char *text, int64_t most)
{
    struct list list = parse_list(text);
    if (list.count != 1 || list.values[0] > most)
        die("\"%s\" is not a whole number from 1 to %lld", text, (long long)most);
    return list.values[0];
}

static void set_option(struct settings *settings, int key, const char *value)
{
    switch (key) {
    case 'b':
        settings->coevo = value;
        break;
    case 'B':
        settings->baseline = value;
        break;
    case 'I':
        parse_count(value, INT32_MAX);
        settings->ccmpred_iterations = value;
        break;
    case 'C':
        settings->ccmpred = value;
        break;
    case 'P':
        settings->plmc = value;
        break;
    case 'o':
        settings->results = value;
        break;
    case 's':
        settings->scratch = value;
        break;
    case 't':
        settings->threads = parse_count(value, 4096);
        break;
    case 'n':
        settings->repeats = parse_count(value, MAX_REPEATS);
        break;
    case 'N':
        settings->slow_repeats = parse_count(value, MAX_REPEATS);
        break;
    case 'r':
        settings->rows = parse_count(value, INT32_MAX);
        break;
    case 'c':
        settings->columns = parse_count(value, INT32_MAX);
        break;
    case 'R':
        settings->row_sweep = parse_list(value);
        break;
    case 'L':
        settings->column_sweep = parse_list(value);
        break;
    case 'T':
        settings->thread_sweep = parse_list(value);
        break;
    case 'e':
        settings->skip_error = true;
        break;
    default:
        die("see bench/run.sh --help");
    }
}

int main(int argc, char **argv)
{
    static const struct option options[] = {
        {"coevo", required_argument, NULL, 'b'},
        {"ccmpred", required_argument, NULL, 'C'},
        {"ccmpred-iterations", required_argument, NULL, 'I'},
        {"baseline", required_argument, NULL, 'B'},
        {"plmc", required_argument, NULL, 'P'},
        {"results", required_argument, NULL, 'o'},
        {"scratch", required_argument, NULL, 's'},
        {"threads", required_argument, NULL, 't'},
        {"repeats", required_argument, NULL, 'n'},
        {"slow-repeats", required_argument, NULL, 'N'},
        {"rows", required_argument, NULL, 'r'},
        {"columns", required_argument, NULL, 'c'},
        {"row-sweep", required_argument, NULL, 'R'},
        {"column-sweep", required_argument, NULL, 'L'},
        {"thread-sweep", required_argument, NULL, 'T'},
        {"no-error", no_argument, NULL, 'e'},
        {0},
    };
    const char *data = getenv("COEVO_DATA");
    struct settings settings = {
        .data = data && *data ? data : NULL,
        .threads = 2,
        .repeats = 5,
        .slow_repeats = 1,
        .rows = 4000,
        .columns = 200,
        .row_sweep = parse_list("1000,4000,10000,40000"),
        .column_sweep = parse_list("50,100,200,400"),
        .thread_sweep = parse_list("1,2"),
    };
    for (int key; (key = getopt_long(argc, argv, "", options, NULL)) != -1;)
        set_option(&settings, key, optarg);
    if (!settings.coevo || !settings.results || !settings.scratch)
        die("run this through bench/run.sh");

    static const char *const usual[] = {"peers",   "small", "wide",    "threads",
                                        "kernels", "rows",  "columns", NULL};
    const char *const *parts = optind < argc ? (const char *const *)argv + optind : usual;
    for (const char *const *part = parts; *part; part++)
        if (!find_part(*part))
            die("there is no part \"%s\"; see bench/run.sh --help", *part);
    for (const char *const *part = parts; *part; part++)
        find_part (*part)(&settings);
    return EXIT_SUCCESS;
}
