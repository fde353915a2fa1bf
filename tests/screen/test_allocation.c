/* test_allocation.c: fails each allocation of the main job in turn, once and then for good. */
#include "core/context.h"
#include "support/allocation.h"
#include "toy.h"

#include <unistd.h>

enum { FAMILIES = 3, ROWS = 10 };

/* Everything that a job may hold when it fails. */
struct held {
    coevo_families *families;
    coevo_pair_list *list;
    coevo_matching *matching;
    coevo_alignment *joined;
    coevo_scores *scores;
    coevo_ranking *rankings[3];
    coevo_truth *truth;
    coevo_report *report;
    coevo_table *table;
    coevo_output *output;
};

static const char *paths[FAMILIES], *folder, *store, *store_set_aside;

static coevo_status screen_into_folder(struct held *held)
{
    CV_TRY(coevo_ranking_compute(ctx, coevo_families_alignments(held->families), FAMILIES, NULL,
                                 folder, &held->rankings[0]));
    CV_TRY(coevo_ranking_contacts(ctx, held->rankings[0], 0, &held->table));
    CV_TRY(coevo_ranking_write(ctx, held->rankings[0], "graphml", held->output));
    return coevo_ranking_write(ctx, held->rankings[0], "json", held->output);
}

static coevo_status plan_screen_and_merge(struct held *held)
{
    static const char list[] = "family_a,family_b\nA,B\n";
    const coevo_alignment *const *all = coevo_families_alignments(held->families);
    CV_TRY(coevo_pair_list_read_memory(ctx, list, sizeof list - 1, &held->list));
    CV_TRY(coevo_ranking_plan(ctx, all, FAMILIES, held->list, NULL, &held->table));
    CV_TRY(coevo_ranking_compute(ctx, all, FAMILIES, held->list, NULL, &held->rankings[0]));
    CV_TRY(coevo_ranking_write(ctx, held->rankings[0], "store", held->output));
    CV_TRY(coevo_ranking_read_memory(ctx, coevo_output_data(held->output),
                                     coevo_output_size(held->output), &held->rankings[1]));
    return coevo_ranking_merge(ctx, (const coevo_ranking *const *)&held->rankings[1], 1, NULL,
                               &held->rankings[2]);
}

static int32_t cancel_before_ranking(void *user, const char *stage, double fraction)
{
    (void)user;
    (void)fraction;
    return strcmp(stage, "ranking") == 0;
}

static coevo_status break_off_look_and_reuse(struct held *held)
{
    const coevo_alignment *const *all = coevo_families_alignments(held->families);
    coevo_context_set_progress(ctx, cancel_before_ranking, NULL);
    coevo_status status = coevo_ranking_compute(ctx, all, 2, NULL, folder, &held->rankings[0]);
    coevo_context_set_progress(ctx, NULL, NULL);
    if (status != COEVO_ERR_CANCELLED)
        return status;
    CV_TRY(coevo_ranking_read_partial(ctx, folder, &held->rankings[0]));
    ctx->options.reuse = folder;
    status = coevo_ranking_compute(ctx, all, 2, NULL, NULL, &held->rankings[1]);
    ctx->options.reuse = "";
    return status;
}

static coevo_status use_first_release(struct held *held)
{
#define STORED TEST_SOURCE_DIR "/screen/store/stored/format-1/"
    CV_TRY(coevo_ranking_read_partial(ctx, STORED "unfinished", &held->rankings[0]));
    coevo_ranking_free(held->rankings[0]);
    CV_TRY(coevo_ranking_read(ctx, STORED "shard-1", &held->rankings[0]));
    CV_TRY(coevo_ranking_read(ctx, STORED "shard-2", &held->rankings[1]));
    CV_TRY(coevo_ranking_merge(ctx, (const coevo_ranking *const *)held->rankings, 2, folder,
                               &held->rankings[2]));
    coevo_ranking_free(held->rankings[0]);
    return coevo_ranking_compute(ctx, coevo_families_alignments(held->families), 2, NULL, folder,
                                 &held->rankings[0]);
}

static coevo_status match_score_and_export(struct held *held)
{
    static const char *const formats[] = {"tsv",     "csv",  "plmc",    "evcouplings",
                                          "ccmpred", "casp", "chimerax"};
    CV_TRY(coevo_matching_new(ctx, coevo_families_alignments(held->families), 2, &held->matching));
    CV_TRY(coevo_matching_join(ctx, held->matching, &held->joined));
    CV_TRY(coevo_scores_compute(ctx, held->joined, &held->scores));
    for (size_t index = 0; index < sizeof formats / sizeof *formats; index++)
        CV_TRY(coevo_scores_write(ctx, held->scores, formats[index], held->output));
    return COEVO_OK;
}

static coevo_status screen_and_draw(struct held *held)
{
    static const char contacts[] = "family_a,column_a,family_b,column_b\nA,1,B,1\n";
    CV_TRY(coevo_ranking_compute(ctx, coevo_families_alignments(held->families), FAMILIES, NULL,
                                 NULL, &held->rankings[0]));
    CV_TRY(coevo_truth_read_memory(ctx, NULL, 0, contacts, sizeof contacts - 1, &held->truth));
    CV_TRY(coevo_report_compute(ctx, held->rankings[0], held->truth, &held->report));
    return coevo_report_write_folder(ctx, held->report, folder);
}

static const struct scenario {
    coevo_status (*job)(struct held *held);
    const char *option, *value;
} scenarios[] = {
    {screen_into_folder, "threads", "1"},
    {plan_screen_and_merge, "threads", "2"},
    {plan_screen_and_merge, "strategy", "combined"},
    {break_off_look_and_reuse, "threads", "1"},
    {use_first_release, "on-change", "recompute"},
    {match_score_and_export, "threads", "2"},
    {match_score_and_export, "method", "gaussian"},
    {match_score_and_export, "match", "coevolution"},
    {screen_and_draw, "contact-maps", "1"},
};

static coevo_status run_scenario(const void *argument)
{
    const struct scenario *scenario = argument;
    struct held held = {0};
    unlink(store);
    unlink(store_set_aside);
    coevo_status status = coevo_families_read(ctx, paths, FAMILIES, &held.families);
    if (status == COEVO_OK)
        status = coevo_output_open_memory(ctx, &held.output);
    if (status == COEVO_OK)
        status = scenario->job(&held);
    coevo_families_free(held.families);
    coevo_pair_list_free(held.list);
    coevo_matching_free(held.matching);
    coevo_alignment_free(held.joined);
    coevo_scores_free(held.scores);
    for (int index = 0; index < 3; index++)
        coevo_ranking_free(held.rankings[index]);
    coevo_truth_free(held.truth);
    coevo_report_free(held.report);
    coevo_table_free(held.table);
    coevo_output_free(held.output);
    return status;
}

/* Four species with three rows each. */
static void paralog_fasta(int index, char *text)
{
    struct cv_random random = cv_random_stream((uint64_t)index, 0);
    for (int row = 0; row < 12; row++) {
        text += sprintf(text, ">r%d [Genus species%d]\n", row, row / 3);
        for (int column = 0; column < 8; column++)
            *text++ = "ACDE"[cv_random_below(&random, 4)];
        text += sprintf(text, "\n");
    }
}

START_TEST(test_each_failed_allocation_is_an_error_without_a_leak)
{
    const struct scenario *scenario = &scenarios[_i / 2];
    for (int index = 0; index < FAMILIES; index++) {
        char text[TOY_TEXT_BYTES];
        if (strcmp(scenario->value, "coevolution") == 0)
            paralog_fasta(index, text);
        else
            toy_fasta(index, 0, ROWS, text);
        paths[index] = scratch_file((char[]){(char)('A' + index), '.', 'f', 'a', 0}, text);
    }
    folder = scratch_path("out");
    store_set_aside = scratch_path("out/recipe-1/screen.store");
    store = scratch_path("out/screen.store");
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    assert_ok(coevo_context_set(ctx, "max-passes", "2"));
    assert_ok(coevo_context_set(ctx, "max-memory", "1G"));
    assert_ok(coevo_context_set(ctx, scenario->option, scenario->value));

    enum shortage shortage = _i % 2 ? SHORTAGE_LASTING : SHORTAGE_ONCE;
    ck_assert_int_gt(fail_each_allocation(run_scenario, scenario, shortage), 50);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_each_failed_allocation_is_an_error_without_a_leak, 0,
                        2 * sizeof scenarios / sizeof *scenarios);
}
