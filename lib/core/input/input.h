/* input.h: the one place that loads a file, a pipe or memory. */
#ifndef CV_INPUT_H
#define CV_INPUT_H

#include "core/input/span.h"
#include "core/memory.h"

#define CV_MAX_TEXT_BYTES ((int64_t)4 << 30)
#define CV_MAX_LINE_BYTES ((int64_t)16 << 20)

/* Both modes unpack gzip. Text then becomes valid UTF-8 with '\n' line ends and no NUL in it. */
enum cv_input_mode { CV_INPUT_TEXT, CV_INPUT_RAW };

struct cv_input {
    const char *name; /* for messages; borrowed from the caller */
    char *data;       /* `size` bytes and then a NUL; the reader may change them */
    size_t size;
};

/* "-" is standard input. An empty input is no error. After a failure there is nothing to free. */
coevo_status cv_input_read(coevo_context *ctx, const char *path, enum cv_input_mode mode,
                           struct cv_input *input);
coevo_status cv_input_read_memory(coevo_context *ctx, const char *name, const void *data,
                                  size_t size, enum cv_input_mode mode, struct cv_input *input);
void cv_input_free(struct cv_input *input);

/* The second half of reading text. */
coevo_status cv_input_decode(coevo_context *ctx, struct cv_input *input);

struct cv_lines {
    struct cv_span rest;
    int64_t number; /* of the line last given, from 1 */
};

static inline struct cv_lines cv_lines_of(const struct cv_input *input)
{
    return (struct cv_lines){{input->data, input->size}, 0};
}

/* Gives each line, empty ones too, without its end and its trailing blanks. */
bool cv_next_line(struct cv_lines *lines, struct cv_span *line);

#endif
