/* input.c: loading bytes. Limits are checked as they arrive, so that an endless or hugely packed
 * input is refused before it fills the memory.
 */
#include "core/input/input.h"

enum { CHUNK = 1 << 16, SMALL_INPUT = 1 << 20, PART = 1 << 20 };
enum { LARGE_INPUT = 256 << 20, MOST_PACKING = 200 }; /* real alignments pack far less */

/* Adds up to `count` bytes, and keeps room for a NUL after them. */
static coevo_status take_bytes(struct cv_stream *stream, struct cv_input *input, int64_t *capacity,
                               size_t count, size_t *got)
{
    int64_t needed = (int64_t)(input->size + count) + 1;
    if (needed > *capacity && needed > SMALL_INPUT &&
        2.0 * (double)needed > cv_memory_limit(stream->ctx))
        return cv_fail(stream->ctx, COEVO_ERR_LIMIT,
                       "%s: holds more than %lld MB, too much to read within `max-memory`; raise "
                       "that, or use a smaller file",
                       stream->name, (long long)(needed >> 20));
    CV_TRY(cv_reserve(stream->ctx, &input->data, capacity, needed, 1));
    CV_TRY(cv_stream_read(stream, input->data + input->size, count, got));
    input->size += *got;
    input->data[input->size] = '\0';
    return COEVO_OK;
}

static coevo_status fail_long_line(const struct cv_stream *stream)
{
    return cv_fail(
        stream->ctx, COEVO_ERR_LIMIT,
        "%s: a line is longer than the limit of %d MB; check that this is the right file",
        stream->name, (int)(CV_MAX_LINE_BYTES >> 20));
}

static coevo_status check_size(const struct cv_stream *stream, int64_t size)
{
    if (stream->codec && size > cv_max(LARGE_INPUT, MOST_PACKING * stream->packed))
        return cv_fail(stream->ctx, COEVO_ERR_LIMIT,
                       "%s: unpacks to more than the limit of %d times its size; if that is right, "
                       "unpack it with %s first",
                       stream->name, MOST_PACKING, stream->codec->unpacker);
    if (size > CV_MAX_TEXT_BYTES)
        return cv_fail(stream->ctx, COEVO_ERR_LIMIT,
                       "%s: holds more than the limit of %d GB of text; use fewer rows",
                       stream->name, (int)(CV_MAX_TEXT_BYTES >> 30));
    return COEVO_OK;
}

static coevo_status load(struct cv_stream *stream, enum cv_input_mode mode, struct cv_input *input)
{
    int64_t capacity = 0, unbroken = 0;
    for (size_t got = CHUNK; got == CHUNK;) {
        CV_TRY(take_bytes(stream, input, &capacity, CHUNK, &got));
        if (mode == CV_INPUT_RAW)
            continue;
        const char *added = input->data + input->size - got;
        bool broken = memchr(added, '\n', got) || memchr(added, '\r', got);
        unbroken = broken ? 0 : unbroken + (int64_t)got;
        /* JSON has a whole alignment on one line. */
        if (unbroken > CV_MAX_LINE_BYTES &&
            input->data[strspn(input->data, "\xef\xbb\xbf \r\n")] != '{')
            return fail_long_line(stream);
        CV_TRY(check_size(stream, (int64_t)input->size));
    }
    return mode == CV_INPUT_TEXT ? cv_input_decode(stream->ctx, input) : COEVO_OK;
}

/* `status` is that of opening the stream. */
static coevo_status load_and_close(coevo_status status, struct cv_stream *stream,
                                   enum cv_input_mode mode, struct cv_input *input)
{
    *input = (struct cv_input){.name = stream->name};
    if (status == COEVO_OK)
        status = load(stream, mode, input);
    cv_stream_close(stream);
    if (status != COEVO_OK)
        cv_input_free(input);
    return status;
}

coevo_status cv_input_read(coevo_context *ctx, const char *path, enum cv_input_mode mode,
                           struct cv_input *input)
{
    struct cv_stream stream;
    return load_and_close(cv_stream_open(ctx, path, &stream), &stream, mode, input);
}

coevo_status cv_input_read_memory(coevo_context *ctx, const char *name, const void *data,
                                  size_t size, enum cv_input_mode mode, struct cv_input *input)
{
    struct cv_stream stream;
    return load_and_close(cv_stream_open_memory(ctx, name, data, size, &stream), &stream, mode,
                          input);
}

/* Where the last whole line ends; 0 if none does. A line end within a table's quotes is a last
 * resort, and so is a carriage return. */
static size_t find_cut(const struct cv_input *text)
{
    size_t quotes = 0, last_line = 0;
    const char *end = text->data + text->size;
    for (const char *at = text->data; (at = memchr(at, '"', (size_t)(end - at))); at++)
        quotes++;
    for (size_t at = text->size; at > 0; at--) {
        quotes -= text->data[at - 1] == '"';
        if (text->data[at - 1] == '\n' && quotes % 2 == 0)
            return at;
        last_line = text->data[at - 1] == '\n' && last_line == 0 ? at : last_line;
    }
    for (size_t at = text->size - 1; last_line == 0 && at > 0; at--)
        last_line = text->data[at - 1] == '\r' ? at : 0;
    return last_line;
}

/* Reads on until `ahead` holds whole lines, or all that is left. */
static coevo_status read_ahead(struct cv_text_parts *parts, size_t *cut)
{
    struct cv_input *ahead = &parts->ahead;
    for (*cut = 0; *cut == 0;) {
        size_t count = (size_t)cv_min(parts->left, CHUNK), got;
        CV_TRY(take_bytes(parts->stream, ahead, &parts->capacity, count, &got));
        parts->left -= (int64_t)got;
        if (got < CHUNK) {
            *cut = ahead->size;
            return COEVO_OK;
        }
        if (cv_is_wide_text((struct cv_span){ahead->data, ahead->size}))
            CV_TRY(check_size(parts->stream, (int64_t)ahead->size));
        else if ((int64_t)ahead->size > CV_MAX_LINE_BYTES)
            return fail_long_line(parts->stream);
        else if (ahead->size % PART >= PART - CHUNK)
            *cut = find_cut(ahead);
    }
    return COEVO_OK;
}

coevo_status cv_text_parts_next(struct cv_text_parts *parts)
{
    struct cv_input *part = &parts->part, *ahead = &parts->ahead;
    struct cv_lines lines = cv_lines_of(part);
    for (struct cv_span line; cv_next_line(&lines, &line);)
        part->lines_before = lines.number;
    cv_input_free(part);
    size_t cut;
    CV_TRY(read_ahead(parts, &cut));
    part->data = cv_strndup(parts->stream->ctx, ahead->data, cut);
    if (!part->data)
        return COEVO_ERR_MEMORY;
    part->size = cut;
    ahead->size -= cut;
    memmove(ahead->data, ahead->data + cut, ahead->size);
    return cv_input_decode(parts->stream->ctx, part);
}

coevo_status cv_text_parts_start(struct cv_stream *stream, struct cv_span head, int64_t most_bytes,
                                 struct cv_text_parts *parts)
{
    *parts = (struct cv_text_parts){stream, most_bytes, .part = {.name = stream->name}};
    parts->ahead.data = cv_strndup(stream->ctx, head.text, head.length);
    parts->ahead.size = head.length;
    return parts->ahead.data ? cv_text_parts_next(parts) : COEVO_ERR_MEMORY;
}

void cv_text_parts_free(struct cv_text_parts *parts)
{
    cv_input_free(&parts->part);
    cv_input_free(&parts->ahead);
}
