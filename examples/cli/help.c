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

void cli_spell_flag(const char *name, const char *value, char *text, size_t size)
{
    const char letter[] = {'-', name[0], ',', ' ', '\0'};
    snprintf(text, size, "%s--%s%s%s", strcmp(cli_long_name(name[0]), name) == 0 ? letter : "",
             name, value ? " " : "", value ? value : "");
}

void cli_spell_usage(const struct command *command, char *text, size_t size)
{
    snprintf(text, size, "coevo %s%s%s", command->name, *command->operands ? " " : "",
             command->operands);
    for (int i = 0; i < CLI_MAX_FLAGS; i++) {
        const struct flag *flag = &command->flags[i];
        size_t used = strlen(text);
        if (flag->required && strcmp(flag->name, "output") == 0)
            snprintf(text + used, size - used, " -o %s", flag->value);
        else if (flag->required)
            snprintf(text + used, size - used, " --%s %s", flag->name, flag->value);
    }
}

void cli_describe_option(const char *name, char *text, size_t size)
{
    coevo_context *defaults = NULL;
    coevo_context_new(&defaults);
    const char *initial = coevo_context_get(defaults, name);
    if (initial && *initial)
        snprintf(text, size, "%s [%s]", coevo_option_help(name), initial);
    else
        snprintf(text, size, "%s", coevo_option_help(name));
    coevo_context_free(defaults);
}

static void print_flag(const char *name, const char *value, const char *help)
{
    char spelling[128];
    cli_spell_flag(name, value, spelling, sizeof spelling);
    int column = printf("  %s", spelling);
    if (column + 2 > HELP_COLUMN)
        column = printf("\n") - 1;
    printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(help, HELP_COLUMN);
}

void cli_print_help(const struct command *command)
{
    char text[CLI_HELP_BYTES];
    cli_spell_usage(command, text, sizeof text);
    printf("Usage: %s [options]\n\n", text);
    print_wrapped(command->description, 0);

    printf("\nOptions (defaults in brackets):\n");
    for (int i = 0; i < CLI_MAX_FLAGS && command->flags[i].name; i++)
        print_flag(command->flags[i].name, command->flags[i].value, command->flags[i].help);
    struct option_use uses[CLI_MAX_OPTIONS];
    int count = cli_list_options(command, uses);
    for (int i = 0; i < count; i++) {
        if (uses[i].heading && (i == 0 || uses[i].heading != uses[i - 1].heading))
            printf("\n%s:\n", uses[i].heading);
        cli_describe_option(uses[i].name, text, sizeof text);
        print_flag(uses[i].name, "VALUE", text);
    }
    print_flag("quiet", NULL, CLI_QUIET_HELP);
    print_flag("help", NULL, "show this help");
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
