/* test_memory.c: checked sizes, growing arrays and arenas. */
#include "core/memory.h"
#include "support/support.h"

START_TEST(test_impossible_sizes_fail_with_a_message)
{
    /* The second wraps to 8 bytes in 64 bits. */
    static const int64_t counts[] = {-1, (1LL << 61) + 1, INT64_MAX};
    ck_assert_ptr_null(cv_alloc(ctx, counts[_i], 8));
    ck_assert_ptr_nonnull(strstr(coevo_context_error(ctx), "out of memory"));
    ck_assert_ptr_null(cv_alloc_aligned(ctx, counts[_i], 8));
}
END_TEST

START_TEST(test_memory_is_zeroed_or_aligned_at_any_size)
{
    for (int64_t size = 0; size < 8 << 20; size = 7 * size + 1) {
        char *zeroed = cv_alloc(ctx, size, 1), *aligned = cv_alloc_aligned(ctx, size, 1);
        ck_assert(zeroed && aligned);
        ck_assert_uint_eq((uintptr_t)aligned % 64, 0);
        memset(aligned, 0, size);
        ck_assert(memcmp(zeroed, aligned, size) == 0);
        free(zeroed);
        free(aligned);
    }
}
END_TEST

START_TEST(test_array_keeps_its_items_through_growth_and_failure)
{
    enum { COUNT = 5000 };
    int *items = NULL, growths = 0;
    int64_t capacity = 0;
    for (int i = 0; i < COUNT; i++) {
        growths += i == capacity;
        assert_ok(cv_reserve(ctx, &items, &capacity, i + 1, sizeof *items));
        items[i] = i;
    }
    ck_assert_int_lt(growths, 30);
    int64_t before = capacity;
    assert_fails(cv_reserve(ctx, &items, &capacity, INT64_MAX, sizeof *items), COEVO_ERR_MEMORY,
                 "out of memory");
    ck_assert_int_eq(capacity, before);
    for (int i = 0; i < COUNT; i++)
        ck_assert_int_eq(items[i], i);
    free(items);
}
END_TEST

START_TEST(test_copies_end_in_nul)
{
    char *part = cv_strndup(ctx, "abcdef", 3), *made = cv_asprintf(ctx, "%s/%.1f", "abc", 0.5);
    ck_assert_str_eq(part, "abc");
    ck_assert_str_eq(made, "abc/0.5");
    free(part);
    free(made);
}
END_TEST

START_TEST(test_arena_strings_never_move_or_overlap)
{
    enum { COUNT = 300, LONGEST = 3000 };
    char source[LONGEST];
    const char *copies[COUNT];
    struct cv_arena arena = {0};
    for (int i = 0; i < COUNT; i++) {
        memset(source, 'a' + i % 26, sizeof source);
        copies[i] = cv_arena_copy(ctx, &arena, source, i * 1024 % LONGEST);
    }
    for (int i = 0; i < COUNT; i++) {
        ck_assert_uint_eq(strlen(copies[i]), i * 1024 % LONGEST);
        ck_assert_uint_eq(strspn(copies[i], (char[]){'a' + i % 26, '\0'}), strlen(copies[i]));
    }
    cv_arena_free(&arena);
    ck_assert_ptr_null(arena.newest);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_impossible_sizes_fail_with_a_message, 0, 3);
    tcase_add_test(tests, test_memory_is_zeroed_or_aligned_at_any_size);
    tcase_add_test(tests, test_array_keeps_its_items_through_growth_and_failure);
    tcase_add_test(tests, test_copies_end_in_nul);
    tcase_add_test(tests, test_arena_strings_never_move_or_overlap);
}
