/* stream.c: reading in chunks, and running them through a codec. */
#include "core/input/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

/* Fills the chunk unless the input ends, so that the first one holds any signature whole. */
static coevo_status next_chunk(struct cv_stream *stream)
{
    if (stream->descriptor < 0) {
        stream->chunk = stream->memory;
        stream->memory = cv_span_after(stream->memory, CHUNK);
        stream->chunk.length -= stream->memory.length;
        return cv_poll(stream->ctx);
    }
    stream->chunk = (struct cv_span){stream->buffer, 0};
    /* A terminal would wait for a second end of input. */
    while (!stream->at_end && stream->chunk.length < CHUNK) {
        size_t have = stream->chunk.length;
        ssize_t got = read(stream->descriptor, stream->buffer + have, CHUNK - have);
        if (got < 0 && errno != EINTR)
            return cv_fail_system(stream->ctx, stream->name, "read");
        stream->at_end = got == 0;
        stream->chunk.length += got > 0 ? (size_t)got : 0;
        CV_TRY(cv_poll(stream->ctx));
    }
    return COEVO_OK;
}

static coevo_status begin(struct cv_stream *stream)
{
    CV_TRY(next_chunk(stream));
    const struct cv_codec *codec = stream->codec = cv_find_codec(stream->chunk);
    if (!codec)
        return COEVO_OK;
    if (!codec->start)
        return cv_fail(stream->ctx, COEVO_ERR_FORMAT,
                       "%s: the file is compressed with %s, and libcoevo was built without %s; "
                       "unpack it with %s, or build again with that library",
                       stream->name, codec->name, codec->library, codec->unpacker);
    stream->codec_memory = (uint64_t)fmin(cv_memory_limit(stream->ctx), 1e15);
    stream->codec_state = cv_alloc(stream->ctx, 1, codec->state_size);
    return stream->codec_state ? COEVO_OK : COEVO_ERR_MEMORY;
}

coevo_status cv_stream_open(coevo_context *ctx, const char *path, struct cv_stream *stream)
{
    bool standard = strcmp(path, "-") == 0;
    *stream = (struct cv_stream){
        .ctx = ctx, .name = standard ? "standard input" : path, .is_standard_input = standard};
    stream->descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (stream->descriptor < 0)
        return cv_fail_system(ctx, path, "open");
    stream->buffer = cv_alloc_aligned(ctx, CHUNK, 1);
    return stream->buffer ? begin(stream) : COEVO_ERR_MEMORY;
}

coevo_status cv_stream_open_memory(coevo_context *ctx, const char *name, const void *data,
                                   size_t size, struct cv_stream *stream)
{
    *stream = (struct cv_stream){
        .ctx = ctx, .name = name, .descriptor = -1, .memory = {size > 0 ? data : "", size}};
    return begin(stream);
}

void cv_stream_close(struct cv_stream *stream)
{
    if (stream->in_member)
        stream->codec->stop(stream->codec_state);
    free(stream->codec_state);
    free(stream->buffer);
    if (stream->descriptor >= 0 && !stream->is_standard_input)
        close(stream->descriptor);
}

static coevo_status fail_unpacking(const struct cv_stream *stream, enum cv_unpacking outcome)
{
    if (outcome == CV_UNPACK_NO_MEMORY)
        return cv_fail(stream->ctx, COEVO_ERR_MEMORY, "%s: out of memory while unpacking",
                       stream->name);
    if (outcome == CV_UNPACK_TOO_LARGE)
        return cv_fail(stream->ctx, COEVO_ERR_LIMIT,
                       "%s: unpacking it takes more than `max-memory`; raise that, or unpack it "
                       "with %s first",
                       stream->name, stream->codec->unpacker);
    return cv_fail(stream->ctx, COEVO_ERR_FORMAT,
                   "%s: the %s stream is %s; copy or download the file again", stream->name,
                   stream->codec->name,
                   outcome == CV_UNPACK_MORE ? "cut short, so the file is truncated" : "damaged");
}

static coevo_status unpack(struct cv_stream *stream, struct cv_buffers *buffers)
{
    const struct cv_codec *codec = stream->codec;
    if (!stream->in_member) {
        if (stream->chunk.text[0] == '\0') { /* padding, as tapes and some servers add */
            stream->chunk = cv_span_after(stream->chunk, 1);
            return COEVO_OK;
        }
        memset(stream->codec_state, 0, codec->state_size);
        stream->in_member = true;
        if (!codec->start(stream->codec_state, stream->codec_memory))
            return fail_unpacking(stream, CV_UNPACK_NO_MEMORY);
    }
    size_t room = buffers->room;
    buffers->in = stream->chunk;
    enum cv_unpacking outcome = codec->step(stream->codec_state, buffers);
    bool stuck = buffers->in.length == stream->chunk.length && buffers->room == room;
    stream->packed += (int64_t)(stream->chunk.length - buffers->in.length);
    stream->chunk = buffers->in;
    if (outcome == CV_UNPACK_ENDED) {
        codec->stop(stream->codec_state);
        stream->in_member = false;
    } else if (outcome != CV_UNPACK_MORE || stuck) {
        return fail_unpacking(stream, outcome);
    }
    return cv_poll(stream->ctx);
}

coevo_status cv_stream_read(struct cv_stream *stream, char *bytes, size_t size, size_t *got)
{
    struct cv_buffers buffers = {.room = size};
    buffers.out = bytes;
    for (*got = 0; buffers.room > 0; *got = size - buffers.room) {
        if (stream->chunk.length == 0)
            CV_TRY(next_chunk(stream));
        if (stream->chunk.length == 0 && !stream->in_member)
            break;
        if (stream->codec) {
            CV_TRY(unpack(stream, &buffers));
            continue;
        }
        size_t count = stream->chunk.length < buffers.room ? stream->chunk.length : buffers.room;
        memcpy(buffers.out, stream->chunk.text, count);
        stream->chunk = cv_span_after(stream->chunk, count);
        buffers.out += count;
        buffers.room -= count;
    }
    return COEVO_OK;
}
