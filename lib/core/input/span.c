/* span.c: cutting text into lines, fields and words. */
#include "core/input/span.h"

size_t cv_span_find(struct cv_span span, const char *needle)
{
    if (span.length == 0)
        return 0;
    size_t length = strlen(needle);
    const char *end = span.text + span.length;
    for (const char *at = span.text; (at = memchr(at, *needle, (size_t)(end - at))); at++)
        if (length == 1 || ((size_t)(end - at) >= length && memcmp(at, needle, length) == 0))
            return (size_t)(at - span.text);
    return span.length;
}

static struct cv_span trim_end(struct cv_span span)
{
    while (span.length > 0 && cv_is_blank(span.text[span.length - 1]))
        span.length--;
    return span;
}

static struct cv_span trim_start(struct cv_span span)
{
    while (span.length > 0 && cv_is_blank(span.text[0]))
        span = cv_span_after(span, 1);
    return span;
}

struct cv_span cv_span_trim(struct cv_span span)
{
    return trim_end(trim_start(span));
}

struct cv_span cv_next_word(struct cv_span *rest)
{
    *rest = trim_start(*rest);
    struct cv_span word = {rest->text, 0};
    while (word.length < rest->length && !cv_is_blank(word.text[word.length]))
        word.length++;
    *rest = trim_start(cv_span_after(*rest, word.length));
    return word;
}

struct cv_span cv_next_field(struct cv_span *rest, const char *separator)
{
    struct cv_span field = {rest->text, cv_span_find(*rest, separator)};
    *rest = cv_span_after(*rest, field.length + strlen(separator));
    return field;
}

long long cv_span_count(struct cv_span span)
{
    if (span.length == 0 || span.length > 18)
        return -1;
    long long value = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!cv_is_digit(span.text[i]))
            return -1;
        value = 10 * value + (span.text[i] - '0');
    }
    return value;
}

bool cv_span_is_any(struct cv_span text, const char *words)
{
    for (const char *word = words;; word++) {
        size_t at = 0;
        while (at < text.length && word[at] != '|' && word[at] &&
               cv_to_upper(word[at]) == cv_to_upper(text.text[at]))
            at++;
        if (at == text.length && (word[at] == '|' || !word[at]))
            return true;
        word = strchr(word + at, '|');
        if (!word)
            return false;
    }
}

struct cv_span cv_span_leading(struct cv_span text, bool (*belongs)(char))
{
    size_t length = 0;
    while (length < text.length && belongs(text.text[length]))
        length++;
    return (struct cv_span){text.text, length};
}

struct cv_span cv_cut_last(struct cv_span *text, char mark)
{
    for (size_t at = text->length; at-- > 0;)
        if (text->text[at] == mark) {
            struct cv_span tail = cv_span_after(*text, at + 1);
            text->length = at;
            return tail;
        }
    return cv_span_after(*text, text->length);
}

bool cv_next_line(struct cv_lines *lines, struct cv_span *line)
{
    if (lines->rest.length == 0)
        return false;
    *line = trim_end(cv_next_field(&lines->rest, "\n"));
    lines->number++;
    return true;
}
