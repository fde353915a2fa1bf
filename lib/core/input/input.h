/* input.h: the one place that loads a file, a pipe or memory: whole, or as parts of its text. */
#ifndef CV_INPUT_H
#define CV_INPUT_H

#include "core/input/decode.h"
#include "core/input/stream.h"

#define CV_MAX_TEXT_BYTES ((int64_t)4 << 30)
#define CV_MAX_LINE_BYTES ((int64_t)16 << 20)

/* Both modes unpack. Text is then decoded. */
enum cv_input_mode { CV_INPUT_TEXT, CV_INPUT_RAW };

/* "-" is standard input. An empty input is no error. After a failure there is nothing to free. */
coevo_status cv_input_read(coevo_context *ctx, const char *path, enum cv_input_mode mode,
                           struct cv_input *input);
coevo_status cv_input_read_memory(coevo_context *ctx, const char *name, const void *data,
                                  size_t size, enum cv_input_mode mode, struct cv_input *input);

/* A text of any size, about a megabyte of whole lines at a time. Wide text comes in one part. */
struct cv_text_parts {
    struct cv_stream *stream;
    int64_t left;         /* the most bytes that it may still take from the stream */
    struct cv_input part; /* empty after the last */
    struct cv_input ahead;
    int64_t capacity;
};

/* `head` is what was already taken from the stream. Free the parts after a failure too. */
coevo_status cv_text_parts_start(struct cv_stream *stream, struct cv_span head, int64_t most_bytes,
                                 struct cv_text_parts *parts);
coevo_status cv_text_parts_next(struct cv_text_parts *parts);
void cv_text_parts_free(struct cv_text_parts *parts);

#endif
