/* test_allocation.c: a model's life, with each allocation failing in turn. */
#include "support/allocation.h"
#include "support/support.h"

static coevo_status fit_store_and_mutate(const void *unused)
{
    (void)unused;
    static const char rows[] = ">q\nWKL\n>b\nWEL\n>c\n-KI\n";
    coevo_context *copy = NULL;
    coevo_alignment *alignment = NULL;
    coevo_potts *fitted = NULL, *read = NULL;
    coevo_output *output = NULL;
    coevo_table *table = NULL;
    coevo_status status = coevo_context_copy(ctx, &copy);
    if (status == COEVO_OK)
        status = coevo_alignment_read_memory(ctx, "family", rows, sizeof rows - 1, &alignment);
    if (status == COEVO_OK)
        status = coevo_potts_fit(ctx, alignment, &fitted);
    if (status == COEVO_OK)
        status = coevo_output_open_memory(ctx, &output);
    if (status == COEVO_OK)
        status = coevo_potts_write(ctx, fitted, "coevo", output);
    if (status == COEVO_OK)
        status = coevo_potts_read_memory(ctx, coevo_output_data(output), coevo_output_size(output),
                                         &read);
    if (status == COEVO_OK)
        status = coevo_potts_write(ctx, read, "plmc", output);
    if (status == COEVO_OK)
        status = coevo_potts_mutations(ctx, read, &table);
    coevo_table_free(table);
    coevo_output_free(output);
    coevo_potts_free(read);
    coevo_potts_free(fitted);
    coevo_alignment_free(alignment);
    coevo_context_free(copy);
    return status;
}

START_TEST(test_any_allocation_may_fail)
{
    assert_ok(coevo_context_set(ctx, "max-memory", "1G"));
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    fail_each_allocation(fit_store_and_mutate, NULL, _i ? SHORTAGE_LASTING : SHORTAGE_ONCE);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_any_allocation_may_fail, 0, 2);
}
