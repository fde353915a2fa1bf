/* test_allocation.c: a sieve that runs out of memory at any point says so, and leaks nothing. */
#include "sieve/families.h"
#include "support/allocation.h"

static coevo_status sieve_once(const void *folder)
{
    coevo_table *pairs;
    coevo_status status = try_sieve(folder, &pairs);
    coevo_table_free(pairs);
    return status;
}

START_TEST(test_any_allocation_may_fail)
{
    simulate("30", "10");
    set("threads", "1");
    set("max-genomes", "24");
    const char *folder = _i ? scratch_path("store") : NULL;
    ck_assert_int_gt(fail_each_allocation(sieve_once, folder, SHORTAGE_ONCE), 20);
    free_families();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_any_allocation_may_fail, 0, 2);
}
