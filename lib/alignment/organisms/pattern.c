/* pattern.c: one pass with no going back, so time is linear and no locale is involved. */
#include "alignment/organisms/pattern.h"

static bool is_of_class(char c, char class_letter)
{
    switch (class_letter) {
    case 'd':
        return cv_is_digit(c);
    case 'u':
        return cv_is_upper(c);
    case 'l':
        return cv_is_lower(c);
    case 'c':
        return cv_is_upper(c) || cv_is_digit(c);
    case 'a':
        return cv_is_letter(c) || cv_is_digit(c);
    case 'n':
        return !cv_is_digit(c);
    case 'q':
        return c != '"';
    default:
        return !cv_is_blank(c);
    }
}

/* Reads the number after a mark, and stops at the next mark. */
static size_t read_bound(const char **pattern)
{
    size_t bound = 0;
    while (cv_is_digit(*++*pattern))
        bound = 10 * bound + (size_t)(**pattern - '0');
    return bound;
}

bool cv_match_pattern(struct cv_span text, const char *pattern, struct cv_span *captured)
{
    size_t at = 0, start = 0, end = 0;
    for (; *pattern; pattern++) {
        if (*pattern == '(') {
            start = at;
        } else if (*pattern == ')') {
            end = at;
        } else if (*pattern == '%') {
            char class_letter = *++pattern;
            size_t least = 1, most = SIZE_MAX, first = at;
            if (pattern[1] == '{') {
                pattern++;
                least = read_bound(&pattern);
                most = read_bound(&pattern);
            }
            while (at < text.length && at - first < most &&
                   is_of_class(text.text[at], class_letter))
                at++;
            if (at - first < least)
                return false;
        } else if (*pattern == '$' ? at < text.length
                                   : at == text.length || text.text[at++] != *pattern) {
            return false;
        }
    }
    if (captured)
        *captured = (struct cv_span){text.text + start, end - start};
    return true;
}

bool cv_find_pattern(struct cv_span text, const char *pattern, struct cv_span *captured)
{
    const char first[] = {*pattern, '\0'};
    for (; text.length > 0; text = cv_span_after(text, 1)) {
        text = cv_span_after(text, cv_span_find(text, first));
        if (cv_match_pattern(text, pattern, captured))
            return true;
    }
    return false;
}
