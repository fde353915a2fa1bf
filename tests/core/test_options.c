/* test_options.c: setting and reading options by name. */
#include "core/context.h"
#include "core/syntax.h"
#include "support/support.h"

#include <math.h>

START_TEST(test_each_option_is_distinct_explained_and_takes_its_default)
{
    int64_t count = 0;
    for (const char *name; (name = coevo_option_name(count)); count++) {
        ck_assert_uint_gt(strlen(coevo_option_help(name)), 10);
        assert_ok(coevo_context_set(ctx, name, coevo_context_get(ctx, name)));
        for (int64_t earlier = 0; earlier < count; earlier++)
            ck_assert_str_ne(coevo_option_name(earlier), name);
    }
    ck_assert_int_gt(count, 10);
}
END_TEST

/* The command line's defaults, on which scripts depend. */
START_TEST(test_defaults_are_the_promised_ones)
{
    static const char *const defaults[][2] = {
        {"match", "auto"},          {"max-distance", "100"},
        {"method", "plm"},          {"pseudocount", "0.8"},
        {"gaussian-score", "norm"}, {"theta", "auto"},
        {"strategy", "paired"},     {"top", "4"},
    };
    for (size_t i = 0; i < sizeof defaults / sizeof *defaults; i++)
        ck_assert_str_eq(coevo_context_get(ctx, defaults[i][0]), defaults[i][1]);
}
END_TEST

START_TEST(test_words_and_numbers_reach_their_fields)
{
    assert_ok(coevo_context_set(ctx, "match", "rows"));
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    assert_ok(coevo_context_set(ctx, "theta", "2.5e-1"));
    assert_ok(coevo_context_set(ctx, "threads", "3"));
    ck_assert_int_eq(ctx->options.match, CV_MATCH_ROWS);
    ck_assert_double_eq(ctx->options.tolerance, CV_TOLERANCE_TIGHT);
    ck_assert_double_eq(ctx->options.theta, 0.25);
    ck_assert_int_eq(cv_thread_count(ctx), 3);
    ck_assert_str_eq(coevo_context_get(ctx, "theta"), "2.5e-1");
}
END_TEST

START_TEST(test_sizes_count_in_powers_of_1024)
{
    static const struct {
        const char *text;
        int64_t bytes;
    } sizes[] = {{"4096", 4096},    {"2k", 2048},       {"500M", 500LL << 20},
                 {"4G", 4LL << 30}, {"4gb", 4LL << 30}, {"1.5GiB", 3LL << 29},
                 {"2T", 2LL << 40}, {"1e9", 1000000000}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        assert_ok(coevo_context_set(ctx, "max-memory", sizes[i].text));
        ck_assert_int_eq(ctx->options.max_memory, sizes[i].bytes);
    }
}
END_TEST

static const char *const bad_values[][3] = {
    {"theta", "1.01", "from 0 to 1, or auto"},
    {"theta", "-1", "from 0 to 1"},
    {"theta", "nan", "from 0 to 1"},
    {"theta", "0,2", "from 0 to 1"},
    {"theta", "", "from 0 to 1"},
    {"threads", "0", "whole number"},
    {"threads", "1.5", "whole number"},
    {"threads", "2x", "whole number"},
    {"seed", "9007199254740993", "whole number"},
    {"method", "pl", "plm|gaussian"},
    {"method", "plm|gaussian", "plm|gaussian"},
    {"max-memory", "G", "500M or 4G"},
    {"max-memory", "0", "500M or 4G"},
    {"max-memory", "-4G", "500M or 4G"},
    {"max-memory", "4GG", "500M or 4G"},
    {"max-memory", "1e30T", "500M or 4G"},
};

START_TEST(test_bad_value_says_what_to_give_and_changes_nothing)
{
    const char *name = bad_values[_i][0], *before = coevo_context_get(ctx, name);
    unsigned char stored[sizeof ctx->options];
    memcpy(stored, &ctx->options, sizeof stored);
    assert_fails(coevo_context_set(ctx, name, bad_values[_i][1]), COEVO_ERR_ARGUMENT,
                 bad_values[_i][2]);
    ck_assert_str_eq(coevo_context_get(ctx, name), before);
    ck_assert_mem_eq(stored, &ctx->options, sizeof stored);
}
END_TEST

START_TEST(test_number_is_stored_exactly_and_shown_briefly)
{
    assert_ok(coevo_context_set_number(ctx, "theta", 0.2));
    ck_assert_str_eq(coevo_context_get(ctx, "theta"), "0.2");
    assert_ok(coevo_context_set_number(ctx, "theta", 1.0 / 3));
    ck_assert_double_eq(ctx->options.theta, 1.0 / 3);
    assert_ok(coevo_context_set_number(ctx, "seed", 9007199254740991.0));
    ck_assert_int_eq(ctx->options.seed, 9007199254740991);
    assert_fails(coevo_context_set_number(ctx, "theta", NAN), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_context_set_number(ctx, "method", 1), COEVO_ERR_ARGUMENT, "plm");
}
END_TEST

START_TEST(test_option_may_be_set_from_its_own_text)
{
    assert_ok(coevo_context_set(ctx, "top", "7"));
    assert_ok(coevo_context_set(ctx, "top", coevo_context_get(ctx, "top")));
    ck_assert_str_eq(coevo_context_get(ctx, "top"), "7");
}
END_TEST

START_TEST(test_unknown_names_and_null_are_refused)
{
    assert_fails(coevo_context_set(ctx, "thetas", "1"), COEVO_ERR_ARGUMENT, "\"thetas\"");
    assert_fails(coevo_context_set(ctx, NULL, "1"), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_context_set(ctx, "theta", NULL), COEVO_ERR_ARGUMENT, "");
    ck_assert_int_eq(coevo_context_set(NULL, "theta", "1"), COEVO_ERR_ARGUMENT);
    ck_assert_ptr_null(coevo_context_get(ctx, "thetas"));
    ck_assert_ptr_null(coevo_context_get(ctx, NULL));
    ck_assert_ptr_null(coevo_context_get(NULL, "theta"));
    ck_assert_ptr_null(coevo_option_name(-1));
    ck_assert_ptr_null(coevo_option_help(NULL));
}
END_TEST

static const struct {
    int syntax;
    const char *good[4], *bad[8];
} forms[] = {
    {CV_SYNTAX_SHARD, {"", "2/8", "1/1"}, {"banana", "0/4", "5/4", "3", "1/2/3", "1/1000001"}},
    {CV_SYNTAX_PORTION, {"", "7", "0.5%", "100%"}, {"0", "0%", "101%", "%", "1.5", "-1", "5%%"}},
    {CV_SYNTAX_WIDTHS, {"", "114", "114, 103"}, {"0", "3,,4", "3;4", "-3"}},
    {CV_SYNTAX_CHAIN_IDS, {"", "A", "A,b2"}, {",A", "A B", "A;B"}},
};

START_TEST(test_each_form_takes_its_texts_and_no_others)
{
    for (int k = 0; k < 4 && forms[_i].good[k]; k++)
        ck_assert_ptr_null(cv_syntax_wanted(forms[_i].syntax, forms[_i].good[k]));
    for (int k = 0; forms[_i].bad[k]; k++)
        ck_assert_ptr_nonnull(cv_syntax_wanted(forms[_i].syntax, forms[_i].bad[k]));
}
END_TEST

START_TEST(test_copy_has_the_options_and_callbacks_and_then_its_own_life)
{
    coevo_context *copy;
    assert_ok(coevo_context_set(ctx, "bait", "kinase"));
    assert_ok(coevo_context_set(ctx, "top", "7"));
    assert_fails(coevo_context_copy(ctx, NULL), COEVO_ERR_ARGUMENT, "copy is NULL");
    assert_ok(coevo_context_copy(ctx, &copy));
    assert_ok(coevo_context_reset(ctx, NULL));
    ck_assert_str_eq(copy->options.bait, "kinase");
    ck_assert_int_eq(copy->options.top, 7);
    ck_assert_str_eq(coevo_context_error(copy), "");
    cv_note(copy, "heard");
    ck_assert_str_eq(logged(), "heard\n");
    coevo_context_free(copy);
}
END_TEST

START_TEST(test_reset_restores_one_option_or_all)
{
    assert_ok(coevo_context_set(ctx, "bait", "kinase"));
    assert_ok(coevo_context_set(ctx, "top", "7"));
    assert_ok(coevo_context_reset(ctx, "top"));
    assert_fails(coevo_context_reset(ctx, "tops"), COEVO_ERR_ARGUMENT, "no option");
    ck_assert_int_eq(ctx->options.top, 4);
    ck_assert_str_eq(coevo_context_get(ctx, "top"), "4");
    ck_assert_str_eq(ctx->options.bait, "kinase");
    assert_ok(coevo_context_reset(ctx, NULL));
    ck_assert_str_eq(ctx->options.bait, "");
    ck_assert_int_eq(coevo_context_reset(NULL, NULL), COEVO_ERR_ARGUMENT);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_each_form_takes_its_texts_and_no_others, 0,
                        sizeof forms / sizeof *forms);
    tcase_add_test(tests, test_copy_has_the_options_and_callbacks_and_then_its_own_life);
    tcase_add_test(tests, test_reset_restores_one_option_or_all);
    tcase_add_test(tests, test_each_option_is_distinct_explained_and_takes_its_default);
    tcase_add_test(tests, test_defaults_are_the_promised_ones);
    tcase_add_test(tests, test_words_and_numbers_reach_their_fields);
    tcase_add_test(tests, test_sizes_count_in_powers_of_1024);
    tcase_add_loop_test(tests, test_bad_value_says_what_to_give_and_changes_nothing, 0,
                        sizeof bad_values / sizeof *bad_values);
    tcase_add_test(tests, test_number_is_stored_exactly_and_shown_briefly);
    tcase_add_test(tests, test_option_may_be_set_from_its_own_text);
    tcase_add_test(tests, test_unknown_names_and_null_are_refused);
}
