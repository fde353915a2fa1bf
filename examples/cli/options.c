/* options.c: the library's options, in the groups that commands take them in. */
#include "cli.h"

#include <string.h>

static const struct group {
    const char *name, *heading, *options;
} groups[] = {
    {"@input", "Reading alignments", "species taxonomy query lengths"},
    {"@matching", "Matching rows",
     "match max-distance max-missing known-pairs min-confidence cross-fit learning-rows"},
    {"@fit", "The fit",
     "preset method theta tolerance max-passes coupling-penalty field-penalty max-gap-fraction "
     "duplicates top gaussian-score pseudocount kernel"},
};

/* Every command takes these. */
static const struct group general = {"", "General", "threads max-memory seed"};

static bool is_word(const char *name, const char *word, size_t length)
{
    return strlen(name) == length && memcmp(name, word, length) == 0;
}

static void add_option(const char *word, size_t length, const char *heading,
                       struct option_use *uses, int *count)
{
    for (int i = 0; i < *count; i++)
        if (is_word(uses[i].name, word, length))
            return;
    const char *name;
    for (int64_t i = 0; *count < CLI_MAX_OPTIONS && (name = coevo_option_name(i)); i++)
        if (is_word(name, word, length))
            uses[(*count)++] = (struct option_use){name, heading};
}

static void add_group(const struct group *group, struct option_use *uses, int *count)
{
    for (const char *word = group->options; *word;) {
        size_t length = strcspn(word, " ");
        add_option(word, length, group->heading, uses, count);
        word += length + (word[length] == ' ');
    }
}

int cli_list_options(const struct command *command, struct option_use *uses)
{
    const struct group own = {"", NULL, command->options ? command->options : ""};
    int count = 0;
    add_group(&own, uses, &count);
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++)
        if (strstr(own.options, groups[i].name))
            add_group(&groups[i], uses, &count);
    add_group(&general, uses, &count);
    return count;
}
