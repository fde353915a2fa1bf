/* text.h: formatting and parsing that ignore the host's locale.
 *
 * Use these in place of snprintf, strtod and <ctype.h>.
 */
#ifndef CV_TEXT_H
#define CV_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define CV_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* As snprintf: the result is the length that the whole text has. */
size_t cv_format(char *buffer, size_t size, const char *format, ...) CV_PRINTF(3, 4);
size_t cv_vformat(char *buffer, size_t size, const char *format, va_list arguments) CV_PRINTF(3, 0);

/* Whether all `length` bytes are one finite decimal number. */
bool cv_parse_number(const char *text, size_t length, double *number);

/* The length of the valid UTF-8 character at `text`, or 0. */
size_t cv_utf8_length(const char *text, size_t available);

/* Turns control characters and broken UTF-8 into '?', so that a message cannot drive a terminal. */
void cv_make_printable(char *text);

void cv_describe_errno(int cause, char *buffer, size_t size);

static inline bool cv_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool cv_is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool cv_is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static inline char cv_to_upper(char c)
{
    return cv_is_lower(c) ? (char)(c - 'a' + 'A') : c;
}

#endif
