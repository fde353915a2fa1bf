/* arguments.c: a command's flags, options and operands.
 *
 * Not getopt_long, which takes any unambiguous prefix of a flag: a script that relied on one would
 * break when a release adds a flag.
 */
#include "cli.h"

#include <stdio.h>
#include <string.h>

static int find_flag(const struct command *command, const char *name)
{
    for (int i = 0; i < CLI_MAX_FLAGS && command->flags[i].name; i++)
        if (strcmp(command->flags[i].name, name) == 0)
            return i;
    return -1;
}

/* Its name is NULL if the command does not take the option. */
static struct option_use find_option(const struct command *command, const char *name)
{
    struct option_use uses[CLI_MAX_OPTIONS];
    for (int i = cli_list_options(command, uses); i-- > 0;)
        if (strcmp(uses[i].name, name) == 0)
            return uses[i];
    return (struct option_use){0};
}

static coevo_status set_option(struct call *call, struct option_use option, const char *value)
{
    if (!option.heading || strcmp(option.heading, "General") != 0)
        call->shaping_option = option.name;
    return coevo_context_set(call->ctx, option.name, value);
}

const char *cli_long_name(char letter)
{
    return letter == 'o' ? "output" : letter == 'q' ? "quiet" : letter == 'h' ? "help" : "";
}

/* Gives the long name of --name, --name=value, -x or -xvalue, and returns the value or NULL. */
static const char *split_flag(const char *argument, char *name, size_t size)
{
    if (argument[1] == '-') {
        size_t length = strcspn(argument + 2, "=");
        snprintf(name, size, "%.*s", (int)length, argument + 2);
        return argument[2 + length] ? argument + 3 + length : NULL;
    }
    snprintf(name, size, "%s", cli_long_name(argument[1]));
    return argument[2] ? argument + 2 : NULL;
}

/* Reads the flag at `*at`, and leaves `*at` on the last argument that it used. */
static coevo_status parse_flag(struct call *call, int count, char **arguments, int *at)
{
    const struct command *command = call->command;
    char name[64];
    const char *value = split_flag(arguments[*at], name, sizeof name);
    bool quiet = strcmp(name, "quiet") == 0, help = strcmp(name, "help") == 0;
    int flag = find_flag(command, name);
    struct option_use option = find_option(command, name);
    if (flag < 0 && !quiet && !help && !option.name)
        return cli_bad_usage(call, "%s has no option %s", command->name, arguments[*at]);

    if (quiet || help || (flag >= 0 && !command->flags[flag].value)) {
        if (value)
            return cli_bad_usage(call, "--%s takes no value", name);
        call->quiet |= quiet;
        call->wants_help |= help;
        value = "";
    } else {
        if (!value && *at + 1 < count && strncmp(arguments[*at + 1], "--", 2) != 0)
            value = arguments[++*at];
        if (!value || !*value)
            return cli_bad_usage(call, "--%s needs a value", name);
        if (flag < 0)
            return set_option(call, option, value);
    }
    if (flag >= 0)
        call->values[flag] = value;
    return COEVO_OK;
}

static coevo_status check_complete(const struct call *call)
{
    const struct command *command = call->command;
    if (call->operand_count < command->min_operands)
        return cli_bad_usage(call, "%s needs %s", command->name, command->operands);
    if (call->operand_count > command->max_operands)
        return cli_bad_usage(call, "\"%s\" is one argument too many",
                             call->operands[command->max_operands]);
    for (int i = 0; i < CLI_MAX_FLAGS; i++)
        if (command->flags[i].required && !call->values[i])
            return cli_bad_usage(call, "%s needs --%s %s", command->name, command->flags[i].name,
                                 command->flags[i].value);
    return COEVO_OK;
}

coevo_status cli_parse(struct call *call, int count, char **arguments)
{
    bool flags_ended = false;
    for (int at = 0; at < count && !call->wants_help; at++) {
        const char *argument = arguments[at];
        if (flags_ended || argument[0] != '-' || argument[1] == '\0')
            call->operands[call->operand_count++] = argument;
        else if (strcmp(argument, "--") == 0)
            flags_ended = true;
        else
            CLI_TRY(parse_flag(call, count, arguments, &at));
    }
    return call->wants_help ? COEVO_OK : check_complete(call);
}

const char *cli_value(const struct call *call, const char *name)
{
    int flag = find_flag(call->command, name);
    return flag < 0 ? NULL : call->values[flag];
}

coevo_status cli_format(const struct call *call, const char *const *formats, const char **format)
{
    const char *given = cli_value(call, "format");
    char known[256] = "";
    for (; *formats; formats++) {
        if (!given || strcmp(given, *formats) == 0) {
            *format = *formats;
            return COEVO_OK;
        }
        size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", *formats);
    }
    return cli_bad_usage(call, "--format cannot be \"%s\"; give one of %s", given, known);
}
