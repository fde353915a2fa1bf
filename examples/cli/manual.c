/* manual.c: the manual page, from the same tables as --help, so that the two cannot differ. */
#include "cli.h"

#include <stdio.h>
#include <string.h>

/* A whole line of text. */
static void print_roff(const char *text)
{
    printf("\\&");
    for (; *text; text++)
        if (*text == '\n')
            printf("\n.br\n\\&");
        else if (*text == '-' || *text == '\\')
            printf("\\%c", *text == '-' ? '-' : 'e');
        else
            putchar(*text);
    putchar('\n');
}

static void print_entry(const char *name, const char *value, const char *help)
{
    char tag[128];
    cli_spell_flag(name, value, tag, sizeof tag);
    printf(".TP\n.B\n");
    print_roff(tag);
    print_roff(help);
}

static void print_command(const struct command *command)
{
    char line[CLI_HELP_BYTES];
    cli_spell_usage(command, line, sizeof line);
    printf(".SS\n");
    print_roff(line);
    print_roff(command->description);
    for (int i = 0; i < CLI_MAX_FLAGS && command->flags[i].name; i++)
        print_entry(command->flags[i].name, command->flags[i].value, command->flags[i].help);

    struct option_use uses[CLI_MAX_OPTIONS];
    int count = cli_list_options(command, uses);
    size_t used = 0;
    for (int i = 0; i < count && used < sizeof line; i++)
        if (!uses[i].heading) {
            char help[CLI_HELP_BYTES];
            cli_describe_option(uses[i].name, help, sizeof help);
            print_entry(uses[i].name, "VALUE", help);
        } else if (i == 0 || uses[i].heading != uses[i - 1].heading) {
            used += (size_t)snprintf(line + used, sizeof line - used, "%s%s",
                                     used ? "; " : "Shared options: ", uses[i].heading);
        }
    printf(".PP\n");
    print_roff(line);
}

static void print_shared_options(void)
{
    static const struct command all = {.options = "@input @matching @fit"};
    struct option_use uses[CLI_MAX_OPTIONS];
    int count = cli_list_options(&all, uses);
    for (int i = 0; i < count; i++) {
        char help[CLI_HELP_BYTES];
        if (i == 0 || uses[i].heading != uses[i - 1].heading)
            printf(".SS %s\n", uses[i].heading);
        cli_describe_option(uses[i].name, help, sizeof help);
        print_entry(uses[i].name, "VALUE", help);
    }
    print_entry("quiet", NULL, CLI_QUIET_HELP);
    print_entry("help", NULL, "show a command's help");
}

void cli_print_manual(const struct command *const *commands)
{
    printf(".TH COEVO 1 \"\" \"libcoevo %s\" \"User Commands\"\n", coevo_version());
    printf(".nh\n.ad l\n"
           ".SH NAME\n"
           "coevo \\- predict which proteins bind, and where, from alignments\n"
           ".SH SYNOPSIS\n"
           ".B coevo\n.I COMMAND\n.RI [ arguments ]\n.br\n"
           ".B coevo \\-\\-version\n"
           ".SH DESCRIPTION\n"
           "A family's name is its file's name up to the first dot.\n"
           "A folder stands for the alignments in it, and \\- for standard input.\n"
           "Tables are tab-separated with one header row, and columns count from 1.\n"
           "Results go to\n.B \\-o\nor else standard output; notes and progress go to\n"
           "standard error. Defaults are shown in brackets.\n"
           ".SH COMMANDS\n");
    for (; *commands; commands++)
        print_command(*commands);
    printf(".SH SHARED OPTIONS\n");
    print_shared_options();
    printf(".SH EXIT STATUS\n"
           "0 done, 1 bad input or a failure, 2 bad usage, 130 interrupted.\n"
           ".SH EXAMPLES\n.nf\n"
           "coevo screen families/ \\-o results\n"
           "coevo report results\n"
           "coevo couplings A.fasta B.fasta \\-\\-scope between \\-\\-best 20\n"
           ".fi\n");
}
