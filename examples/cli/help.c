/* help.c: --help, from each command's table and the library's own words on its options. */
#include "cli.h"

#include <stdio.h>
#include <string.h>

enum { WIDTH = 80, HELP_COLUMN = 28 };

/* Starts at column `indent`, and ends the line. */
static void print_wrapped(const char *text, int indent)
{
    int column = indent;
    while (*text) {
        int length = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + length > WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
        if (*text == '\n')
            column = printf("\n%*s", indent, "") - 1;
        text += *text != '\0';
    }
    putchar('\n');
}

static void print_flag(const char *letter, const char *name, const char *value, const char *help)
{
    int column = printf("  %s--%s%s%s", letter, name, value ? " " : "", value ? value : "");
    if (column + 2 > HELP_COLUMN)
        column = printf("\n") - 1;
    printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(help, HELP_COLUMN);
}

static void print_options(const struct command *command, const coevo_context *defaults)
{
    struct option_use uses[CLI_MAX_OPTIONS];
    int count = cli_list_options(command, uses);
    for (int i = 0; i < count; i++) {
        if (uses[i].heading && (i == 0 || uses[i].heading != uses[i - 1].heading))
            printf("\n%s:\n", uses[i].heading);
        const char *initial = coevo_context_get(defaults, uses[i].name);
        char help[1024];
        int length = snprintf(help, sizeof help, "%.900s", coevo_option_help(uses[i].name));
        if (initial && *initial)
            snprintf(help + length, sizeof help - (size_t)length, " [%s]", initial);
        print_flag("", uses[i].name, "VALUE", help);
    }
}

void cli_print_help(const struct command *command)
{
    const struct flag *end = command->flags;
    while (end < command->flags + CLI_MAX_FLAGS && end->name)
        end++;

    printf("Usage: coevo %s%s%s", command->name, *command->operands ? " " : "", command->operands);
    for (const struct flag *flag = command->flags; flag < end; flag++)
        if (flag->required && strcmp(flag->name, "output") == 0)
            printf(" -o %s", flag->value);
        else if (flag->required)
            printf(" --%s %s", flag->name, flag->value);
    printf(" [options]\n\n");
    print_wrapped(command->description, 0);

    printf("\nOptions (defaults in brackets):\n");
    for (const struct flag *flag = command->flags; flag < end; flag++)
        print_flag(strcmp(flag->name, "output") == 0 ? "-o, " : "", flag->name, flag->value,
                   flag->help);
    coevo_context *defaults = NULL;
    coevo_context_new(&defaults);
    print_options(command, defaults);
    coevo_context_free(defaults);
    print_flag("-q, ", "quiet", NULL, "show only warnings and errors");
    print_flag("-h, ", "help", NULL, "show this help");
}

void cli_print_overview(const struct command *const *commands)
{
    printf("Usage: coevo COMMAND [arguments]\n\n"
           "Predicts which proteins bind each other, and at which residues, from alignments.\n\n"
           "Commands:\n");
    for (; *commands; commands++)
        printf("  %-11s%s\n", (*commands)->name, (*commands)->summary);
    printf("\nTo rank every pair of the alignments in a folder:\n"
           "  coevo screen families/ -o results\n\n"
           "coevo COMMAND --help lists a command's options; coevo --version gives the version.\n");
}
