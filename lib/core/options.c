/* options.c: setting and reading options by name. */
#include "core/context.h"
#include "core/memory.h"
#include "core/syntax.h"
#include "core/text.h"

#include <math.h>
#include <stdlib.h>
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

static const struct option *find_option(const char *name)
{
    for (int i = 0; name && i < OPTION_COUNT; i++)
        if (strcmp(definitions[i].name, name) == 0)
            return &definitions[i];
    return NULL;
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

static bool store(struct cv_options *options, const struct option *option, const char *value)
{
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
    for (int i = 0; i < OPTION_COUNT; i++)
        store(options, &definitions[i], definitions[i].initial);
}

bool cv_option_shapes_screen(int64_t index)
{
    return definitions[index].flags & CV_SHAPES_SCREEN;
}

static coevo_status refuse_value(coevo_context *ctx, const struct option *option, const char *value)
{
    char wanted[256] = "";
    if (option->kind == KIND_TEXT)
        cv_format(wanted, sizeof wanted, "%s", cv_syntax_wanted(option->flags, value));
    else if (option->kind == KIND_BYTES)
        cv_format(wanted, sizeof wanted, "a size such as 500M or 4G");
    else if (option->kind != KIND_CHOICE)
        cv_format(wanted, sizeof wanted, "a %snumber from %.16g to %.16g",
                  option->kind == KIND_INTEGER ? "whole " : "", option->lowest, option->highest);
    return cv_fail(ctx, COEVO_ERR_ARGUMENT, "option `%s` cannot be \"%.100s\"; give %s%s%s",
                   option->name, value, wanted, *wanted && *option->words ? ", or " : "",
                   option->words);
}

static coevo_status refuse_name(coevo_context *ctx, const char *name)
{
    return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                   "there is no option \"%.100s\"; coevo_option_name() lists them", name);
}

coevo_status coevo_context_set(coevo_context *ctx, const char *name, const char *value)
{
    CV_REQUIRE(ctx, name && value);
    const struct option *option = find_option(name);
    if (!option)
        return refuse_name(ctx, name);
    char *copy = cv_strdup(ctx, value);
    if (!copy)
        return COEVO_ERR_MEMORY;
    if (!store(&ctx->options, option, copy)) {
        free(copy);
        return refuse_value(ctx, option, value);
    }
    free(ctx->option_texts[option - definitions]);
    ctx->option_texts[option - definitions] = copy;
    return COEVO_OK;
}

coevo_status coevo_context_set_number(coevo_context *ctx, const char *name, double value)
{
    CV_REQUIRE(ctx, name);
    char text[32];
    double back = 0;
    size_t length = cv_format(text, sizeof text, "%.15g", value);
    if (!cv_parse_number(text, length, &back) || back != value)
        cv_format(text, sizeof text, "%.17g", value);
    return coevo_context_set(ctx, name, text);
}

static void reset_option(coevo_context *ctx, const struct option *option)
{
    store(&ctx->options, option, option->initial);
    free(ctx->option_texts[option - definitions]);
    ctx->option_texts[option - definitions] = NULL;
}

coevo_status coevo_context_reset(coevo_context *ctx, const char *name)
{
    if (!ctx)
        return COEVO_ERR_ARGUMENT;
    const struct option *named = find_option(name);
    if (name && !named)
        return refuse_name(ctx, name);
    for (int i = 0; i < OPTION_COUNT; i++)
        if (!named || named == &definitions[i])
            reset_option(ctx, &definitions[i]);
    return COEVO_OK;
}

const char *coevo_context_get(const coevo_context *ctx, const char *name)
{
    const struct option *option = find_option(name);
    if (!ctx || !option)
        return NULL;
    const char *text = ctx->option_texts[option - definitions];
    return text ? text : option->initial;
}

const char *coevo_option_name(int64_t index)
{
    return index >= 0 && index < OPTION_COUNT ? definitions[index].name : NULL;
}

const char *coevo_option_help(const char *name)
{
    const struct option *option = find_option(name);
    return option ? option->help : NULL;
}
