/* span.h: pieces of a text, which do not end in NUL. */
#ifndef CV_SPAN_H
#define CV_SPAN_H

#include "core/text.h"

#include <stdint.h>
#include <string.h>

struct cv_span {
    const char *text;
    size_t length;
};

/* The arguments of "%.*s", cut to what a message can hold. */
#define CV_SHOW(span) (int)((span).length < 120 ? (span).length : 120), (span).text

static inline bool cv_is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool cv_is_letter(char c)
{
    return cv_is_upper(c) || cv_is_lower(c);
}

static inline struct cv_span cv_span_of(const char *text)
{
    return (struct cv_span){text, strlen(text)};
}

/* What follows the first `count` bytes; empty if there are no more. */
static inline struct cv_span cv_span_after(struct cv_span span, size_t count)
{
    count = count < span.length ? count : span.length;
    return (struct cv_span){span.text + count, span.length - count};
}

static inline bool cv_span_starts(struct cv_span span, const char *prefix)
{
    size_t length = strlen(prefix);
    return span.length >= length && memcmp(span.text, prefix, length) == 0;
}

static inline bool cv_span_ends(struct cv_span span, const char *suffix)
{
    size_t length = strlen(suffix);
    return span.length >= length && memcmp(span.text + span.length - length, suffix, length) == 0;
}

static inline bool cv_span_equal(struct cv_span a, struct cv_span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

static inline bool cv_span_is(struct cv_span span, const char *text)
{
    return cv_span_equal(span, cv_span_of(text));
}

/* Whether the text is one of `words`, which have '|' between them, in any letter case. */
bool cv_span_is_any(struct cv_span text, const char *words);

/* Where `needle` first starts, or the span's length. */
size_t cv_span_find(struct cv_span span, const char *needle);

static inline bool cv_span_has(struct cv_span span, const char *needle)
{
    return cv_span_find(span, needle) < span.length;
}

struct cv_span cv_span_trim(struct cv_span span);

/* Take the next piece off `rest`: a word between blanks, or all up to `separator`. */
struct cv_span cv_next_word(struct cv_span *rest);
struct cv_span cv_next_field(struct cv_span *rest, const char *separator);

/* The characters at the start that belong. */
struct cv_span cv_span_leading(struct cv_span text, bool (*belongs)(char));

/* Cuts `text` at its last `mark` and gives what followed; nothing if it has none. */
struct cv_span cv_cut_last(struct cv_span *text, char mark);

/* The value of 1 to 18 digits and nothing else, or -1. */
long long cv_span_count(struct cv_span span);

struct cv_lines {
    struct cv_span rest;
    int64_t number; /* of the line last given, from 1 */
};

/* Gives each line, empty ones too, without its end and its trailing blanks. */
bool cv_next_line(struct cv_lines *lines, struct cv_span *line);

#endif
