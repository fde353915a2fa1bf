/** @file
 * The context: options, errors, log and progress.
 */
#ifndef COEVO_CONTEXT_H
#define COEVO_CONTEXT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Marks an exported function. */
#if defined(__GNUC__)
#define COEVO_API __attribute__((visibility("default")))
#else
#define COEVO_API
#endif

/** The outcome of a call: #COEVO_OK or a `COEVO_ERR_` value. Later releases may add errors. */
typedef int32_t coevo_status;

/** The values of #coevo_status. */
enum coevo_status_code {
    COEVO_OK = 0,            /**< Done. */
    COEVO_ERR_ARGUMENT = 1,  /**< A NULL, out-of-range or NaN argument, or a bad option. */
    COEVO_ERR_MEMORY = 2,    /**< An allocation failed. */
    COEVO_ERR_IO = 3,        /**< A file could not be read or written. */
    COEVO_ERR_FORMAT = 4,    /**< An input is malformed, damaged or from a newer release. */
    COEVO_ERR_DATA = 5,      /**< The inputs are well formed but cannot give the result. */
    COEVO_ERR_LIMIT = 6,     /**< The job is past `max-memory` or a stated size limit. */
    COEVO_ERR_CANCELLED = 7, /**< The progress callback asked to stop. */
};

/** The levels of a log message. */
enum coevo_log_level {
    COEVO_LOG_NOTE = 0,    /**< What was done to the input, such as rows left out. */
    COEVO_LOG_WARNING = 1, /**< A reason to doubt the result. */
};

/** Holds options, callbacks and the last error. */
typedef struct coevo_context coevo_context;

/**
 * Receives one finished message, on the thread that called the library. It must not use the
 * context.
 *
 * @param user    As given to coevo_context_set_log().
 * @param level   A #coevo_log_level.
 * @param message Without a line end, and valid until the callback returns.
 */
typedef void (*coevo_log_fn)(void *user, int32_t level, const char *message);

/**
 * Is called several times a second during long work, on the thread that called the library. It must
 * not use the context.
 *
 * @param user     As given to coevo_context_set_progress().
 * @param stage    A few words to show, which may change by release; valid until it returns.
 * @param fraction How much of that stage is done, from 0 to 1.
 * @return Non-zero to cancel the call, which then gives #COEVO_ERR_CANCELLED.
 */
typedef int32_t (*coevo_progress_fn)(void *user, const char *stage, double fraction);

/** The loaded library's version, such as "0.2.0". */
COEVO_API const char *coevo_version(void);

/** The loaded library's version, to compare with #COEVO_VERSION_NUMBER. */
COEVO_API int32_t coevo_version_number(void);

/** A few words for a status, also for an unknown one. Never NULL. */
COEVO_API const char *coevo_status_text(coevo_status status);

/**
 * Makes a context with default options and no callbacks.
 *
 * @param context Receives the handle, or NULL after a failure, for which there is no message.
 */
COEVO_API coevo_status coevo_context_new(coevo_context **context);

/**
 * Makes a context with the options and callbacks of `ctx`, and no error. The two are independent
 * afterwards: give a copy to each thread, or change one for a single call. The callbacks' `user`
 * pointers are shared, so copies on several threads may call them at once.
 *
 * @param ctx  The original, which also keeps the message of a failure.
 * @param copy Receives the handle, or NULL after a failure.
 */
COEVO_API coevo_status coevo_context_copy(coevo_context *ctx, coevo_context **copy);

/** Releases a context; NULL is fine. Handles that were made with it stay valid. */
COEVO_API void coevo_context_free(coevo_context *ctx);

/**
 * The message of the last call that failed, or "". A later failure overwrites it. Here and in the
 * log, an option's name stands between backquotes, so that a program can spell it in its own way.
 * NULL for a NULL context.
 */
COEVO_API const char *coevo_context_error(const coevo_context *ctx);

/**
 * Sets an option for all later calls. Names and values are those of the command line without the
 * dashes: ("theta", "0.2"), ("max-memory", "4G"), ("preset", "paper"). The order in which options
 * are set does not matter. An unknown name or a bad value gives #COEVO_ERR_ARGUMENT and changes
 * nothing.
 *
 * @param ctx   Keeps the option, or the message of a failure.
 * @param name  One of those that coevo_option_name() lists.
 * @param value It is copied. "" unsets an option that has no default.
 */
COEVO_API coevo_status coevo_context_set(coevo_context *ctx, const char *name, const char *value);

/**
 * As coevo_context_set(), for a value that is a number.
 *
 * @param ctx   Keeps the option, or the message of a failure.
 * @param name  One of those that coevo_option_name() lists.
 * @param value Finite, and whole if the option counts something. No digit of it is lost.
 */
COEVO_API coevo_status coevo_context_set_number(coevo_context *ctx, const char *name, double value);

/**
 * Puts options back to their defaults. The callbacks stay.
 *
 * @param ctx  Is changed, or keeps the message of a failure.
 * @param name One of those that coevo_option_name() lists, or NULL for all of them.
 */
COEVO_API coevo_status coevo_context_reset(coevo_context *ctx, const char *name);

/**
 * An option's value as it was set, or its default.
 *
 * @param ctx  Owns the text, which is valid until that option is set or reset.
 * @param name One of those that coevo_option_name() lists; any other gives NULL.
 */
COEVO_API const char *coevo_context_get(const coevo_context *ctx, const char *name);

/**
 * Sets the callback for notes and warnings. Without one they are lost.
 *
 * @param ctx  Keeps both pointers until they are replaced.
 * @param log  NULL removes the callback.
 * @param user Is passed to it untouched, and may be NULL.
 */
COEVO_API coevo_status coevo_context_set_log(coevo_context *ctx, coevo_log_fn log, void *user);

/**
 * Sets the callback for progress and cancelling.
 *
 * @param ctx      Keeps both pointers until they are replaced.
 * @param progress NULL removes the callback.
 * @param user     Is passed to it untouched, and may be NULL.
 */
COEVO_API coevo_status coevo_context_set_progress(coevo_context *ctx, coevo_progress_fn progress,
                                                  void *user);

/** The name of option `index`, from 0; NULL past the last. The order may change by release. */
COEVO_API const char *coevo_option_name(int64_t index);

/** One line on what the option `name` does and takes; NULL if there is no such option. */
COEVO_API const char *coevo_option_help(const char *name);

#ifdef __cplusplus
}
#endif

#endif
