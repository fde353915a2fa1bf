/* test_text.c: numbers in any locale, and UTF-8. */
#include "core/context.h"
#include "support/support.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool parses(const char *text, double *number)
{
    return cv_parse_number(text, strlen(text), number);
}

START_TEST(test_number_is_the_whole_text_and_finite)
{
    static const char *const bad[] = {"",    " 1",  "1 ",   "1,5",   "1.2.3", "-",
                                      "nan", "inf", "0x10", "1e999", "1e",    "--1"};
    double number;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        ck_assert_msg(!parses(bad[i], &number), "took \"%s\"", bad[i]);
    ck_assert(parses("-2.5E+2", &number) && number == -250);
    ck_assert(parses("+.5", &number) && number == 0.5);
    ck_assert(cv_parse_number("12345", 2, &number) && number == 12);
    ck_assert(!cv_parse_number("1\0", 2, &number));
}
END_TEST

START_TEST(test_format_cuts_short_and_gives_the_whole_length)
{
    char text[4];
    ck_assert_uint_eq(cv_format(text, sizeof text, "%d", 123456), 6);
    ck_assert_str_eq(text, "123");
}
END_TEST

/* Few machines have such a locale ready, so the test compiles one. */
static void enter_comma_locale(void)
{
    const char *source = scratch_file(
        "comma.def",
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n");
    ck_assert_int_eq(setenv("SOURCE", source, 1), 0);
    ck_assert_int_eq(setenv("LOCPATH", scratch_path("."), 1), 0);
    ck_assert_int_ne(system("localedef --force --quiet -i \"$SOURCE\" \"$LOCPATH/comma\""), -1);
    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "comma"));
}

START_TEST(test_decimal_comma_in_the_host_changes_nothing_and_is_kept)
{
    enter_comma_locale();
    char text[16];
    double number;
    cv_format(text, sizeof text, "%.2f", 1.5);
    ck_assert_str_eq(text, "1.50");
    ck_assert(parses("1.5", &number) && number == 1.5);
    assert_ok(coevo_context_set_number(ctx, "theta", 0.25));
    ck_assert_str_eq(coevo_context_get(ctx, "theta"), "0.25");
    ck_assert(ctx->options.theta == 0.25);

    snprintf(text, sizeof text, "%.2f", 1.5);
    ck_assert_str_eq(text, "1,50");
    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "C"));
}
END_TEST

START_TEST(test_utf8_length_refuses_what_the_standard_does)
{
    static const struct {
        const char *text;
        size_t length;
    } cases[] = {
        {"a", 1},
        {"\xC2\x80", 2},
        {"\xE2\x82\xAC", 3},
        {"\xF4\x8F\xBF\xBF", 4},
        {"", 0},
        {"\x80", 0},
        {"\xE2\x82", 0},         /* cut short */
        {"\xE2\x82z", 0},        /* interrupted */
        {"\xC0\xAF", 0},         /* overlong */
        {"\xE0\x9F\xBF", 0},     /* overlong */
        {"\xED\xA0\x80", 0},     /* a surrogate */
        {"\xF4\x90\x80\x80", 0}, /* past U+10FFFF */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ck_assert_uint_eq(cv_utf8_length(cases[i].text, strlen(cases[i].text)), cases[i].length);
}
END_TEST

START_TEST(test_printable_text_cannot_drive_a_terminal)
{
    char text[] = "a\tb\x1b[0m\x7f \xC2\x9B \xC3\xA9\xFF";
    cv_make_printable(text);
    ck_assert_str_eq(text, "a b?[0m? ?? \xC3\xA9?");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_number_is_the_whole_text_and_finite);
    tcase_add_test(tests, test_format_cuts_short_and_gives_the_whole_length);
    tcase_add_test(tests, test_utf8_length_refuses_what_the_standard_does);
    tcase_add_test(tests, test_printable_text_cannot_drive_a_terminal);
    if (access("/usr/share/i18n/charmaps", F_OK) == 0)
        tcase_add_test(tests, test_decimal_comma_in_the_host_changes_nothing_and_is_kept);
    else
        puts("SKIPPED: a locale with a decimal comma (glibc's locale sources are missing)");
    fflush(stdout);
}
