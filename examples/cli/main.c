/* main.c: finds the command, runs it, and turns its outcome into an exit status. */
#include "cli.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { EXIT_BAD_USAGE = 2, EXIT_INTERRUPTED = 130 };

static const struct command *const commands[] = {
    &screen_command,    &sieve_command,
    &couplings_command, &mutations_command,
    &info_command,      &match_command,
    &filter_command,    &merge_command,
    &show_command,      &report_command,
    &export_command,    &evaluate_command,
    &simulate_command,  NULL,
};

static const struct command *find_command(const char *name)
{
    for (int i = 0; commands[i]; i++)
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
    return NULL;
}

static coevo_status parse_and_run(struct call *call, int count, char **arguments)
{
    CLI_TRY(cli_parse(call, count, arguments));
    if (call->wants_help) {
        cli_print_help(call->command);
        return COEVO_OK;
    }
    cli_attach_console(call);
    return call->command->run(call);
}

/* Prints the message of a library status. */
static coevo_status explain(const struct call *call, coevo_status status)
{
    cli_clear_progress();
    if (status <= COEVO_OK || cli_interrupted())
        return status;
    if (status == COEVO_ERR_ARGUMENT)
        return cli_bad_usage(call, "%s", coevo_context_error(call->ctx));
    if (status == COEVO_ERR_IO && cli_reader_left()) /* as after `| head`: nothing to say */
        return CLI_FAILED;
    return cli_fail("%s", coevo_context_error(call->ctx));
}

static coevo_status run_command(const struct command *command, int count, char **arguments)
{
    struct call call = {.command = command};
    call.operands = calloc((size_t)count + 1, sizeof *call.operands);
    coevo_status status = call.operands && coevo_context_new(&call.ctx) == COEVO_OK
                              ? explain(&call, parse_and_run(&call, count, arguments))
                              : cli_fail("out of memory");
    coevo_context_free(call.ctx);
    free(call.operands);
    return status;
}

static coevo_status dispatch(int count, char **arguments)
{
    if (count < 1)
        return cli_bad_usage(NULL, "give a command, as in: coevo screen families/ -o results");
    const char *first = arguments[0];
    if (strcmp(first, "--version") == 0) {
        printf("coevo %s\n", coevo_version());
        return COEVO_OK;
    }
    bool help =
        strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0;
    if (help && count == 1) {
        cli_print_overview(commands);
        return COEVO_OK;
    }
    if (help && strcmp(arguments[1], "--man") == 0) {
        cli_print_manual(commands);
        return COEVO_OK;
    }
    const struct command *command = find_command(arguments[help]);
    if (!command)
        return cli_bad_usage(NULL, "there is no command \"%s\"", arguments[help]);
    if (!help)
        return run_command(command, count - 1, arguments + 1);
    cli_print_help(command);
    return COEVO_OK;
}

/* A merge holds every shard's file open, and there may be thousands. */
static void allow_more_open_files(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

int main(int argc, char **argv)
{
    cli_catch_signals();
    allow_more_open_files();
    coevo_status status = dispatch(argc - 1, argv + 1);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == COEVO_OK)
        status = cli_reader_left() ? CLI_FAILED
                                   : cli_fail("standard output: cannot write: %s", strerror(errno));
    if (status == COEVO_OK)
        return EXIT_SUCCESS;
    if (cli_interrupted()) {
        fputs("coevo: interrupted\n", stderr);
        return EXIT_INTERRUPTED;
    }
    return status == CLI_BAD_USAGE ? EXIT_BAD_USAGE : EXIT_FAILURE;
}
