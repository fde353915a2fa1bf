/* span.h: pieces of a text, which do not end in NUL. */
#ifndef CV_SPAN_H
#define CV_SPAN_H

#include "core/text.h"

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

static inline bool cv_span_equal(struct cv_span a, struct cv_span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

static inline bool cv_span_is(struct cv_span span, const char *text)
{
    return cv_span_equal(span, cv_span_of(text));
}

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

/* The value of 1 to 18 digits and nothing else, or -1. */
long long cv_span_count(struct cv_span span);

#endif
