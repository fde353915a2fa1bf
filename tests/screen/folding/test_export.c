/* Jobs from a screen that is held in memory. tests/cli/test_folding.sh has those from files. */
#include "screen/folding/files.h"
#include "screen/toy.h"

static coevo_status export_jobs(const coevo_ranking *ranking, const struct toy *toy, int count,
                                int64_t best, coevo_table **jobs)
{
    return coevo_folding_export(ctx, ranking, toy ? toy->families : NULL, count, best, "colabfold",
                                scratch_path("jobs"), jobs);
}

START_TEST(test_each_job_is_that_of_its_matching)
{
    struct toy toy = toy_new();
    coevo_ranking *ranking = toy_screen(&toy, 3, NULL);
    coevo_table *jobs;
    assert_ok(export_jobs(ranking, &toy, 3, INT64_MAX, &jobs));
    ck_assert_int_eq(coevo_table_row_count(jobs), 3);
    coevo_matching *matching;
    coevo_output *output;
    assert_ok(coevo_matching_new(ctx, toy.families + 1, 2, &matching));
    assert_ok(coevo_output_open_memory(ctx, &output));
    assert_ok(coevo_matching_write(ctx, matching, "a3m", output));
    ck_assert_str_eq(scratch_text("jobs/B__C.a3m"), coevo_output_data(output));
    coevo_output_free(output);
    coevo_matching_free(matching);
    coevo_table_free(jobs);
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_names_that_meet_get_a_file_each)
{
    struct toy toy = toy_new();
    toy_replace(&toy, 1, toy_family("x/y", 1, 0, TOY_ROWS));
    toy_replace(&toy, 2, toy_family("x|Y", 2, 0, TOY_ROWS));
    assert_ok(coevo_context_set(ctx, "bait", "A"));
    coevo_ranking *ranking = toy_screen(&toy, 3, NULL);
    assert_ok(export_jobs(ranking, &toy, 3, 2, NULL));
    assert_file_has("jobs/A__x_y.a3m", "#4,5\t");
    assert_file_has("jobs/A__x_Y-2.a3m", "#4,6\t");
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

START_TEST(test_other_families_than_the_screens_are_refused)
{
    struct toy toy = toy_new();
    coevo_ranking *ranking = toy_screen(&toy, 2, NULL);
    assert_fails(export_jobs(ranking, NULL, 0, 1, NULL), COEVO_ERR_IO, "it is no file now");
    assert_fails(export_jobs(ranking, &toy, 1, 1, NULL), COEVO_ERR_DATA, "B is not among");
    assert_fails(export_jobs(ranking, &toy, 2, 0, NULL), COEVO_ERR_ARGUMENT, "best");
    assert_fails(export_jobs(ranking, NULL, 2, 1, NULL), COEVO_ERR_ARGUMENT, "count");
    assert_fails(export_jobs(NULL, &toy, 2, 1, NULL), COEVO_ERR_ARGUMENT, "ranking");
    toy_replace(&toy, 1, toy_family("B", 1, 7, TOY_ROWS));
    assert_fails(export_jobs(ranking, &toy, 2, 1, NULL), COEVO_ERR_DATA, "has changed");
    coevo_ranking_free(ranking);
    toy_free(&toy);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, test_each_job_is_that_of_its_matching);
    tcase_add_test(tests, test_names_that_meet_get_a_file_each);
    tcase_add_test(tests, test_other_families_than_the_screens_are_refused);
}
