/* cli.h: what a command is, and what the program does for every command. */
#ifndef CLI_H
#define CLI_H

#include <coevo/coevo.h>
#include <stdbool.h>

#define CLI_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* Returns a failed status from the calling function. */
#define CLI_TRY(call)                                                                              \
    do {                                                                                           \
        coevo_status try_status = (call);                                                          \
        if (try_status != COEVO_OK)                                                                \
            return try_status;                                                                     \
    } while (0)

/* Statuses beside the library's, whose message has been printed already. */
enum { CLI_FAILED = -1, CLI_BAD_USAGE = -2 };

enum { CLI_MAX_FLAGS = 24, CLI_MAX_OPTIONS = 128, CLI_ANY_NUMBER = 1 << 30 };

/* A flag that the command reads itself. The one called "output" is also -o. */
struct flag {
    const char *name;  /* without the dashes */
    const char *value; /* such as "FILE"; NULL for a switch */
    const char *help;
    bool required;
};

struct call;

struct command {
    const char *name;
    const char *operands;    /* for the usage line, such as "FILE..." */
    const char *summary;     /* one short line */
    const char *description; /* wrapped when shown; '\n' ends a line */
    int min_operands, max_operands;
    struct flag flags[CLI_MAX_FLAGS];
    /* The library's options, with blanks between. "@fit" stands for a group in options.c. */
    const char *options;
    /* The program prints the context's error after a library status. COEVO_ERR_ARGUMENT counts as
     * bad usage. */
    coevo_status (*run)(struct call *call);
};

/* One run of a command. The library's options are already set on `ctx`. */
struct call {
    coevo_context *ctx;
    const struct command *command;
    const char **operands;
    int operand_count;
    const char *values[CLI_MAX_FLAGS];
    const char *shaping_option; /* the last option given that is not a general one, or NULL */
    bool quiet, wants_help;
};

extern const struct command info_command, match_command, couplings_command, screen_command,
    merge_command, evaluate_command, simulate_command, filter_command, report_command,
    sieve_command, export_command, mutations_command, show_command;

/* arguments.c */

coevo_status cli_parse(struct call *call, int count, char **arguments);
/* The flag that a single letter stands for, or "". */
const char *cli_long_name(char letter);
/* The value of one of the command's own flags: NULL if it was not given, "" for a switch. */
const char *cli_value(const struct call *call, const char *name);
/* Gives --format, which must be among `formats`. These end in NULL; the first is the default. */
coevo_status cli_format(const struct call *call, const char *const *formats, const char **format);

/* options.c */

struct option_use {
    const char *name;
    const char *heading; /* of its group, in the help */
};
/* Fills `uses`, which has room for CLI_MAX_OPTIONS, and returns how many there are. */
int cli_list_options(const struct command *command, struct option_use *uses);

/* help.c and manual.c */

#define CLI_QUIET_HELP "show no notes and no progress, only warnings and errors"
enum { CLI_HELP_BYTES = 1024 };

void cli_print_overview(const struct command *const *commands);
void cli_print_help(const struct command *command);
void cli_print_manual(const struct command *const *commands);
void cli_spell_usage(const struct command *command, char *text, size_t size);
void cli_spell_flag(const char *name, const char *value, char *text, size_t size);
/* The library's words on an option, and its default. */
void cli_describe_option(const char *name, char *text, size_t size);

/* console.c: standard error, and signals */

void cli_catch_signals(void);
bool cli_interrupted(void);
bool cli_reader_left(void);
/* Sends the context's log and progress to standard error, and lets Ctrl-C cancel its work. */
void cli_attach_console(const struct call *call);
void cli_clear_progress(void);
void cli_note(const struct call *call, const char *format, ...) CLI_PRINTF(2);
/* Shown under --quiet too. */
void cli_warn(const char *format, ...) CLI_PRINTF(1);
void cli_print_error(const char *format, ...) CLI_PRINTF(1);
void cli_print_usage_error(const struct call *call, const char *format, ...) CLI_PRINTF(2);

/* Macros, so that analysers see which status comes back. */
#define cli_fail(...) (cli_print_error(__VA_ARGS__), CLI_FAILED)
#define cli_bad_usage(call, ...) (cli_print_usage_error(call, __VA_ARGS__), CLI_BAD_USAGE)

/* join.c */

/* Reads the operands, matches their rows as a screen would, and joins them. */
coevo_status cli_read_and_join(const struct call *call, coevo_alignment **joined);

/* results.c */

/* Opens -o, or standard output if it was not given. Call it before long work. */
coevo_status cli_open_output(const struct call *call, coevo_output **output);
/* Finishes the output if `status` is COEVO_OK, frees it, and gives the outcome. NULL is fine. */
coevo_status cli_close_output(const struct call *call, coevo_output *output, coevo_status status);
/* Writes a table to standard output, and frees it. */
coevo_status cli_print_table(const struct call *call, coevo_table *table);

#define CLI_RANKING_FORMAT_HELP "also write the ranking as DIR/ranking.NAME: csv, json or graphml"
extern const char *const cli_ranking_formats[];
/* Adds the ranking to the -o folder in `format`, prints its top, and frees it. */
coevo_status cli_present_ranking(const struct call *call, coevo_ranking *ranking,
                                 const char *format);

#endif
