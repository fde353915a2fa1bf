/* test_arguments.c: refused arguments are named as the header names them. */
#include "core/context.h"
#include "support/support.h"

struct thing {
    int64_t private_size;
};

static coevo_status coevo_check(const struct thing *thing, const char *name, int64_t index,
                                int64_t count)
{
    CV_REQUIRE(ctx, thing && name);
    CV_REQUIRE(ctx, (!name || *name) && strlen(name) < (size_t)thing->private_size && count >= 0);
    CV_REQUIRE_RANGE(ctx, index, 0, thing->private_size - 1);
    CV_REQUIRE_COUNT(ctx, count, 2 * thing->private_size);
    return COEVO_OK;
}

static coevo_status private_helper(const char *folder)
{
    CV_REQUIRE(ctx, folder);
    return COEVO_OK;
}

static void assert_refused(coevo_status status, const char *message)
{
    ck_assert_int_eq(status, COEVO_ERR_ARGUMENT);
    ck_assert_str_eq(coevo_context_error(ctx), message);
}

START_TEST(test_message_has_arguments_and_numbers_but_no_expression)
{
    const struct thing thing = {3};
    assert_ok(coevo_check(&thing, "a", 2, 6));
    assert_refused(coevo_check(NULL, "a", 2, 6), "coevo_check: the argument thing or name is NULL");
    assert_refused(coevo_check(&thing, "", 2, 6),
                   "coevo_check: the argument name or count is NULL, empty or out of range");
    assert_refused(coevo_check(&thing, "a", 3, 6),
                   "coevo_check: the argument index cannot be 3; give 0 to 2");
    assert_refused(coevo_check(&thing, "a", 0, 5),
                   "coevo_check: the argument count cannot be 5; give 6");
    assert_refused(private_helper(NULL), "the argument folder is NULL");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_message_has_arguments_and_numbers_but_no_expression);
}
