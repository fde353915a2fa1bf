/* arguments.h: refusing a public function's arguments, in the words of its header.
 *
 * Each macro returns COEVO_ERR_ARGUMENT from the calling function. Give them the parameters
 * themselves, not local copies: the message names them.
 */
#ifndef CV_ARGUMENTS_H
#define CV_ARGUMENTS_H

#include <coevo/context.h>

enum { CV_MESSAGE_SIZE = 2048 };

/* Refuses a NULL context, or arguments that do not meet `condition`. The message names the first
 * variable of each term between && or ||, and shows nothing else of the expression. */
#define CV_REQUIRE(ctx, condition)                                                                 \
    do {                                                                                           \
        if (!(ctx))                                                                                \
            return COEVO_ERR_ARGUMENT;                                                             \
        if (!(condition))                                                                          \
            return cv_describe_condition((ctx)->error, __func__, #condition), COEVO_ERR_ARGUMENT;  \
    } while (0)

/* Refuses a whole number outside lowest..highest, and says what it was and may be. */
#define CV_REQUIRE_RANGE(ctx, argument, lowest, highest)                                           \
    do {                                                                                           \
        if ((argument) < (lowest) || (argument) > (highest))                                       \
            return cv_explain_range(ctx, __func__, #argument, argument, lowest, highest),          \
                   COEVO_ERR_ARGUMENT;                                                             \
    } while (0)

/* Refuses an array's length that is not `needed`. */
#define CV_REQUIRE_COUNT(ctx, argument, needed) CV_REQUIRE_RANGE(ctx, argument, needed, needed)

/* The message of CV_REQUIRE_RANGE, for a helper that checks for a public function. */
#define cv_explain_range(ctx, ...) cv_describe_range((ctx)->error, __VA_ARGS__)

/* Each writes up to CV_MESSAGE_SIZE bytes. */
void cv_describe_condition(char *message, const char *function, const char *condition);
void cv_describe_range(char *message, const char *function, const char *argument, int64_t value,
                       int64_t lowest, int64_t highest);

#endif
