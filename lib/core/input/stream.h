/* stream.h: the bytes of a file, a pipe or memory, unpacked as they are asked for. */
#ifndef CV_STREAM_H
#define CV_STREAM_H

#include "core/input/codecs.h"
#include "core/memory.h"

struct cv_stream {
    coevo_context *ctx;
    const char *name;             /* for messages; borrowed */
    const struct cv_codec *codec; /* NULL if the bytes are not compressed */
    int64_t packed;               /* how many compressed bytes have been used */

    int descriptor; /* -1 when reading `memory` */
    bool is_standard_input, at_end, in_member;
    struct cv_span memory, chunk; /* not yet taken, and taken but not yet used */
    char *buffer;                 /* for a descriptor's chunks */
    void *codec_state;
    uint64_t codec_memory;
};

/* "-" is standard input. Close the stream after a failure too. */
coevo_status cv_stream_open(coevo_context *ctx, const char *path, struct cv_stream *stream);
coevo_status cv_stream_open_memory(coevo_context *ctx, const char *name, const void *data,
                                   size_t size, struct cv_stream *stream);
void cv_stream_close(struct cv_stream *stream);

/* Gives `size` bytes, at most 1 GB, or fewer only at the end. */
coevo_status cv_stream_read(struct cv_stream *stream, char *bytes, size_t size, size_t *got);

#endif
