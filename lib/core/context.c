/* context.c: the context's life, its error text and its callbacks. */
#include "core/context.h"

#include "core/machine.h"

#include <coevo/version.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double REPORT_INTERVAL = 0.05; /* seconds */

const char *coevo_version(void)
{
    return COEVO_VERSION;
}

int32_t coevo_version_number(void)
{
    return COEVO_VERSION_NUMBER;
}

const char *coevo_status_text(coevo_status status)
{
    static const char *const texts[] = {
        [COEVO_OK] = "done",
        [COEVO_ERR_ARGUMENT] = "bad argument",
        [COEVO_ERR_MEMORY] = "out of memory",
        [COEVO_ERR_IO] = "cannot read or write",
        [COEVO_ERR_FORMAT] = "malformed input",
        [COEVO_ERR_DATA] = "unsuitable data",
        [COEVO_ERR_LIMIT] = "past a limit",
        [COEVO_ERR_CANCELLED] = "cancelled",
    };
    bool known = status >= 0 && (size_t)status < sizeof texts / sizeof *texts;
    return known ? texts[status] : "unknown status";
}

coevo_status coevo_context_new(coevo_context **context)
{
    if (!context)
        return COEVO_ERR_ARGUMENT;
    *context = calloc(1, sizeof **context);
    if (!*context)
        return COEVO_ERR_MEMORY;
    cv_options_reset(&(*context)->options);
    return COEVO_OK;
}

coevo_status coevo_context_copy(coevo_context *ctx, coevo_context **copy)
{
    CV_CLEAR(copy);
    CV_REQUIRE(ctx, copy);
    coevo_context *made;
    coevo_status status = coevo_context_new(&made);
    for (int i = 0; i < CV_MAX_OPTIONS && status == COEVO_OK; i++)
        if (ctx->option_texts[i])
            status = coevo_context_set(made, coevo_option_name(i), ctx->option_texts[i]);
    if (status != COEVO_OK) {
        coevo_context_free(made);
        return cv_fail(ctx, status, "out of memory copying the context");
    }
    coevo_context_set_log(made, ctx->log, ctx->log_user);
    coevo_context_set_progress(made, ctx->progress, ctx->progress_user);
    *copy = made;
    return COEVO_OK;
}

void coevo_context_free(coevo_context *ctx)
{
    if (!ctx)
        return;
    for (int i = 0; i < CV_MAX_OPTIONS; i++)
        free(ctx->option_texts[i]);
    free(ctx);
}

const char *coevo_context_error(const coevo_context *ctx)
{
    return ctx ? ctx->error : NULL;
}

coevo_status coevo_context_set_log(coevo_context *ctx, coevo_log_fn log, void *user)
{
    if (!ctx)
        return COEVO_ERR_ARGUMENT;
    ctx->log = log;
    ctx->log_user = user;
    return COEVO_OK;
}

coevo_status coevo_context_set_progress(coevo_context *ctx, coevo_progress_fn progress, void *user)
{
    if (!ctx)
        return COEVO_ERR_ARGUMENT;
    ctx->progress = progress;
    ctx->progress_user = user;
    return COEVO_OK;
}

void cv_set_error(coevo_context *ctx, const char *format, ...)
{
    char message[sizeof ctx->error];
    va_list arguments;
    va_start(arguments, format);
    cv_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    cv_make_printable(message);
    strcpy(ctx->error, message);
}

static const char *remedy_for(int cause)
{
    switch (cause) {
    case ENOENT:
    case ENOTDIR:
    case EISDIR:
        return "check the path";
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return "free some space and run it again";
    case EACCES:
    case EPERM:
    case EROFS:
        return "check its permissions, or choose another place";
    default:
        return "check the path and its device";
    }
}

coevo_status cv_fail_system(coevo_context *ctx, const char *path, const char *action)
{
    int cause = errno;
    char text[128];
    cv_describe_errno(cause, text, sizeof text);
    return cv_fail(ctx, cause == ENOMEM ? COEVO_ERR_MEMORY : COEVO_ERR_IO, "%s: cannot %s: %s; %s",
                   path, action, text, remedy_for(cause));
}

CV_PRINTF(3, 0)
static void emit(coevo_context *ctx, int32_t level, const char *format, va_list arguments)
{
    if (!ctx->log)
        return;
    char message[sizeof ctx->error];
    cv_vformat(message, sizeof message, format, arguments);
    cv_make_printable(message);
    ctx->log(ctx->log_user, level, message);
}

void cv_note(coevo_context *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    emit(ctx, COEVO_LOG_NOTE, format, arguments);
    va_end(arguments);
}

void cv_warn(coevo_context *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    emit(ctx, COEVO_LOG_WARNING, format, arguments);
    va_end(arguments);
}

static bool asks_to_stop(coevo_context *ctx, bool must_report)
{
    while (ctx->parent) {
        ctx = ctx->parent;
        must_report = false;
    }
    if (ctx->stop)
        return atomic_load(ctx->stop);
    if (!ctx->progress)
        return false;
    double now = cv_seconds();
    if (!must_report && now - ctx->reported_at < REPORT_INTERVAL)
        return false;
    ctx->reported_at = now;
    return ctx->progress(ctx->progress_user, ctx->stage ? ctx->stage : "working", ctx->fraction);
}

coevo_status cv_progress(coevo_context *ctx, const char *stage, double fraction)
{
    fraction = fmin(fraction, 1);
    bool milestone =
        stage != ctx->stage || fraction < ctx->fraction || (fraction == 1 && ctx->fraction < 1);
    ctx->stage = stage;
    ctx->fraction = fraction;
    return asks_to_stop(ctx, milestone) ? cv_fail(ctx, COEVO_ERR_CANCELLED, "cancelled") : COEVO_OK;
}

coevo_status cv_poll(coevo_context *ctx)
{
    if (ctx->fraction == 1) { /* that stage is over */
        ctx->stage = NULL;
        ctx->fraction = 0;
    }
    return cv_progress(ctx, ctx->stage, ctx->fraction);
}

void cv_child_init(coevo_context *child, coevo_context *parent)
{
    *child = (coevo_context){.options = parent->options, .parent = parent};
    memcpy(child->option_texts, parent->option_texts, sizeof child->option_texts);
}

coevo_status cv_child_result(coevo_context *parent, const coevo_context *child, coevo_status status)
{
    if (status != COEVO_OK)
        strcpy(parent->error, child->error);
    return status;
}

int cv_thread_count(const coevo_context *ctx)
{
    return ctx->options.threads > 0 ? (int)ctx->options.threads : cv_usable_cores();
}

double cv_memory_limit(const coevo_context *ctx)
{
    return ctx->options.max_memory > 0 ? (double)ctx->options.max_memory : 0.8 * cv_usable_memory();
}

coevo_status cv_require_memory(coevo_context *ctx, double bytes, const char *what)
{
    const double mebibyte = 1024 * 1024;
    double limit = cv_memory_limit(ctx);
    if (bytes <= limit)
        return COEVO_OK;
    return cv_fail(ctx, COEVO_ERR_LIMIT,
                   "%s needs %.0fM of memory but the limit is %.0fM; raise `max-memory`, or use "
                   "fewer rows or columns",
                   what, ceil(bytes / mebibyte), floor(limit / mebibyte));
}
