/* input.c: loading bytes and unpacking gzip. Limits are checked as the bytes arrive, so that an
 * endless or hugely packed input is refused before it fills the memory.
 */
#include "core/input/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum { CHUNK = 1 << 16, SMALL_INPUT = 1 << 20, GZIP_WINDOW = 15 + 16 };
enum { LARGE_INPUT = 256 << 20, MOST_PACKING = 200 }; /* real alignments pack far less */

struct loader {
    coevo_context *ctx;
    struct cv_input *input;
    enum cv_input_mode mode;
    int descriptor;        /* -1 when reading `memory` */
    struct cv_span memory; /* not yet taken */
    char *buffer;          /* for a descriptor */
    struct cv_span chunk;  /* the latest bytes; empty at the end */
    int64_t capacity, unbroken, packed;
};

/* Fills the chunk unless the input ends, so that the first one holds any signature whole. */
static coevo_status next_chunk(struct loader *loader)
{
    if (loader->descriptor < 0) {
        loader->chunk = loader->memory;
        loader->memory = cv_span_after(loader->memory, CHUNK);
        loader->chunk.length -= loader->memory.length;
        return cv_poll(loader->ctx);
    }
    loader->chunk = (struct cv_span){loader->buffer, 0};
    while (loader->chunk.length < CHUNK) {
        size_t have = loader->chunk.length;
        ssize_t got = read(loader->descriptor, loader->buffer + have, CHUNK - have);
        if (got < 0 && errno != EINTR)
            return cv_fail_system(loader->ctx, loader->input->name, "read");
        if (got == 0) {
            loader->descriptor = -1; /* a terminal would wait for a second end of input */
            break;
        }
        loader->chunk.length += got > 0 ? (size_t)got : 0;
        CV_TRY(cv_poll(loader->ctx));
    }
    return COEVO_OK;
}

static coevo_status make_room(struct loader *loader, size_t more)
{
    int64_t needed = (int64_t)(loader->input->size + more) + 1;
    if (needed > loader->capacity && needed > SMALL_INPUT &&
        2.0 * (double)needed > cv_memory_limit(loader->ctx))
        return cv_fail(loader->ctx, COEVO_ERR_LIMIT,
                       "%s: holds more than %lld MB, too much to read within max-memory; raise "
                       "that, or use a smaller file",
                       loader->input->name, (long long)(needed >> 20));
    return cv_reserve(loader->ctx, &loader->input->data, &loader->capacity, needed, 1);
}

/* Counts `added` new bytes at the end of the data. */
static coevo_status accept_bytes(struct loader *loader, size_t added)
{
    struct cv_input *input = loader->input;
    const char *start = input->data + input->size;
    input->size += added;
    if (loader->mode == CV_INPUT_RAW)
        return COEVO_OK;
    bool broken = memchr(start, '\n', added) || memchr(start, '\r', added);
    loader->unbroken = broken ? 0 : loader->unbroken + (int64_t)added;
    if (loader->unbroken > CV_MAX_LINE_BYTES)
        return cv_fail(loader->ctx, COEVO_ERR_LIMIT,
                       "%s: a line is longer than the limit of %d MB; check that this is the right "
                       "file",
                       input->name, (int)(CV_MAX_LINE_BYTES >> 20));
    if (loader->packed > 0 &&
        (int64_t)input->size > cv_max(LARGE_INPUT, MOST_PACKING * loader->packed))
        return cv_fail(loader->ctx, COEVO_ERR_LIMIT,
                       "%s: unpacks to more than the limit of %d times its size; if that is right, "
                       "unpack it with gunzip first",
                       input->name, MOST_PACKING);
    if ((int64_t)input->size > CV_MAX_TEXT_BYTES)
        return cv_fail(loader->ctx, COEVO_ERR_LIMIT,
                       "%s: holds more than the limit of %d GB of text; use fewer rows",
                       input->name, (int)(CV_MAX_TEXT_BYTES >> 30));
    return COEVO_OK;
}

static coevo_status copy_all(struct loader *loader)
{
    while (loader->chunk.length > 0) {
        CV_TRY(make_room(loader, loader->chunk.length));
        memcpy(loader->input->data + loader->input->size, loader->chunk.text, loader->chunk.length);
        CV_TRY(accept_bytes(loader, loader->chunk.length));
        CV_TRY(next_chunk(loader));
    }
    return COEVO_OK;
}

static coevo_status fail_gzip(const struct loader *loader, int code)
{
    const char *name = loader->input->name;
    if (code == Z_MEM_ERROR)
        return cv_fail(loader->ctx, COEVO_ERR_MEMORY, "%s: out of memory while unpacking", name);
    return cv_fail(loader->ctx, COEVO_ERR_FORMAT,
                   "%s: the gzip stream is %s; copy or download the file again", name,
                   code == Z_BUF_ERROR ? "cut short, so the file is truncated" : "damaged");
}

static coevo_status inflate_member(struct loader *loader, z_stream *stream)
{
    for (int code = Z_OK; code != Z_STREAM_END;) {
        if (loader->chunk.length == 0)
            CV_TRY(next_chunk(loader));
        CV_TRY(make_room(loader, CHUNK));
        stream->next_in = (const Bytef *)loader->chunk.text;
        stream->avail_in = (uInt)loader->chunk.length;
        stream->next_out = (Bytef *)loader->input->data + loader->input->size;
        stream->avail_out = CHUNK;
        code = inflate(stream, Z_NO_FLUSH);
        if (code != Z_OK && code != Z_STREAM_END)
            return fail_gzip(loader, code);
        size_t taken = loader->chunk.length - stream->avail_in;
        loader->chunk = cv_span_after(loader->chunk, taken);
        loader->packed += (int64_t)taken;
        CV_TRY(accept_bytes(loader, CHUNK - stream->avail_out));
        CV_TRY(cv_poll(loader->ctx));
    }
    return COEVO_OK;
}

static coevo_status inflate_members(struct loader *loader, z_stream *stream)
{
    while (loader->chunk.length > 0) {
        if (loader->chunk.text[0] == '\0') { /* padding, as tapes and some servers add */
            loader->chunk = cv_span_after(loader->chunk, 1);
        } else {
            inflateReset(stream);
            CV_TRY(inflate_member(loader, stream));
        }
        if (loader->chunk.length == 0)
            CV_TRY(next_chunk(loader));
    }
    return COEVO_OK;
}

static coevo_status load_bytes(struct loader *loader)
{
    CV_TRY(next_chunk(loader));
    if (!cv_span_starts(loader->chunk, "\x1f\x8b"))
        return copy_all(loader);
    z_stream stream = {0};
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK)
        return fail_gzip(loader, Z_MEM_ERROR);
    coevo_status status = inflate_members(loader, &stream);
    inflateEnd(&stream);
    return status;
}

static coevo_status load(struct loader *loader)
{
    coevo_status status = load_bytes(loader);
    if (status == COEVO_OK)
        status = make_room(loader, 0);
    if (status == COEVO_OK) {
        loader->input->data[loader->input->size] = '\0';
        if (loader->mode == CV_INPUT_TEXT)
            status = cv_input_decode(loader->ctx, loader->input);
    }
    if (status != COEVO_OK)
        cv_input_free(loader->input);
    return status;
}

coevo_status cv_input_read(coevo_context *ctx, const char *path, enum cv_input_mode mode,
                           struct cv_input *input)
{
    bool standard = strcmp(path, "-") == 0;
    *input = (struct cv_input){.name = standard ? "standard input" : path};
    int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return cv_fail_system(ctx, path, "open");
    char *buffer = cv_alloc_aligned(ctx, CHUNK, 1);
    struct loader loader = {ctx, input, mode, descriptor, .memory = {"", 0}, .buffer = buffer};
    coevo_status status = buffer ? load(&loader) : COEVO_ERR_MEMORY;
    free(buffer);
    if (!standard)
        close(descriptor);
    return status;
}

coevo_status cv_input_read_memory(coevo_context *ctx, const char *name, const void *data,
                                  size_t size, enum cv_input_mode mode, struct cv_input *input)
{
    *input = (struct cv_input){.name = name};
    struct loader loader = {ctx, input, mode, -1, .memory = {size > 0 ? data : "", size}};
    return load(&loader);
}

void cv_input_free(struct cv_input *input)
{
    free(input->data);
    input->data = NULL;
    input->size = 0;
}
