/* test_scores.c: residue-pair scores against published ones and plain formulas, and odd inputs. */
#include "potts/rows.h"
#include "scores/cost.h"
#include "scores/scores.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <zlib.h>

static coevo_alignment *read_data(const char *name)
{
    coevo_alignment *alignment;
    assert_ok(coevo_alignment_read(ctx, data_path(name), &alignment));
    return alignment;
}

/* Matches two families, and frees them. */
static coevo_alignment *join(coevo_alignment *a, coevo_alignment *b)
{
    coevo_matching *matching;
    coevo_alignment *joined;
    assert_ok(coevo_matching_new(ctx, (const coevo_alignment *[]){a, b}, 2, &matching));
    assert_ok(coevo_matching_join(ctx, matching, &joined));
    coevo_matching_free(matching);
    coevo_alignment_free(a);
    coevo_alignment_free(b);
    return joined;
}

/* Scores an alignment, and frees it. */
static coevo_scores *score(coevo_alignment *alignment)
{
    coevo_scores *scores;
    assert_ok(coevo_scores_compute(ctx, alignment, &scores));
    coevo_alignment_free(alignment);
    return scores;
}

static coevo_alignment *family(const char *name, uint8_t *states, int64_t rows, int64_t columns)
{
    coevo_alignment *alignment;
    assert_ok(coevo_alignment_new(ctx, name, NULL, states, rows, columns, &alignment));
    free(states);
    return alignment;
}

static double largest_error(const coevo_scores *scores, const char *reference)
{
    gzFile file = gzopen(data_path(reference), "rb");
    char line[100];
    int64_t columns = scores->layout.columns, count = 0;
    double largest = 0;
    ck_assert_ptr_nonnull(gzgets(file, line, sizeof line));
    for (char *at = line; gzgets(file, line, sizeof line); at = line, count++) {
        long i = strtol(at, &at, 10) - 1, j = strtol(at, &at, 10) - 1;
        double error = fabs(scores->values[i * columns + j] - strtod(at, NULL));
        largest = error <= largest ? largest : error;
    }
    gzclose(file);
    ck_assert_int_eq(count, columns * (columns - 1) / 2);
    return largest;
}

static const struct {
    const char *name;
    double error;
} tolerances[] = {{"normal", 0.005}, {"tight", 2e-4}};

START_TEST(the_preset_gives_the_reference_scores_of_a_pair)
{
    assert_ok(coevo_context_set(ctx, "preset", "paper"));
    assert_ok(coevo_context_set(ctx, "tolerance", tolerances[_i].name));
    coevo_scores *scores = score(join(read_data("ribosome/families/RL20.fasta.gz"),
                                      read_data("ribosome/families/RL21.fasta.gz")));
    double interaction;
    assert_ok(coevo_scores_interaction(ctx, scores, 0, 1, &interaction));
    ck_assert_int_eq(scores->rows, 4377);
    ck_assert_double_eq_tol(coevo_scores_theta(scores), 0.24796, 1e-5);
    ck_assert_double_eq_tol(coevo_scores_effective_sequences(scores), 562.35, 0.01);
    ck_assert_double_eq_tol(interaction, 0.6375, tolerances[_i].error);
    ck_assert_int_eq(coevo_scores_converged(scores), 1);
    ck_assert_double_lt(largest_error(scores, "reference/plm/RL20_RL21.tsv.gz"),
                        tolerances[_i].error);
    coevo_scores_free(scores);
}
END_TEST

START_TEST(the_preset_gives_the_reference_scores_of_a_family)
{
    assert_ok(coevo_context_set(ctx, "preset", "paper"));
    assert_ok(coevo_context_set(ctx, "tolerance", tolerances[_i].name));
    coevo_scores *scores = score(read_data("kunitz/PF00014.fasta.gz"));
    ck_assert_double_eq_tol(coevo_scores_effective_sequences(scores), 2950.93, 0.01);
    ck_assert_double_lt(largest_error(scores, "reference/plm/PF00014.tsv.gz"),
                        tolerances[_i].error);
    coevo_scores_free(scores);
}
END_TEST

static coevo_scores *score_wide_pair(const char *tolerance)
{
    assert_ok(coevo_context_set(ctx, "tolerance", tolerance));
    return score(
        join(read_data("complexes/2Y69_AC/A.fasta.gz"), read_data("complexes/2Y69_AC/B.fasta.gz")));
}

/* No converged scores are published for so many columns, so a tight fit stands in for them. */
START_TEST(the_preset_stays_near_a_tight_fit_of_a_wide_pair)
{
    assert_ok(coevo_context_set(ctx, "preset", "paper"));
    coevo_scores *normal = score_wide_pair("normal"), *tight = score_wide_pair("tight");
    int64_t columns = tight->layout.columns, far = 0;
    ck_assert_int_eq(columns, 772);
    ck_assert_int_eq(coevo_scores_converged(tight), 1);
    for (int64_t i = 0; i < columns; i++)
        for (int64_t at = i * columns + i + 1; at < (i + 1) * columns; at++)
            far += !(fabsf(normal->values[at] - tight->values[at]) < 0.005F);
    ck_assert_int_eq(far, 0);
    coevo_scores_free(normal);
    coevo_scores_free(tight);
}
END_TEST

START_TEST(the_best_pairs_are_those_that_no_other_beats)
{
    assert_ok(coevo_context_set(ctx, "match", "rows"));
    coevo_scores *scores = score(join(family("a", related_rows(1, 80, 9), 80, 9),
                                      family("b", related_rows(2, 80, 7), 80, 7)));
    struct cv_residue_pair best[100];
    double matrix[16 * 16], sum = 0, interaction;
    assert_ok(coevo_scores_matrix(ctx, scores, matrix, 16 * 16));
    ck_assert_int_eq(cv_scores_best_between(scores, 0, 1, 100, best), 63);
    ck_assert_int_eq(cv_scores_best_between(scores, 0, 1, 10, best), 10);
    for (int rank = 0; rank < 10; rank++) {
        int better = 0;
        for (int i = 0; i < 9; i++)
            for (int j = 9; j < 16; j++)
                better +=
                    matrix[j * 16 + i] > matrix[best[rank].column_a * 16 + best[rank].column_b];
        ck_assert_int_eq(better, rank);
        sum += rank < 4 ? best[rank].score : 0;
    }
    assert_ok(coevo_scores_interaction(ctx, scores, 1, 0, &interaction));
    ck_assert_double_eq_tol(interaction, sum / 4, 1e-9);

    assert_fails(coevo_scores_interaction(ctx, scores, 1, 1, &sum), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_interaction(ctx, scores, 0, 2, &sum), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_interaction(ctx, scores, -1, 1, &sum), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_matrix(ctx, scores, matrix, 255), COEVO_ERR_ARGUMENT, "");
    coevo_scores_free(scores);
}
END_TEST

/* The same couplings are planted twice, but only once do they pair opposite charges. */
START_TEST(the_default_prefers_opposite_charges)
{
    enum { ROWS = 1500, COLUMNS = 30, D = 2, E = 3, K = 8, R = 14 };
    struct cv_random random = cv_random_stream(1, 0);
    uint8_t *states = malloc(ROWS * COLUMNS);
    ck_assert_ptr_nonnull(states);
    for (uint8_t *row = states; row < states + ROWS * COLUMNS; row += COLUMNS) {
        for (int column = 0; column < COLUMNS; column++)
            row[column] = (uint8_t[]){D, E, K, R}[cv_random_below(&random, 4)];
        if (cv_random_uniform(&random) < 0.3) {
            row[10] = row[1];
            row[28] = row[19] == D ? K : row[19] == K ? D : row[19] == E ? R : E;
        }
    }
    coevo_scores *scores = score(family("a", states, ROWS, COLUMNS));
    float like = scores->values[1 * COLUMNS + 10], opposite = scores->values[19 * COLUMNS + 28];
    ck_assert_double_gt(like, 5);
    ck_assert_double_gt(opposite - like, log(2)); /* scores are log odds */
    ck_assert_double_gt(cv_scores_confidence(scores, 19, 28), 0.9);
    ck_assert_double_lt(cv_scores_confidence(scores, 2, 22), 0.3);
    coevo_scores_free(scores);
}
END_TEST

START_TEST(degenerate_alignments_give_finite_scores)
{
    static const char *const texts[] = {">a\nACDE\n", ">a\nACDE\n>b\nACDE\n>c\nACDE\n",
                                        ">a\nA--E\n>b\nC--D\n", ">a\nMW\n>b\nLF\n"};
    static const char *const options[][2] = {
        {"preset", "default"}, {"preset", "paper"}, {"method", "gaussian"}};
    assert_ok(coevo_context_set(ctx, options[_i][0], options[_i][1]));
    for (int index = 0; index < 4; index++) {
        coevo_alignment *alignment;
        assert_ok(coevo_alignment_read_memory(ctx, "a", texts[index], (int64_t)strlen(texts[index]),
                                              &alignment));
        coevo_scores *scores = score(alignment);
        int64_t columns = coevo_scores_column_count(scores);
        for (int64_t at = 0; at < columns * columns; at++)
            ck_assert(isfinite(scores->values[at]));
        ck_assert(isnan(cv_scores_confidence(scores, 0, 1)));
        coevo_scores_free(scores);
    }
}
END_TEST

START_TEST(what_cannot_be_scored_is_refused)
{
    coevo_alignment *narrow = family("narrow", related_rows(1, 5, 1), 5, 1);
    coevo_alignment *wide = family("wide", related_rows(1, 50, 400), 50, 400);
    coevo_scores *scores;
    assert_fails(coevo_scores_compute(ctx, narrow, &scores), COEVO_ERR_DATA, "one column");
    assert_ok(coevo_context_set(ctx, "max-memory", "5M"));
    assert_fails(coevo_scores_compute(ctx, wide, &scores), COEVO_ERR_LIMIT, "M of memory");
    assert_fails(coevo_scores_compute(ctx, NULL, &scores), COEVO_ERR_ARGUMENT, "");
    assert_fails(coevo_scores_compute(ctx, wide, NULL), COEVO_ERR_ARGUMENT, "");
    ck_assert_ptr_null(scores);
    ck_assert_int_eq(coevo_scores_column_count(NULL), -1);
    ck_assert_int_eq(coevo_scores_converged(NULL), -1);
    ck_assert(isnan(coevo_scores_theta(NULL)) && isnan(coevo_scores_effective_sequences(NULL)));
    ck_assert(isfinite(cv_scores_memory(ctx, CV_MAX_ROWS, CV_MAX_COLUMNS)));
    coevo_alignment_free(narrow);
    coevo_alignment_free(wide);
}
END_TEST

void add_tests(TCase *tests)
{
    if (have_data("the reference scores")) {
        tcase_add_loop_test(tests, the_preset_gives_the_reference_scores_of_a_pair, 0, 2);
        tcase_add_loop_test(tests, the_preset_gives_the_reference_scores_of_a_family, 0, 2);
        tcase_add_test(tests, the_preset_stays_near_a_tight_fit_of_a_wide_pair);
    }
    tcase_add_test(tests, the_best_pairs_are_those_that_no_other_beats);
    tcase_add_test(tests, the_default_prefers_opposite_charges);
    tcase_add_loop_test(tests, degenerate_alignments_give_finite_scores, 0, 3);
    tcase_add_test(tests, what_cannot_be_scored_is_refused);
}
