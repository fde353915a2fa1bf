/* test_artefacts.c: what looks like binding and is not gets a note and no call. */
#include "core/random.h"
#include "support/support.h"

#include <math.h>

enum { ROWS = 400, WIDTH = 40, SHARED = 14 };

static uint8_t sides[2][ROWS][WIDTH];
static double confidences[2 * WIDTH][2 * WIDTH];

static void fill_at_random(void)
{
    struct cv_random random = cv_random_stream(1, 0);
    for (int side = 0; side < 2; side++)
        for (int at = 0; at < ROWS * WIDTH; at++)
            sides[side][at / WIDTH][at % WIDTH] = (uint8_t)cv_random_below(&random, 20);
}

/* Also fills `confidences`. */
static coevo_verdict *judge(void)
{
    coevo_alignment *both[2], *joined;
    coevo_matching *matching;
    coevo_scores *scores;
    coevo_verdict *verdict;
    for (int side = 0; side < 2; side++)
        assert_ok(coevo_alignment_new(ctx, side ? "b" : "a", NULL, (uint8_t *)sides[side], ROWS,
                                      WIDTH, &both[side]));
    assert_ok(coevo_context_set(ctx, "match", "rows"));
    assert_ok(coevo_matching_new(ctx, (const coevo_alignment **)both, 2, &matching));
    assert_ok(coevo_matching_join(ctx, matching, &joined));
    assert_ok(coevo_scores_compute(ctx, joined, &scores));
    assert_ok(coevo_verdict_compute(ctx, scores, 0, 1, &verdict));
    assert_ok(coevo_scores_confidences(ctx, scores, (double *)confidences, 4 * WIDTH * WIDTH));
    coevo_scores_free(scores);
    coevo_alignment_free(joined);
    coevo_matching_free(matching);
    coevo_alignment_free(both[0]);
    coevo_alignment_free(both[1]);
    return verdict;
}

/* The second family has the first's residues from `from` on, in every `step`-th row. */
static const struct {
    int from, step;
} copies[] = {{0, 1}, {0, 4}, {WIDTH - SHARED, 1}};

START_TEST(test_a_shared_sequence_withholds_the_verdict)
{
    fill_at_random();
    for (int row = 0; row < ROWS; row += copies[_i].step)
        memcpy(sides[1][row], sides[0][row] + copies[_i].from, WIDTH - copies[_i].from);
    coevo_verdict *verdict = judge();
    ck_assert(isnan(coevo_verdict_p_value(verdict)));
    ck_assert_ptr_nonnull(strstr(coevo_verdict_note(verdict), "share a sequence"));
    ck_assert(isnan(confidences[WIDTH - 1][WIDTH]));
    coevo_verdict_free(verdict);
}
END_TEST

/* -1 for a stop. */
static int translate(const uint8_t *bases)
{
    static const char code[] = "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";
    const char *letter = strchr(COEVO_ALPHABET, code[16 * bases[0] + 4 * bases[1] + bases[2]]);
    return letter ? (int)(letter - COEVO_ALPHABET) : -1;
}

START_TEST(test_overlapping_genes_are_no_contact)
{
    fill_at_random();
    struct cv_random random = cv_random_stream(2, 0);
    for (int row = 0; row < ROWS; row++)
        for (bool has_stop = true; has_stop;) {
            uint8_t bases[3 * SHARED + 2];
            for (size_t at = 0; at < sizeof bases; at++)
                bases[at] = (uint8_t)cv_random_below(&random, 4);
            has_stop = false;
            for (int codon = 0; codon < SHARED; codon++) {
                int a = translate(bases + 3 * codon), b = translate(bases + 3 * codon + 1 + _i);
                has_stop |= a < 0 || b < 0;
                sides[0][row][WIDTH - SHARED + codon] = (uint8_t)a;
                sides[1][row][codon] = (uint8_t)b;
            }
        }
    coevo_verdict *verdict = judge();
    ck_assert_double_gt(coevo_verdict_p_value(verdict), 0.01);
    ck_assert_ptr_nonnull(strstr(coevo_verdict_note(verdict), "the genes overlap"));
    ck_assert_double_eq(confidences[WIDTH - SHARED + 3][WIDTH + 3], 0);
    coevo_verdict_free(verdict);
}
END_TEST

START_TEST(test_a_true_patch_is_no_artefact)
{
    fill_at_random();
    for (int row = 0; row < ROWS; row++)
        for (int step = 0; step < 3; step++)
            sides[1][row][20 - 2 * step] = (uint8_t)((sides[0][row][10 + 2 * step] + 7) % 20);
    coevo_verdict *verdict = judge();
    ck_assert_double_lt(coevo_verdict_p_value(verdict), 0.001);
    ck_assert_str_eq(coevo_verdict_note(verdict), "");
    coevo_verdict_free(verdict);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_a_shared_sequence_withholds_the_verdict, 0, 3);
    tcase_add_loop_test(tests, test_overlapping_genes_are_no_contact, 0, 2);
    tcase_add_test(tests, test_a_true_patch_is_no_artefact);
}
