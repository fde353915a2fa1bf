/* codecs.c: gzip, xz, zstd and bzip2 behind one interface. All but the first are optional. */
#include "core/input/codecs.h"

#define ZLIB_CONST
#include <zlib.h>
#ifdef CV_HAVE_XZ
#include <lzma.h>
#endif
#ifdef CV_HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>
#endif
#ifdef CV_HAVE_BZIP2
#include <bzlib.h>
#endif

static void leave(struct cv_buffers *buffers, size_t input, size_t room)
{
    buffers->in = cv_span_after(buffers->in, buffers->in.length - input);
    buffers->out += buffers->room - room;
    buffers->room = room;
}

static bool is_gzip(struct cv_span start)
{
    return cv_span_starts(start, "\x1f\x8b");
}

static bool start_gzip(void *state, uint64_t most_memory)
{
    enum { LARGEST_WINDOW = 15, GZIP_WRAPPER = 16 };
    (void)most_memory;
    return inflateInit2((z_stream *)state, LARGEST_WINDOW + GZIP_WRAPPER) == Z_OK;
}

static enum cv_unpacking step_gzip(void *state, struct cv_buffers *buffers)
{
    z_stream *stream = state;
    stream->next_in = (const Bytef *)buffers->in.text;
    stream->avail_in = (uInt)buffers->in.length;
    stream->next_out = (Bytef *)buffers->out;
    stream->avail_out = (uInt)buffers->room;
    int code = inflate(stream, Z_NO_FLUSH);
    leave(buffers, stream->avail_in, stream->avail_out);
    return code == Z_OK || code == Z_BUF_ERROR ? CV_UNPACK_MORE
           : code == Z_STREAM_END              ? CV_UNPACK_ENDED
           : code == Z_MEM_ERROR               ? CV_UNPACK_NO_MEMORY
                                               : CV_UNPACK_DAMAGED;
}

static void stop_gzip(void *state)
{
    inflateEnd(state);
}

static bool is_xz(struct cv_span start)
{
    return cv_span_starts(start, "\xfd\x37zXZ");
}

#ifdef CV_HAVE_XZ
static bool start_xz(void *state, uint64_t most_memory)
{
    return lzma_stream_decoder(state, most_memory, 0) == LZMA_OK;
}

static enum cv_unpacking step_xz(void *state, struct cv_buffers *buffers)
{
    lzma_stream *stream = state;
    stream->next_in = (const uint8_t *)buffers->in.text;
    stream->avail_in = buffers->in.length;
    stream->next_out = (uint8_t *)buffers->out;
    stream->avail_out = buffers->room;
    lzma_ret code = lzma_code(stream, LZMA_RUN);
    leave(buffers, stream->avail_in, stream->avail_out);
    return code == LZMA_OK || code == LZMA_BUF_ERROR ? CV_UNPACK_MORE
           : code == LZMA_STREAM_END                 ? CV_UNPACK_ENDED
           : code == LZMA_MEM_ERROR                  ? CV_UNPACK_NO_MEMORY
           : code == LZMA_MEMLIMIT_ERROR             ? CV_UNPACK_TOO_LARGE
                                                     : CV_UNPACK_DAMAGED;
}

static void stop_xz(void *state)
{
    lzma_end(state);
}
#endif

/* pzstd starts with a frame that is to be skipped. */
static bool is_zstd(struct cv_span start)
{
    return cv_span_starts(start, "\x28\xb5\x2f\xfd") ||
           (cv_span_starts(cv_span_after(start, 1), "\x2a\x4d\x18") && start.text[0] >> 4 == 5);
}

#ifdef CV_HAVE_ZSTD
static bool start_zstd(void *state, uint64_t most_memory)
{
    ZSTD_DCtx *stream = *(ZSTD_DCtx **)state = ZSTD_createDCtx();
    ZSTD_bounds bounds = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax);
    int bits = bounds.lowerBound;
    while (bits < bounds.upperBound && (uint64_t)2 << bits <= most_memory)
        bits++;
    return stream && !ZSTD_isError(ZSTD_DCtx_setParameter(stream, ZSTD_d_windowLogMax, bits));
}

static enum cv_unpacking step_zstd(void *state, struct cv_buffers *buffers)
{
    ZSTD_inBuffer in = {buffers->in.text, buffers->in.length, 0};
    ZSTD_outBuffer out = {buffers->out, buffers->room, 0};
    size_t code = ZSTD_decompressStream(*(ZSTD_DCtx **)state, &out, &in);
    leave(buffers, in.size - in.pos, out.size - out.pos);
    if (!ZSTD_isError(code))
        return code == 0 ? CV_UNPACK_ENDED : CV_UNPACK_MORE;
    ZSTD_ErrorCode cause = ZSTD_getErrorCode(code);
    return cause == ZSTD_error_memory_allocation               ? CV_UNPACK_NO_MEMORY
           : cause == ZSTD_error_frameParameter_windowTooLarge ? CV_UNPACK_TOO_LARGE
                                                               : CV_UNPACK_DAMAGED;
}

static void stop_zstd(void *state)
{
    ZSTD_freeDCtx(*(ZSTD_DCtx **)state);
}
#endif

/* The mark of the first block follows, or that of the end. */
static bool is_bzip2(struct cv_span start)
{
    struct cv_span mark = cv_span_after(start, 4);
    return cv_span_starts(start, "BZh") &&
           (cv_span_starts(mark, "1AY&SY") || cv_span_starts(mark, "\x17rE8P\x90"));
}

#ifdef CV_HAVE_BZIP2
static bool start_bzip2(void *state, uint64_t most_memory)
{
    (void)most_memory;
    return BZ2_bzDecompressInit(state, 0, 0) == BZ_OK;
}

static enum cv_unpacking step_bzip2(void *state, struct cv_buffers *buffers)
{
    bz_stream *stream = state;
    stream->next_in = (char *)buffers->in.text;
    stream->avail_in = (unsigned)buffers->in.length;
    stream->next_out = buffers->out;
    stream->avail_out = (unsigned)buffers->room;
    int code = BZ2_bzDecompress(stream);
    leave(buffers, stream->avail_in, stream->avail_out);
    return code == BZ_OK           ? CV_UNPACK_MORE
           : code == BZ_STREAM_END ? CV_UNPACK_ENDED
           : code == BZ_MEM_ERROR  ? CV_UNPACK_NO_MEMORY
                                   : CV_UNPACK_DAMAGED;
}

static void stop_bzip2(void *state)
{
    BZ2_bzDecompressEnd(state);
}
#endif

static const struct cv_codec codecs[] = {
    {"gzip", "zlib", "gunzip", is_gzip, sizeof(z_stream), start_gzip, step_gzip, stop_gzip},
#ifdef CV_HAVE_XZ
    {"xz", "liblzma", "unxz", is_xz, sizeof(lzma_stream), start_xz, step_xz, stop_xz},
#else
    {"xz", "liblzma", "unxz", .recognises = is_xz},
#endif
#ifdef CV_HAVE_ZSTD
    {"zstd", "libzstd", "unzstd", is_zstd, sizeof(ZSTD_DCtx *), start_zstd, step_zstd, stop_zstd},
#else
    {"zstd", "libzstd", "unzstd", .recognises = is_zstd},
#endif
#ifdef CV_HAVE_BZIP2
    {"bzip2", "libbz2", "bunzip2", is_bzip2, sizeof(bz_stream), start_bzip2, step_bzip2,
     stop_bzip2},
#else
    {"bzip2", "libbz2", "bunzip2", .recognises = is_bzip2},
#endif
};

const struct cv_codec *cv_find_codec(struct cv_span start)
{
    for (size_t i = 0; i < sizeof codecs / sizeof *codecs; i++)
        if (codecs[i].recognises(start))
            return &codecs[i];
    return NULL;
}
