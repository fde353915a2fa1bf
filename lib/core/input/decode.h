/* decode.h: loaded bytes, as text and as lines. */
#ifndef CV_DECODE_H
#define CV_DECODE_H

#include "core/input/span.h"
#include "core/memory.h"

struct cv_input {
    const char *name; /* for messages; borrowed from the caller */
    char *data;       /* `size` bytes and then a NUL; the reader may change them */
    size_t size;
    int64_t lines_before; /* in its file, if this is a later part */
    /* MMseqs2 puts a NUL after each entry. These are the lines that followed one, ascending. */
    int64_t *entry_lines, entry_count;
    bool is_latin; /* so far, in its file */
};

/* Makes the bytes valid UTF-8 with '\n' line ends and no NUL in it. */
coevo_status cv_input_decode(coevo_context *ctx, struct cv_input *input);

/* Whether bytes that start so are UTF-16 or UTF-32. */
bool cv_is_wide_text(struct cv_span start);

void cv_input_free(struct cv_input *input);

static inline struct cv_lines cv_lines_of(const struct cv_input *input)
{
    return (struct cv_lines){{input->data, input->size}, input->lines_before};
}

#endif
