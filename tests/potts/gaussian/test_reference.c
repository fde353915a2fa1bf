/* The three outputs published with GaussDCA.jl. */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

enum { L = 53 };

static const struct {
    const char *output, *score, *pseudocount, *theta, *max_gap_fraction, *duplicates;
    int min_separation;
} RUNS[] = {
    {"reference/gaussian/small.FNRout.txt", "norm", "0.8", "auto", "0.9", "auto", 5},
    {"reference/gaussian/small.DIRout.txt", "di", "0.2", "auto", "0.9", "drop", 5},
    {"reference/gaussian/small.DIRout2.txt", "di", "0.2", "0", "0.8", "auto", 4},
};

static void compute(int run, double *matrix)
{
    assert_ok(coevo_context_set(ctx, "method", "gaussian"));
    assert_ok(coevo_context_set(ctx, "gaussian-score", RUNS[run].score));
    assert_ok(coevo_context_set(ctx, "pseudocount", RUNS[run].pseudocount));
    assert_ok(coevo_context_set(ctx, "theta", RUNS[run].theta));
    assert_ok(coevo_context_set(ctx, "max-gap-fraction", RUNS[run].max_gap_fraction));
    assert_ok(coevo_context_set(ctx, "duplicates", RUNS[run].duplicates));
    coevo_alignment *alignment;
    coevo_scores *scores;
    assert_ok(
        coevo_alignment_read(ctx, data_path("reference/gaussian/small.fasta.gz"), &alignment));
    assert_ok(coevo_scores_compute(ctx, alignment, &scores));
    assert_ok(coevo_scores_matrix(ctx, scores, matrix, L * L));
    coevo_scores_free(scores);
    coevo_alignment_free(alignment);
}

START_TEST(test_scores_equal_the_published_ones)
{
    static double matrix[L * L];
    compute(_i, matrix);
    FILE *file = fopen(data_path(RUNS[_i].output), "r");
    ck_assert_ptr_nonnull(file);
    int count = 0, reach = L - RUNS[_i].min_separation;
    for (char line[100], *rest; fgets(line, sizeof line, file); count++) {
        long i = strtol(line, &rest, 10), j = strtol(rest, &rest, 10);
        ck_assert(0 < i && i < j && j <= L);
        ck_assert_double_eq_tol(matrix[(i - 1) * L + j - 1], strtod(rest, NULL), 2e-5);
    }
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_int_eq(count, reach * (reach + 1) / 2);
}
END_TEST

void add_tests(TCase *tests)
{
    if (have_data("the published Gaussian scores"))
        tcase_add_loop_test(tests, test_scores_equal_the_published_ones, 0, 3);
}
