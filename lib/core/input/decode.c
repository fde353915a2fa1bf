/* decode.c: turns text as any system saves it into UTF-8 with '\n' line ends. */
#include "core/input/decode.h"

#include "core/input/codecs.h"

enum { BYTE_ORDER_MARK = 0xFEFF, NO_BREAK_SPACE = 0xA0, REPLACEMENT = 0xFFFD, DOS_END = 0x1A };

struct decoder {
    const unsigned char *at, *end;
    int unit; /* bytes: 1 for UTF-8 or a Western code page, 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
    bool guessed;                      /* a byte was read by the code page */
    int64_t *entry_lines, entry_count; /* only counted while there is no array */
};

static coevo_status refuse_packed(coevo_context *ctx, const struct cv_input *input)
{
    static const struct {
        size_t offset;
        const char *signature, *kind, *remedy;
    } kinds[] = {
        {0, "\x04\x22\x4d\x18", "compressed with lz4", "unpack it with unlz4, or use gzip"},
        {0, "\x1f\x9d", "compressed with compress", "unpack it with uncompress, or use gzip"},
        {0, "7z\xbc\xaf", "a 7z archive", "unpack it first"},
        {0, "PK\x03\x04", "a zip archive or a workbook", "unzip it, or save the sheet as CSV"},
        {0, "\xd0\xcf\x11\xe0", "an Office document", "save it as plain text or CSV"},
        {257, "ustar", "a tar archive", "unpack it with tar and give the folder"},
    };
    struct cv_span all = {input->data, input->size};
    const struct cv_codec *codec = cv_find_codec(all);
    if (codec)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: the file is compressed twice, first with %s; unpack it once",
                       input->name, codec->name);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (cv_span_starts(cv_span_after(all, kinds[i].offset), kinds[i].signature) &&
            (kinds[i].offset < 257 || memchr(all.text, '\0', 257)))
            return cv_fail(ctx, COEVO_ERR_FORMAT, "%s: the file is %s; %s", input->name,
                           kinds[i].kind, kinds[i].remedy);
    return COEVO_OK;
}

static bool is_plain_ascii(const struct cv_input *input)
{
    unsigned char odd = 0;
    for (size_t i = 0; i < input->size; i++) {
        unsigned char byte = (unsigned char)input->data[i];
        odd |= (byte >= 0x80) | (byte == '\r') | (byte == '\0') | (byte == DOS_END);
    }
    return !odd;
}

/* Without a mark, wide text shows in the zero bytes of its first two characters. */
static struct decoder detect_encoding(const struct cv_input *input)
{
    const unsigned char *bytes = (const unsigned char *)input->data;
    struct decoder decoder = {bytes, bytes + input->size, .unit = 1};
    if (input->size >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
        decoder.unit = 4;
    else if (input->size >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
        decoder.unit = 4, decoder.big_endian = true;
    else if (input->size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
        decoder.unit = 2, decoder.big_endian = bytes[0] == 0xFE;
    else if (input->size >= 4 && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3] &&
             !bytes[0] != !bytes[1])
        decoder.unit = 2, decoder.big_endian = !bytes[0];
    return decoder;
}

bool cv_is_wide_text(struct cv_span start)
{
    struct cv_input input = {.data = (char *)start.text, .size = start.length};
    return detect_encoding(&input).unit > 1;
}

static uint32_t next_unit(struct decoder *decoder)
{
    uint32_t code = 0;
    for (int i = 0; i < decoder->unit; i++)
        code = code << 8 | decoder->at[decoder->big_endian ? i : decoder->unit - 1 - i];
    decoder->at += decoder->unit;
    return code;
}

static uint32_t next_wide(struct decoder *decoder)
{
    uint32_t code = next_unit(decoder);
    if (code >> 10 == 0xD800 >> 10 && decoder->at < decoder->end) {
        struct decoder ahead = *decoder;
        uint32_t low = next_unit(&ahead);
        if (low >> 10 == 0xDC00 >> 10) {
            *decoder = ahead;
            return 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return code > 0x10FFFF || code >> 11 == 0xD800 >> 11 ? REPLACEMENT : code;
}

/* A byte that is no part of a UTF-8 character is read as Windows-1252, which extends Latin-1. */
static uint32_t next_narrow(struct decoder *decoder)
{
    static const uint16_t windows[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    const unsigned char *first = decoder->at++;
    if (*first < 0x80)
        return *first;
    size_t length = cv_utf8_length((const char *)first, (size_t)(decoder->end - first));
    decoder->guessed |= length == 0;
    if (length == 0)
        return *first < 0xA0 ? windows[*first - 0x80] : *first;
    uint32_t code = *first & (0x7FU >> length);
    while (decoder->at < first + length)
        code = code << 6 | (*decoder->at++ & 0x3FU);
    return code;
}

/* With `out` NULL, only measures. */
static size_t put_utf8(char *out, size_t at, uint32_t code)
{
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (out) {
        for (size_t i = length - 1; i > 0; i--, code >>= 6)
            out[at + i] = (char)(0x80 | (code & 0x3F));
        out[at] = (char)(length == 1 ? code : (0xF00U >> length & 0xFF) | code);
    }
    return at + length;
}

/* Gives 0, or the line of a NUL that has no business there. MMseqs2 puts one after each entry. */
static int64_t transcode(struct decoder *decoder, char *out, size_t *size)
{
    int64_t line = 1;
    bool follows_nul = false;
    *size = 0;
    for (uint32_t before = '\n'; decoder->at < decoder->end;) {
        uint32_t code = decoder->unit == 1 ? next_narrow(decoder) : next_wide(decoder);
        bool last = decoder->at == decoder->end;
        bool is_nul = code == '\0';
        if (is_nul && before != '\n' && before != '\r') {
            if (!last && *decoder->at != '>' && *decoder->at != '\n')
                return line;
            code = '\n';
        }
        if (follows_nul && code != '\0') {
            if (decoder->entry_lines)
                decoder->entry_lines[decoder->entry_count] = line;
            decoder->entry_count++;
        }
        follows_nul = is_nul;
        bool dropped = code == '\0' || code == BYTE_ORDER_MARK || (code == DOS_END && last) ||
                       (code == '\n' && before == '\r');
        before = code;
        if (dropped)
            continue;
        code = code == '\r' ? '\n' : code == NO_BREAK_SPACE ? ' ' : code;
        line += code == '\n';
        *size = put_utf8(out, *size, code);
    }
    return 0;
}

coevo_status cv_input_decode(coevo_context *ctx, struct cv_input *input)
{
    CV_TRY(refuse_packed(ctx, input));
    if (is_plain_ascii(input))
        return COEVO_OK;
    struct decoder decoder = detect_encoding(input);
    if (input->size % (size_t)decoder.unit != 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s: the UTF-%d text ends within a character, so the file is truncated or "
                       "not text; save it again as UTF-8",
                       input->name, 8 * decoder.unit);
    size_t size;
    struct decoder measured = decoder;
    int64_t bad_line = transcode(&measured, NULL, &size);
    if (bad_line > 0)
        return cv_fail(ctx, COEVO_ERR_FORMAT,
                       "%s:%lld: a NUL byte, so the file is binary or damaged, not an alignment, "
                       "a table or other text; check that this is the right file",
                       input->name, (long long)(input->lines_before + bad_line));
    input->entry_lines = cv_alloc(ctx, measured.entry_count, sizeof *input->entry_lines);
    char *text = input->entry_lines ? cv_alloc(ctx, (int64_t)size + 1, 1) : NULL;
    if (!text)
        return COEVO_ERR_MEMORY;
    input->entry_count = measured.entry_count;
    decoder.entry_lines = input->entry_lines;
    transcode(&decoder, text, &size);
    if (decoder.guessed && !input->is_latin)
        cv_note(ctx, "%s: not UTF-8, so read as Latin-1; if names look wrong, save it as UTF-8",
                input->name);
    input->is_latin |= decoder.guessed;
    free(input->data);
    input->data = text;
    input->size = size;
    return COEVO_OK;
}

void cv_input_free(struct cv_input *input)
{
    free(input->data);
    free(input->entry_lines);
    input->data = NULL;
    input->entry_lines = NULL;
    input->size = 0;
    input->entry_count = 0;
}
