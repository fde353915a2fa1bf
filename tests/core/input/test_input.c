/* test_input.c: loading, unpacking and decoding. */
#include "core/input/input.h"
#include "support/support.h"

#define ZLIB_CONST
#include <zlib.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *text;
} encodings[] = {
    {BYTES(""), ""},
    {BYTES("a\r\nb\rc\nd"), "a\nb\nc\nd"},
    {BYTES("\xef\xbb\xbfx\n\xef\xbb\xbfy\x1a"), "x\ny"},
    {BYTES("\xff\xfex\0\xe9\0\r\0\n\0\x3d\xd8\0\xde"), "x\xc3\xa9\n\xf0\x9f\x98\x80"},
    {BYTES("\xfe\xff\0x\0\n"), "x\n"},
    {BYTES(">\0x\0\n\0"), ">x\n"},
    {BYTES("\0>\0x"), ">x"},
    {BYTES("\xff\xfe\0\0x\0\0\0"), "x"},
    {BYTES("M\xfcller \xc3\xbc \x96"), "M\xc3\xbcller \xc3\xbc \xe2\x80\x93"},
    {BYTES(">x\nKL\n\0>y\nKM\0>z\nKN\n\0"), ">x\nKL\n>y\nKM\n>z\nKN\n"},
};

START_TEST(test_text_becomes_utf8_with_newlines)
{
    struct cv_input input;
    assert_ok(cv_input_read_memory(ctx, "f", encodings[_i].bytes, encodings[_i].size, CV_INPUT_TEXT,
                                   &input));
    ck_assert_str_eq(input.data, encodings[_i].text);
    ck_assert_uint_eq(input.size, strlen(encodings[_i].text));
    ck_assert(!strstr(logged(), "Latin-1") == !strstr(input.data, "ller"));
    cv_input_free(&input);
}
END_TEST

static coevo_status try_text(const void *bytes, size_t size)
{
    struct cv_input input;
    coevo_status status = cv_input_read_memory(ctx, "f", bytes, size, CV_INPUT_TEXT, &input);
    cv_input_free(&input);
    return status;
}

START_TEST(test_what_is_not_text_is_named)
{
    assert_fails(try_text(BYTES("BZh91AY&SY")), COEVO_ERR_FORMAT, "bzip2");
    assert_fails(try_text(BYTES("\xfd\x37zXZ\0")), COEVO_ERR_FORMAT, "xz");
    assert_fails(try_text(BYTES("\x28\xb5\x2f\xfd")), COEVO_ERR_FORMAT, "zstd");
    assert_fails(try_text(BYTES("PK\x03\x04")), COEVO_ERR_FORMAT, "zip");
    assert_fails(try_text(BYTES(">x\nKL\0MN\n")), COEVO_ERR_FORMAT, "f:2: a NUL");
    assert_fails(try_text(BYTES("\xff\xfex\0y")), COEVO_ERR_FORMAT, "truncated");
    struct cv_input input;
    assert_fails(cv_input_read(ctx, scratch_path("absent"), CV_INPUT_TEXT, &input), COEVO_ERR_IO,
                 "absent");
}
END_TEST

static size_t pack(const char *text, size_t size, unsigned char *packed, size_t room)
{
    z_stream stream = {.next_in = (const Bytef *)text,
                       .avail_in = (uInt)size,
                       .next_out = packed,
                       .avail_out = (uInt)room};
    ck_assert_int_eq(deflateInit2(&stream, 6, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY), Z_OK);
    ck_assert_int_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    deflateEnd(&stream);
    return stream.total_out;
}

START_TEST(test_gzip_members_are_joined_and_every_cut_is_noticed)
{
    unsigned char packed[200];
    size_t first = pack(BYTES("one\r\n"), packed, 100);
    size_t size = first + pack(BYTES("t\0o"), packed + first, 100);
    struct cv_input input;
    assert_ok(cv_input_read_memory(ctx, "f", packed, size, CV_INPUT_RAW, &input));
    ck_assert_uint_eq(input.size, 8);
    ck_assert_mem_eq(input.data, "one\r\nt\0o", 8);
    cv_input_free(&input);
    for (size_t cut = 2; cut < size; cut++)
        if (cut != first)
            assert_fails(try_text(packed, cut), COEVO_ERR_FORMAT, "cut short");
    packed[first - 5] ^= 1;
    assert_fails(try_text(packed, first), COEVO_ERR_FORMAT, "damaged");
}
END_TEST

START_TEST(test_limits_hold_while_unpacking)
{
    enum { MEMBERS = 300, MEMBER_SIZE = 1 << 20, PACKED_ROOM = 1 << 13 };
    static char text[MEMBER_SIZE];
    static unsigned char packed[MEMBERS * PACKED_ROOM];
    memset(text, 'A', sizeof text);
    size_t size = 0;
    for (int lines = 0; lines < 2; lines++) {
        for (int i = 0; lines && i < MEMBER_SIZE; i += 1000)
            text[i] = '\n';
        size = pack(text, sizeof text, packed, PACKED_ROOM);
        for (int i = 1; i < MEMBERS; i++)
            memcpy(packed + i * size, packed, size);
        assert_fails(try_text(packed, MEMBERS * size), COEVO_ERR_LIMIT,
                     lines ? "times its size" : "a line is longer");
    }
    assert_ok(coevo_context_set(ctx, "max-memory", "8M"));
    assert_fails(try_text(packed, MEMBERS * size), COEVO_ERR_LIMIT, "max-memory");
}
END_TEST

START_TEST(test_lines_are_numbered_and_trimmed)
{
    struct cv_input input;
    assert_ok(cv_input_read(ctx, scratch_file("f", " a \t\n\nb"), CV_INPUT_TEXT, &input));
    struct cv_lines lines = cv_lines_of(&input);
    struct cv_span line;
    ck_assert(cv_next_line(&lines, &line) && cv_span_is(line, " a"));
    ck_assert(cv_next_line(&lines, &line) && line.length == 0);
    ck_assert(cv_next_line(&lines, &line) && cv_span_is(line, "b") && lines.number == 3);
    ck_assert(!cv_next_line(&lines, &line));
    cv_input_free(&input);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_text_becomes_utf8_with_newlines, 0,
                        sizeof encodings / sizeof *encodings);
    tcase_add_test(tests, test_what_is_not_text_is_named);
    tcase_add_test(tests, test_gzip_members_are_joined_and_every_cut_is_noticed);
    tcase_add_test(tests, test_limits_hold_while_unpacking);
    tcase_add_test(tests, test_lines_are_numbered_and_trimmed);
}
