/* context_options.c: setting and reading a context's options by name. */
#include "core/context.h"
#include "core/memory.h"

static coevo_status refuse_name(coevo_context *ctx, const char *name)
{
    return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                   "there is no option \"%.100s\"; coevo_option_name() lists them", name);
}

static coevo_status refuse_value(coevo_context *ctx, int index, const char *value)
{
    char wanted[512];
    cv_option_wanted(index, value, wanted, sizeof wanted);
    return cv_fail(ctx, COEVO_ERR_ARGUMENT, "option `%s` cannot be \"%.100s\"; give %s",
                   coevo_option_name(index), value, wanted);
}

coevo_status coevo_context_set(coevo_context *ctx, const char *name, const char *value)
{
    CV_REQUIRE(ctx, name && value);
    int index = cv_option_index(name);
    if (index < 0)
        return refuse_name(ctx, name);
    char *copy = cv_strdup(ctx, value);
    if (!copy)
        return COEVO_ERR_MEMORY;
    if (!cv_option_store(&ctx->options, index, copy)) {
        free(copy);
        return refuse_value(ctx, index, value);
    }
    free(ctx->option_texts[index]);
    ctx->option_texts[index] = copy;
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

static void reset_option(coevo_context *ctx, int index)
{
    cv_option_store(&ctx->options, index, cv_option_default(index));
    free(ctx->option_texts[index]);
    ctx->option_texts[index] = NULL;
}

coevo_status coevo_context_reset(coevo_context *ctx, const char *name)
{
    if (!ctx)
        return COEVO_ERR_ARGUMENT;
    int named = cv_option_index(name);
    if (name && named < 0)
        return refuse_name(ctx, name);
    for (int index = 0; coevo_option_name(index); index++)
        if (!name || index == named)
            reset_option(ctx, index);
    return COEVO_OK;
}

const char *coevo_context_get(const coevo_context *ctx, const char *name)
{
    int index = cv_option_index(name);
    if (!ctx || index < 0)
        return NULL;
    return ctx->option_texts[index] ? ctx->option_texts[index] : cv_option_default(index);
}
