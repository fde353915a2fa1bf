/* test_digest.c: what single fits say reaches the log of a screen, once for each kind. */
#include "screen/digest.h"
#include "toy.h"

static void say(struct cv_digest *digest, int64_t index, const char *a, const char *b,
                const char *message)
{
    cv_digest_message(&(struct cv_pair_log){digest, index, {a, b}}, COEVO_LOG_WARNING, message);
}

START_TEST(test_like_messages_are_counted_under_the_first_pair)
{
    struct cv_digest *digest = cv_digest_new(ctx);
    say(digest, 7, "my gene", "z", "my gene and z: 120 rows (3.5%) were left out");
    say(digest, 9, "x", "y", "x and y: 0 rows (0%) were left out");
    say(digest, 2, "A", "r", "A and r: 7 rows (10%) were left out");
    say(digest, 1, "A", "B", "species Examplea turba is crowded");
    say(digest, 3, "A", "C", "species Examplea alia is crowded");
    cv_digest_close(ctx, digest);
    ck_assert_str_eq(logged(),
                     "A with B: species Examplea turba is crowded\n"
                     "A with r: A and r: 7 rows (10%) were left out (and 1 more like this)\n"
                     "A with C: species Examplea alia is crowded\n"
                     "x with y: x and y: 0 rows (0%) were left out\n");
}
END_TEST

START_TEST(test_messages_without_room_are_counted)
{
    struct cv_digest *digest = cv_digest_new(ctx);
    for (int index = 0; index < 45; index++)
        say(digest, index, "1", "2", (char[]){(char)('A' + index), 0});
    cv_digest_close(ctx, digest);
    assert_logged("5 more messages on single pairs are not shown");
}
END_TEST

START_TEST(test_screen_tells_of_gappy_rows)
{
    struct toy toy = toy_new();
    for (int index = 0; index < 3; index++) {
        char text[TOY_TEXT_BYTES];
        toy_fasta(index, 0, TOY_ROWS, text);
        sprintf(text + strlen(text), ">fragment\nA%.*s\n", 3 + index, "-----");
        coevo_alignment *family;
        assert_ok(coevo_alignment_read_memory(ctx, (char[]){(char)('A' + index), 0}, text,
                                              (int64_t)strlen(text), &family));
        toy_replace(&toy, index, family);
    }
    assert_ok(coevo_context_set(ctx, "max-gap-fraction", "0.5"));
    assert_ok(coevo_context_set(ctx, "duplicates", "keep"));
    assert_ok(coevo_context_set(ctx, "threads", _i ? "2" : "1"));
    coevo_ranking_free(toy_screen(&toy, 3, NULL));
    assert_logged("B with C: the fit leaves out 1 row");
    assert_logged("(and 2 more like this)");
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_like_messages_are_counted_under_the_first_pair);
    tcase_add_test(tests, test_messages_without_room_are_counted);
    tcase_add_loop_test(tests, test_screen_tells_of_gappy_rows, 0, 2);
}
