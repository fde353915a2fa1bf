/* options.c: the table of options, and reading a value from its text. */
#include "core/options.h"

#include "core/syntax.h"
#include "core/text.h"

#include <math.h>
#include <string.h>

enum kind { KIND_NUMBER, KIND_INTEGER, KIND_BYTES, KIND_CHOICE, KIND_TEXT };

static const struct option {
    enum kind kind;
    size_t offset;
    const char *name, *initial;
    double lowest, highest;
    const char *words;
    int flags;
    const char *help;
} definitions[] = {
#define AT(field) offsetof(struct cv_options, field)
#define NUMBER(field, ...) {KIND_NUMBER, AT(field), __VA_ARGS__},
#define INTEGER(field, ...) {KIND_INTEGER, AT(field), __VA_ARGS__},
#define BYTES(field, name, initial, ...)                                                           \
    {KIND_BYTES, AT(field), name, initial, 1, 1e18, __VA_ARGS__},
#define CHOICE(field, name, initial, ...)                                                          \
    {KIND_CHOICE, AT(field), name, initial, 0, 0, __VA_ARGS__},
#define TEXT(field, name, ...) {KIND_TEXT, AT(field), name, "", 0, 0, "", __VA_ARGS__},
#include "core/options/all.def"
};

enum { OPTION_COUNT = sizeof definitions / sizeof *definitions };
_Static_assert((int)OPTION_COUNT <= (int)CV_MAX_OPTIONS, "raise CV_MAX_OPTIONS");

int cv_option_index(const char *name)
{
    for (int index = 0; name && index < OPTION_COUNT; index++)
        if (strcmp(definitions[index].name, name) == 0)
            return index;
    return -1;
}

const char *cv_option_default(int index)
{
    return definitions[index].initial;
}

static int find_word(const char *words, const char *value)
{
    for (int index = 0; *words; index++) {
        size_t length = strcspn(words, "|");
        if (length == strlen(value) && memcmp(words, value, length) == 0)
            return index;
        words += length + (words[length] == '|');
    }
    return -1;
}

/* Reads 500M, 4G, 1.5GiB and the like, in powers of 1024. */
static bool parse_bytes(const char *value, double *bytes)
{
    static const char units[] = "kKmMgGtT";
    size_t digits = strspn(value, "0123456789.eE+");
    if (!cv_parse_number(value, digits, bytes))
        return false;
    const char *rest = value + digits, *unit = *rest ? strchr(units, *rest) : NULL;
    if (unit) {
        *bytes = floor(ldexp(*bytes, 10 * (1 + (int)(unit - units) / 2)));
        rest += 1 + (rest[1] == 'i');
    }
    return rest[*rest == 'B' || *rest == 'b'] == '\0';
}

bool cv_option_store(struct cv_options *options, int index, const char *value)
{
    const struct option *option = &definitions[index];
    void *field = (char *)options + option->offset;
    if (option->kind == KIND_TEXT) {
        if (cv_syntax_wanted(option->flags, value))
            return false;
        *(const char **)field = value;
        return true;
    }
    int word = find_word(option->words, value);
    if (option->kind == KIND_CHOICE) {
        if (word >= 0)
            *(int *)field = word;
        return word >= 0;
    }
    double number = -1 - word;
    if (word < 0) {
        bool parsed = option->kind == KIND_BYTES ? parse_bytes(value, &number)
                                                 : cv_parse_number(value, strlen(value), &number);
        if (!parsed || number < option->lowest || number > option->highest)
            return false;
    }
    if (option->kind == KIND_NUMBER)
        *(double *)field = number;
    else if (number == floor(number))
        *(int64_t *)field = (int64_t)number;
    else
        return false;
    return true;
}

void cv_options_reset(struct cv_options *options)
{
    for (int index = 0; index < OPTION_COUNT; index++)
        cv_option_store(options, index, definitions[index].initial);
}

bool cv_option_shapes_screen(int64_t index)
{
    return definitions[index].flags & CV_SHAPES_SCREEN;
}

void cv_option_wanted(int index, const char *refused, char *text, size_t size)
{
    const struct option *option = &definitions[index];
    char form[256] = "";
    if (option->kind == KIND_TEXT)
        cv_format(form, sizeof form, "%s", cv_syntax_wanted(option->flags, refused));
    else if (option->kind == KIND_BYTES)
        cv_format(form, sizeof form, "a size such as 500M or 4G");
    else if (option->kind != KIND_CHOICE)
        cv_format(form, sizeof form, "a %snumber from %.16g to %.16g",
                  option->kind == KIND_INTEGER ? "whole " : "", option->lowest, option->highest);
    cv_format(text, size, "%s%s%s", form, *form && *option->words ? ", or " : "", option->words);
}

const char *coevo_option_name(int64_t index)
{
    return index >= 0 && index < OPTION_COUNT ? definitions[index].name : NULL;
}

const char *coevo_option_help(const char *name)
{
    int index = cv_option_index(name);
    return index >= 0 ? definitions[index].help : NULL;
}
