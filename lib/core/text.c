/* text.c: numbers and messages in the C locale, switched for this thread alone. */
#undef _GNU_SOURCE /* for the standard strerror_r */
#define _POSIX_C_SOURCE 200809L
#include "core/text.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static locale_t enter_c_locale(void)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static void leave_c_locale(locale_t before)
{
    if (before)
        freelocale(uselocale(before));
}

size_t cv_vformat(char *buffer, size_t size, const char *format, va_list arguments)
{
    locale_t before = enter_c_locale();
    int length = vsnprintf(buffer, size, format, arguments);
    leave_c_locale(before);
    return length > 0 ? (size_t)length : 0;
}

size_t cv_format(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = cv_vformat(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

bool cv_parse_number(const char *text, size_t length, double *number)
{
    char copy[64], *end;
    if (length == 0 || length >= sizeof copy)
        return false;
    memcpy(copy, text, length);
    copy[length] = '\0';
    if (strspn(copy, "0123456789+-.eE") != length)
        return false;
    locale_t before = enter_c_locale();
    *number = strtod(copy, &end);
    leave_c_locale(before);
    return end == copy + length && isfinite(*number);
}

size_t cv_utf8_length(const char *text, size_t available)
{
    static const unsigned lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (available == 0 || bytes[0] < 0x80)
        return available > 0;
    size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > available)
        return 0;
    unsigned code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code < 0xE000;
    return code >= lowest[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

void cv_make_printable(char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        size_t length = cv_utf8_length(text, (size_t)(end - text));
        unsigned char first = (unsigned char)*text;
        bool control = first < ' ' || first == 0x7F ||
                       (first == 0xC2 && length == 2 && (unsigned char)text[1] < 0xA0);
        if (length == 0 || control)
            *text++ = first == '\t' ? ' ' : '?';
        else
            text += length;
    }
}

void cv_describe_errno(int cause, char *buffer, size_t size)
{
    locale_t before = enter_c_locale();
    if (strerror_r(cause, buffer, size) != 0)
        snprintf(buffer, size, "error %d", cause);
    leave_c_locale(before);
}
