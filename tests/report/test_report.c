/* test_report.c: what the page and the figures hold, for made-up rankings. */
#include "report/handle.h"
#include "report/made_up.h"
#include "report/view.h"
#include "support/support.h"

#include <unistd.h>

static coevo_ranking *ranking;
static coevo_truth *truth;
static coevo_report *report;

static void release(void)
{
    coevo_report_free(report);
    coevo_truth_free(truth);
    coevo_ranking_free(ranking);
    report = NULL;
    truth = NULL;
    ranking = NULL;
}

static void make_screen(int64_t families, bool with_truth)
{
    ranking = made_up_ranking(ctx, families);
    ck_assert_ptr_nonnull(ranking);
    truth = with_truth ? made_up_truth(ctx, ranking) : NULL;
    ck_assert_msg(truth || !with_truth, "%s", coevo_context_error(ctx));
}

/* Gives the page. */
static const char *draw(void)
{
    coevo_report_free(report);
    assert_ok(coevo_report_compute(ctx, ranking, truth, &report));
    return coevo_output_data(report->page);
}

static const char *figure(const char *name)
{
    const struct cv_figure *found = cv_report_find_figure(report, name);
    return found ? found->svg : NULL;
}

static int occurrences(const char *text, const char *part)
{
    int count = 0;
    ck_assert_ptr_nonnull(text);
    for (const char *at = text; (at = strstr(at, part)); at++)
        count++;
    return count;
}

#define assert_has(text, part) ck_assert_msg(occurrences(text, part) > 0, "lacks %s", part)
#define assert_lacks(text, part) ck_assert_msg(occurrences(text, part) == 0, "has %s", part)

static void assert_all_numbers_finite(void)
{
    for (int64_t i = 0; i < report->figure_count; i++) {
        assert_lacks(report->figures[i].svg, "nan");
        assert_lacks(report->figures[i].svg, "inf");
    }
}

/* Twelve families have three pairs of partners: one wrong by the truth, and two right. */
START_TEST(test_network_marks_right_wrong_and_missed_pairs)
{
    make_screen(12, true);
    assert_ok(coevo_context_set(ctx, "fdr", "1e-6"));
    const char *page = draw(), *network = figure("network");
    assert_has(page, "3 of 66 protein pairs");
    assert_has(page, "2 are right and 1 wrong");
    ck_assert_int_eq(occurrences(network, "stroke=\"#0072b2\"><title>"), 2);
    ck_assert_int_eq(occurrences(network, "stroke=\"#d55e00\" stroke-dasharray=\"6 3\"><title>"),
                     1);
    assert_has(network, "stroke-dasharray=\"2 3\"><title>");
    assert_has(network, "rank 66,");
    assert_lacks(network, "Shown:");
    ck_assert_int_eq(occurrences(figure("heat-map"), "<title>"), 2 * 66);
    assert_has(figure("roc"), "AUC 0.656"); /* (62 + 62 + 0) of 3 * 63 comparisons */
}
END_TEST

START_TEST(test_contact_maps_count_columns_from_one_and_mark_contacts)
{
    make_screen(12, true);
    assert_ok(coevo_context_set(ctx, "contact-maps", "2"));
    const char *page = draw();
    ck_assert_ptr_null(figure("contact-map-03"));
    assert_has(page, "<td>C102 <small>(2)</small></td><td>D103 <small>(3)</small></td>");
    ck_assert_int_eq(occurrences(page, "✓ yes</td>"), 5);
    ck_assert_int_eq(occurrences(page, "✗ no</td>"), 15);
    assert_lacks(figure("contact-map-01"), "Known contact");
    assert_has(figure("contact-map-02"), "Known contact");
    assert_has(figure("contact-map-02"), "stroke=\"#d55e00\"><title>Columns 2 and 3:");
    assert_has(figure("contact-map-02"), "stroke-width=\"0.6\"><title>Columns 3 and 5:");
}
END_TEST

START_TEST(test_missing_verdicts_and_scores_are_explained)
{
    make_screen(4, false);
    for (int i = 0; i < 6; i++) {
        ranking->pairs[i].p_value = ranking->pairs[i].q_value = NAN;
        ranking->pairs[i].note = i < 5 ? "too few pairs" : "no shared species";
    }
    ranking->pairs[5].score = ranking->pairs[5].effective_sequences = NAN;
    ranking->scored_count = 5;
    ranking->shard_count = 3;
    const char *page = draw();
    assert_has(page, "without a test of significance");
    assert_has(page, "<b>5 pairs:</b> <bdi>too few pairs");
    assert_has(page, "<b>1 pair:</b> <bdi>no shared species");
    assert_has(page, "only shard 1 of 3");
    assert_has(page, "\"q\":[[null,6]]");
    assert_has(page, "\"note\":[[1,5],0]");
    assert_has(figure("heat-map"), ">Score<");
    ck_assert(!figure("evidence") && !figure("roc") && figure("scores"));
    assert_all_numbers_finite();
}
END_TEST

START_TEST(test_pairs_with_fewer_effective_sequences_than_columns_are_shallow)
{
    make_screen(3, false);
    for (int i = 0; i < 3; i++)
        ranking->pairs[i].effective_sequences = 2 * MADE_UP_COLUMNS;
    assert_lacks(draw(), CV_SHALLOW);
    ranking->pairs[1].effective_sequences--;
    const char *page = draw();
    assert_has(page, "<b>1 pair:</b> " CV_SHALLOW);
    assert_has(page, "\"shallow\":[0,1,0]");
}
END_TEST

START_TEST(test_extreme_screens_draw_finite_figures)
{
    static const double scores[] = {0, -3, 1e-300, 1e30, INFINITY};
    make_screen(2 + _i % 2, false);
    for (int64_t i = 0; i < ranking->pair_count; i++) {
        ranking->pairs[i].score = scores[_i];
        ranking->pairs[i].p_value = ranking->pairs[i].q_value = _i % 2;
    }
    draw();
    if (isfinite(scores[_i]))
        assert_all_numbers_finite();
    ranking->pair_count = ranking->scored_count = 0;
    assert_has(draw(), "\"score\":[]");
    ck_assert_int_eq(coevo_report_figure_count(report), 0);
}
END_TEST

START_TEST(test_large_screens_say_what_each_figure_leaves_out)
{
    make_screen(260, false);
    const char *page = draw();
    assert_has(figure("network"), " complexes, with ");
    assert_has(figure("network"), " of 260 families");
    ck_assert_int_gt(occurrences(figure("network"), "class=\"complex\""), 20);
    assert_has(figure("heat-map"), "Shown: 40 of 260 families");
    assert_has(figure("heat-map-all"), "the best of 3 × 3 pairs");
    assert_has(figure("evidence"), "log scale");
    ck_assert_int_lt(strlen(page), 600000 + 25 * ranking->pair_count);
    assert_all_numbers_finite();
}
END_TEST

START_TEST(test_users_text_stays_text)
{
    static char hostile[] = "</script><zz a=\"'&\xff", path[] = "-it's $(here)";
    make_screen(3, false);
    struct cv_setting *setting = ranking->settings = cv_alloc(ctx, 1, sizeof *setting);
    ck_assert_ptr_nonnull(setting);
    ranking->setting_count = 1;
    setting->name = setting->value = ranking->version = ranking->bait = hostile;
    ranking->pairs[0].note = ranking->families[0].name = ranking->families[1].path = hostile;
    ranking->families[2].path = path;
    const char *page = draw();
    assert_lacks(page, "<zz");
    assert_lacks(page, "\xff");
    ck_assert_int_eq(occurrences(page, "</script>"), 2);
    assert_has(page, "./&#39;-it&#39;\\&#39;&#39;s $(here)&#39;");
}
END_TEST

START_TEST(test_folder_loses_only_stale_figures)
{
    make_screen(8, true);
    draw();
    assert_ok(coevo_report_write_folder(ctx, report, scratch_path("out")));
    const char *roc = scratch_path("out/figures/roc.svg");
    const char *own = scratch_file("out/figures/roc-edited.svg", "mine");
    ck_assert_int_eq(access(roc, F_OK), 0);
    coevo_truth_free(truth);
    truth = NULL;
    draw();
    assert_ok(coevo_report_write_folder(ctx, report, scratch_path("out")));
    ck_assert(access(roc, F_OK) != 0 && access(own, F_OK) == 0);
    assert_has(logged(), "removed 3 ");
    assert_fails(coevo_report_write_folder(ctx, report, own), COEVO_ERR_IO, "roc-edited.svg");
}
END_TEST

START_TEST(test_report_outlives_its_ranking)
{
    make_screen(4, false);
    draw();
    coevo_ranking_free(ranking);
    ranking = NULL;
    coevo_output *out;
    assert_ok(coevo_output_open_memory(ctx, &out));
    ck_assert_str_eq(coevo_report_figure_name(report, 0), "network");
    assert_ok(coevo_report_write_figure(ctx, report, 0, "svg", out));
    ck_assert_str_eq(coevo_output_data(out), figure("network"));
    assert_ok(coevo_report_write(ctx, report, "html", out));
    assert_has(coevo_output_data(out), "Screened with libcoevo 0.0.7");
    coevo_output_free(out);
}
END_TEST

static int32_t cancel(void *user, const char *stage, double fraction)
{
    (void)user, (void)stage, (void)fraction;
    return 1;
}

START_TEST(test_cancelling_and_the_memory_limit_give_no_report)
{
    make_screen(200, false);
    assert_ok(coevo_context_set(ctx, "max-memory", "1M"));
    assert_fails(coevo_report_compute(ctx, ranking, NULL, &report), COEVO_ERR_LIMIT, "report");
    assert_ok(coevo_context_set(ctx, "max-memory", "1G"));
    assert_ok(coevo_context_set_progress(ctx, cancel, NULL));
    assert_fails(coevo_report_compute(ctx, ranking, NULL, &report), COEVO_ERR_CANCELLED, "");
    ck_assert_ptr_null(report);
}
END_TEST

#define assert_refused(call) assert_fails(call, COEVO_ERR_ARGUMENT, "")

START_TEST(test_bad_arguments_are_refused)
{
    make_screen(3, false);
    assert_refused(coevo_report_compute(NULL, ranking, NULL, &report));
    assert_refused(coevo_report_compute(ctx, NULL, NULL, &report));
    assert_refused(coevo_report_compute(ctx, ranking, NULL, NULL));
    draw();
    coevo_output *out;
    assert_ok(coevo_output_open_memory(ctx, &out));
    int64_t count = coevo_report_figure_count(report);
    assert_refused(coevo_report_write(ctx, NULL, "html", out));
    assert_refused(coevo_report_write(ctx, report, NULL, out));
    assert_refused(coevo_report_write(ctx, report, "pdf", out));
    assert_refused(coevo_report_write(ctx, report, "html", NULL));
    assert_refused(coevo_report_write_figure(ctx, NULL, 0, "svg", out));
    assert_refused(coevo_report_write_figure(ctx, report, -1, "svg", out));
    assert_refused(coevo_report_write_figure(ctx, report, count, "svg", out));
    assert_refused(coevo_report_write_figure(ctx, report, 0, NULL, out));
    assert_refused(coevo_report_write_figure(ctx, report, 0, "png", out));
    assert_refused(coevo_report_write_figure(ctx, report, 0, "svg", NULL));
    assert_refused(coevo_report_write_folder(ctx, NULL, scratch_path("out")));
    assert_refused(coevo_report_write_folder(ctx, report, NULL));
    assert_refused(coevo_report_write_folder(ctx, report, ""));
    ck_assert_int_eq(coevo_output_size(out), 0);
    ck_assert_int_eq(coevo_report_figure_count(NULL), -1);
    ck_assert(!coevo_report_figure_name(NULL, 0) && !coevo_report_figure_name(report, -1) &&
              !coevo_report_figure_name(report, count));
    coevo_output_free(out);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_test(tests, test_network_marks_right_wrong_and_missed_pairs);
    tcase_add_test(tests, test_contact_maps_count_columns_from_one_and_mark_contacts);
    tcase_add_test(tests, test_missing_verdicts_and_scores_are_explained);
    tcase_add_test(tests, test_pairs_with_fewer_effective_sequences_than_columns_are_shallow);
    tcase_add_loop_test(tests, test_extreme_screens_draw_finite_figures, 0, 5);
    tcase_add_test(tests, test_large_screens_say_what_each_figure_leaves_out);
    tcase_add_test(tests, test_users_text_stays_text);
    tcase_add_test(tests, test_folder_loses_only_stale_figures);
    tcase_add_test(tests, test_report_outlives_its_ranking);
    tcase_add_test(tests, test_cancelling_and_the_memory_limit_give_no_report);
    tcase_add_test(tests, test_bad_arguments_are_refused);
}
