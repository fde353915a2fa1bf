/* context.h: errors, notes, progress and limits, as the stages use them. */
#ifndef CV_CONTEXT_H
#define CV_CONTEXT_H

#include "core/arguments.h"
#include "core/options.h"
#include "core/text.h"

#include <stdatomic.h>

struct coevo_context {
    struct cv_options options;
    char *option_texts[CV_MAX_OPTIONS]; /* NULL at the default; a child borrows its parent's */
    coevo_log_fn log;
    void *log_user;
    coevo_progress_fn progress;
    void *progress_user;
    const char *stage; /* what was last reported, and when */
    double fraction, reported_at;
    coevo_context *parent; /* for a child on its parent's thread: who to ask about cancelling */
    atomic_bool *stop;     /* for a child on another thread */
    char error[CV_MESSAGE_SIZE];
};

/* Returns a failed status from the calling function. */
#define CV_TRY(call)                                                                               \
    do {                                                                                           \
        coevo_status try_status = (call);                                                          \
        if (try_status != COEVO_OK)                                                                \
            return try_status;                                                                     \
    } while (0)

/* Clears a handle's out-argument, so that it is NULL after any failure. */
#define CV_CLEAR(out) ((out) ? (void)(*(out) = NULL) : (void)0)

/* Sets the message and is `status`. A macro, so that analysers see which status comes back. */
#define cv_fail(ctx, status, ...) (cv_set_error(ctx, __VA_ARGS__), (status))

/* The arguments may include ctx->error itself, to add to a message. Every message, notes too, puts
 * an option's name in backquotes, `max-memory`: the program and the wrappers respell those. */
void cv_set_error(coevo_context *ctx, const char *format, ...) CV_PRINTF(2, 3);

/* Fails with COEVO_ERR_IO: "PATH: cannot ACTION: the cause that errno gives; a remedy". */
coevo_status cv_fail_system(coevo_context *ctx, const char *path, const char *action);

void cv_note(coevo_context *ctx, const char *format, ...) CV_PRINTF(2, 3);
void cv_warn(coevo_context *ctx, const char *format, ...) CV_PRINTF(2, 3);

/* Reports progress; `stage` is a literal. A child only checks for cancelling. */
coevo_status cv_progress(coevo_context *ctx, const char *stage, double fraction);

/* Checks for cancelling. Cheap enough to call every millisecond. */
coevo_status cv_poll(coevo_context *ctx);

/* Makes a silent context with the parent's options, which may then be changed in place. It is used
 * on the parent's thread and needs no freeing. cv_child_result hands its error to the parent. */
void cv_child_init(coevo_context *child, coevo_context *parent);
coevo_status cv_child_result(coevo_context *parent, const coevo_context *child,
                             coevo_status status);

int cv_thread_count(const coevo_context *ctx);
double cv_memory_limit(const coevo_context *ctx);

/* Refuses, with the figure needed, if `what` needs more than the memory limit. Estimates are
 * doubles so that they cannot overflow. */
coevo_status cv_require_memory(coevo_context *ctx, double bytes, const char *what);

#endif
