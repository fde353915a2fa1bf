/* Matching by co-evolution, on small made-up families whose partners are known. */
#include "support/support.h"

#include "core/memory.h"
#include "core/random.h"
#include "matching/coevolution/coevolution.h"
#include "matching/coevolution/groups.h"

#include <math.h>

enum { ROWS = 1200, L = 30, COPIES = 5 };

/* Row n of one family is the partner of row n of the other. */
static uint8_t sequences[2][ROWS][L];

struct trial {
    int rows, copies;
    int first_species; /* its rows, if not `copies` */
    int known;         /* the first rows are paired beforehand */
    bool pooled;       /* whether the first species is */
    double loss;
    uint64_t order;

    /* What came of it, by the rows' numbers in `sequences`. */
    int64_t partners[ROWS];
    double confidences[ROWS];
    int pairs, right;
};

/* Each species descends from an earlier one, and partners are inherited together. */
static void evolve(void)
{
    struct cv_random random = cv_random_stream(1, 0);
    for (int row = 0, parent = 0; row < ROWS; row++) {
        if (row % COPIES == 0)
            parent = (int)cv_random_below(&random, row / COPIES) * COPIES;
        int source =
            parent +
            (int)(cv_random_below(&random, 3) ? row : cv_random_below(&random, COPIES)) % COPIES;
        for (int side = 0; side < 2; side++)
            for (int i = 0; i < L; i++)
                sequences[side][row][i] = row < COPIES || cv_random_uniform(&random) < 0.15
                                              ? (uint8_t)cv_random_below(&random, COEVO_STATES)
                                              : sequences[side][source][i];
    }
}

/* Rows are independent, but three columns of the second family mostly follow three of the first. */
static void couple(void)
{
    struct cv_random random = cv_random_stream(2, 0);
    for (int row = 0; row < ROWS; row++) {
        for (int k = 0; k < 2 * L; k++)
            sequences[k / L][row][k % L] = (uint8_t)cv_random_below(&random, 8);
        for (int i = 0; i < 3; i++)
            if (cv_random_uniform(&random) < 0.7)
                sequences[1][row][2 * i] = sequences[0][row][i];
    }
}

struct files {
    uint8_t states[2][ROWS][L];
    int64_t origins[2][ROWS], file_rows[2][ROWS], grouped[2][ROWS], partners[2][ROWS];
    coevo_alignment families[2];
    struct cv_species species[ROWS];
    uint8_t links[ROWS];
    double confidences[ROWS];
};

static void shuffle_rows(const struct trial *trial, struct files *files, int side)
{
    struct cv_random random = cv_random_stream(trial->order, side);
    for (int row = 0; row < trial->rows; row++)
        files->origins[side][row] = row;
    cv_random_shuffle(&random, files->origins[side], trial->rows, sizeof(int64_t));
    for (int row = 0; row < trial->rows; row++) {
        files->file_rows[side][files->origins[side][row]] = row;
        files->partners[side][row] = -1;
        memcpy(files->states[side][row], sequences[side][files->origins[side][row]], L);
    }
    files->families[side] =
        (coevo_alignment){.rows = trial->rows, .columns = L, .states = files->states[side][0]};
}

static struct cv_pairing arrange(const struct trial *trial, struct files *files)
{
    struct cv_pairing pairing = {.families = {&files->families[0], &files->families[1]},
                                 .species = files->species,
                                 .partners = {files->partners[0], files->partners[1]},
                                 .link_rules = files->links,
                                 .confidences = files->confidences};
    shuffle_rows(trial, files, 0);
    shuffle_rows(trial, files, 1);
    struct cv_random random = cv_random_stream(3, 0);
    for (int first = 0, end; first < trial->rows; first = end) {
        end = first + (first == 0 && trial->first_species ? trial->first_species : trial->copies);
        struct cv_species species = {.name = "any", .pooled = first == 0 && trial->pooled};
        for (int side = 0; side < 2; side++) {
            species.rows[side] = &files->grouped[side][first];
            for (int row = first; row < end; row++)
                if (cv_random_uniform(&random) >= trial->loss || row == first)
                    files->grouped[side][first + species.counts[side]++] =
                        files->file_rows[side][row];
        }
        pairing.species[pairing.species_count++] = species;
    }
    cv_random_shuffle(&(struct cv_random){trial->order}, pairing.species, pairing.species_count,
                      sizeof *pairing.species);
    for (int row = 0; row < trial->known; row++)
        cv_pairing_add(&pairing, files->file_rows[0][row], files->file_rows[1][row], CV_LINK_KNOWN,
                       1);
    return pairing;
}

static coevo_status run(struct trial *trial)
{
    static struct files files;
    struct cv_pairing pairing = arrange(trial, &files);
    CV_TRY(cv_match_coevolution(ctx, &pairing));
    trial->pairs = trial->right = 0;
    for (int row = 0; row < trial->rows; row++) {
        int64_t file_row = files.file_rows[0][row], other = files.partners[0][file_row];
        trial->partners[row] = other < 0 ? -1 : files.origins[1][other];
        if (other < 0)
            continue;
        trial->confidences[row] = files.confidences[file_row];
        trial->pairs++;
        trial->right += trial->partners[row] == row;
        if (files.partners[1][other] != file_row ||
            !(0 <= files.confidences[file_row] && files.confidences[file_row] <= 1))
            ck_abort_msg("row %d has a bad pair", row);
    }
    ck_assert_int_eq(trial->pairs, pairing.pair_count);
    return COEVO_OK;
}

static const char *const CROSS_FIT[] = {"no", "yes"};

START_TEST(test_partners_are_found_with_no_seed)
{
    evolve();
    struct trial trial = {.rows = 600, .copies = COPIES};
    assert_ok(coevo_context_set(ctx, "cross-fit", CROSS_FIT[_i]));
    assert_ok(run(&trial));
    ck_assert_int_eq(trial.pairs, 600);
    ck_assert_int_gt(trial.right, (_i ? 360 : 420)); /* chance is 120 */
}
END_TEST

START_TEST(test_a_few_coupled_columns_suffice_without_relatives)
{
    couple();
    struct trial trial = {.rows = ROWS, .copies = 4};
    assert_ok(run(&trial));
    ck_assert_int_gt(trial.right, 0.85 * ROWS);
}
END_TEST

START_TEST(test_order_and_threads_change_nothing)
{
    evolve();
    static struct trial trials[2];
    assert_ok(coevo_context_set(ctx, "cross-fit", CROSS_FIT[_i]));
    for (int k = 0; k < 2; k++) {
        trials[k] = (struct trial){.rows = 700, .copies = COPIES, .loss = 0.2, .order = k};
        assert_ok(coevo_context_set(ctx, "threads", k ? "3" : "1"));
        assert_ok(run(&trials[k]));
    }
    ck_assert_mem_eq(trials[0].partners, trials[1].partners, sizeof trials[0].partners);
    ck_assert_mem_eq(trials[0].confidences, trials[1].confidences, sizeof trials[0].confidences);
}
END_TEST

START_TEST(test_with_rows_missing_confident_pairs_are_right_more_often)
{
    evolve();
    struct trial trial = {.rows = 800, .copies = COPIES, .loss = 0.25};
    assert_ok(run(&trial));
    int counts[2] = {0}, right[2] = {0};
    for (int row = 0; row < trial.rows; row++) {
        int confident = trial.confidences[row] > 0.5;
        counts[confident] += trial.partners[row] >= 0;
        right[confident] += trial.partners[row] == row;
    }
    ck_assert_int_gt(cv_min(counts[0], counts[1]), 100);
    ck_assert_int_gt(right[1], 0.9 * counts[1]);
    ck_assert_int_lt(right[0], 0.7 * counts[0]);
}
END_TEST

START_TEST(test_known_pairs_stay_and_teach_a_single_species)
{
    evolve();
    struct trial blind = {.rows = 400, .copies = 400}, taught = blind;
    taught.known = 200;
    assert_ok(run(&taught));
    ck_assert_str_eq(logged(), "");
    ck_assert_int_gt(taught.right, 200 + 100); /* chance adds 1 */
    for (int row = 0; row < taught.known; row++)
        ck_assert(taught.partners[row] == row && taught.confidences[row] == 1);
    blind.rows = blind.copies = 50;
    assert_ok(run(&blind));
    ck_assert_ptr_nonnull(strstr(logged(), "only 1 species"));
}
END_TEST

START_TEST(test_a_species_too_large_to_learn_from_is_paired_by_the_others)
{
    evolve();
    struct trial trial = {.rows = ROWS, .copies = COPIES, .first_species = 500};
    assert_ok(coevo_context_set(ctx, "learning-rows", "600"));
    assert_ok(run(&trial));
    ck_assert_int_eq(trial.pairs, ROWS);
    int right = 0;
    for (int row = 0; row < trial.first_species; row++)
        right += trial.partners[row] == row;
    ck_assert_int_gt(right, 200); /* chance is 1 */
}
END_TEST

START_TEST(test_a_pool_keeps_only_likely_pairs)
{
    evolve();
    struct trial trial = {.rows = 600, .copies = COPIES, .first_species = 20, .pooled = true};
    for (int row = 10; row < 20; row++) /* strangers, which have no partner in the pool */
        memcpy(sequences[1][row], sequences[1][ROWS - 7 * row], L);
    assert_ok(run(&trial));
    int right = 0, strangers = 0;
    for (int row = 0; row < 10; row++) {
        right += trial.partners[row] == row;
        strangers += trial.partners[10 + row] >= 0;
    }
    ck_assert_int_ge(right, 3);
    ck_assert_int_le(strangers, 1);
}
END_TEST

START_TEST(test_identical_rows_are_paired_by_chance_and_say_so)
{
    memset(sequences, 0, sizeof sequences);
    struct trial trial = {.rows = 200, .copies = 4};
    assert_ok(coevo_context_set(ctx, "cross-fit", CROSS_FIT[_i]));
    assert_ok(run(&trial));
    ck_assert_int_eq(trial.pairs, 200);
    ck_assert_int_lt(trial.right, 80);
    for (int row = 0; row < trial.rows; row++)
        ck_assert_double_eq_tol(trial.confidences[row], 0.25, 0.02);
}
END_TEST

START_TEST(test_tiny_inputs_are_paired_in_full)
{
    evolve();
    assert_ok(coevo_context_set(ctx, "cross-fit", CROSS_FIT[_i % 2]));
    assert_ok(coevo_context_set(ctx, "learning-rows", _i < 2 ? "1" : "6000"));
    for (int copies = 1; copies <= 3; copies++)
        for (int species = 1; species <= 3; species++)
            for (int known = 0; known < 2; known++) {
                struct trial trial = {.rows = species * copies, .copies = copies, .known = known};
                assert_ok(run(&trial));
                ck_assert_int_eq(trial.pairs, trial.rows);
            }
}
END_TEST

START_TEST(test_close_relatives_fall_in_the_same_half)
{
    evolve();
    for (int side = 0; side < 2; side++)
        for (int row = 0; row < ROWS / 2; row++) {
            memcpy(sequences[side][ROWS / 2 + row], sequences[side][row], L);
            sequences[side][row][row % L] = 0;
        }
    static struct files files;
    struct cv_pairing pairing = arrange(&(struct trial){.rows = ROWS, .copies = COPIES}, &files);
    struct cv_grouping grouping;
    assert_ok(cv_grouping_init(ctx, &pairing, &grouping));
    assert_ok(cv_group_set_halve(ctx, grouping.all, &pairing));
    enum { TWINS = ROWS / COPIES / 2 };
    int sums[TWINS] = {0}, parted = 0, second = 0;
    for (int k = 0; k < 2 * TWINS; k++) {
        const struct cv_group *group = &grouping.all.groups[k];
        sums[files.origins[0][group->rows[0][0]] / COPIES % TWINS] += group->half;
        second += group->half;
    }
    for (int k = 0; k < TWINS; k++)
        parted += sums[k] == 1;
    ck_assert_int_eq(second, TWINS);
    ck_assert_int_lt(parted, TWINS / 8); /* chance would part half */
    cv_grouping_free(&grouping);
}
END_TEST

static int32_t cancel_midway(void *user, const char *stage, double fraction)
{
    (void)user, (void)stage;
    return fraction > 0.5;
}

START_TEST(test_limits_and_cancelling_stop_it)
{
    evolve();
    struct trial trial = {.rows = 600, .copies = COPIES};
    assert_ok(coevo_context_set_progress(ctx, cancel_midway, NULL));
    assert_fails(run(&trial), COEVO_ERR_CANCELLED, "");
    assert_ok(coevo_context_set(ctx, "max-memory", "1M"));
    assert_fails(run(&trial), COEVO_ERR_LIMIT, "learning-rows");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_partners_are_found_with_no_seed, 0, 2);
    tcase_add_test(tests, test_a_few_coupled_columns_suffice_without_relatives);
    tcase_add_loop_test(tests, test_order_and_threads_change_nothing, 0, 2);
    tcase_add_test(tests, test_with_rows_missing_confident_pairs_are_right_more_often);
    tcase_add_test(tests, test_known_pairs_stay_and_teach_a_single_species);
    tcase_add_test(tests, test_a_species_too_large_to_learn_from_is_paired_by_the_others);
    tcase_add_test(tests, test_a_pool_keeps_only_likely_pairs);
    tcase_add_loop_test(tests, test_identical_rows_are_paired_by_chance_and_say_so, 0, 2);
    tcase_add_loop_test(tests, test_tiny_inputs_are_paired_in_full, 0, 4);
    tcase_add_test(tests, test_close_relatives_fall_in_the_same_half);
    tcase_add_test(tests, test_limits_and_cancelling_stop_it);
}
