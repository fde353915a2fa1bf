/* test_allocation.c: fails each allocation of a simulation, a model and an evaluation in turn. */
#include "core/context.h"
#include "evaluation/helpers.h"
#include "support/allocation.h"

static const char rows[] = ">a\nWCHWM\n>b\nWCHYM\n";
static const char atoms[] = "ATOM      1  CA  TRP A   1       0.000   0.000   0.000\n"
                            "ATOM      2  CA  CYS A   2       3.800   0.000   0.000\n"
                            "ATOM      3  CA  GLY B   1       0.000   5.000   0.000\n";
static const char chains[] = "family\tchain\nP1\tA\n";
static const char pairs[] = "family_a\tcolumn_a\tfamily_b\tcolumn_b\tscore\nP1\t1\tP2\t1\t2\n";

static const char *folder;
static struct held {
    coevo_alignment *family, *sample;
    coevo_potts *models[3];
    coevo_output *output;
    coevo_structure *structure;
    coevo_simulation *simulation;
    coevo_truth *truth;
    coevo_evaluation *evaluation;
    coevo_table *tables[2];
} held;

static coevo_status use_models(void)
{
    static const double zeros[COEVO_STATES * COEVO_STATES];
    CV_TRY(coevo_potts_new(ctx, (int64_t[]){1, 1}, 2, zeros, 42, zeros, 441, &held.models[0]));
    CV_TRY(coevo_potts_fit(ctx, held.family, &held.models[1]));
    CV_TRY(coevo_output_open_memory(ctx, &held.output));
    CV_TRY(coevo_potts_write(ctx, held.models[1], "coevo", held.output));
    CV_TRY(coevo_potts_read_memory(ctx, coevo_output_data(held.output),
                                   coevo_output_size(held.output), &held.models[2]));
    CV_TRY(coevo_potts_write(ctx, held.models[2], "plmc", held.output));
    return coevo_potts_sample(ctx, held.models[0], 3, &held.sample);
}

static coevo_status simulate_from_template(void)
{
    CV_TRY(coevo_structure_read_memory(ctx, atoms, size_of(atoms), &held.structure));
    CV_TRY(coevo_structure_read_chains_memory(ctx, held.structure, chains, size_of(chains)));
    CV_TRY(coevo_simulation_compute_template(ctx, held.family, held.structure, &held.simulation));
    return coevo_truth_table(ctx, coevo_simulation_truth(held.simulation), "contacts",
                             &held.tables[0]);
}

static coevo_status simulate_and_save(void)
{
    CV_TRY(coevo_simulation_compute(ctx, &held.simulation));
    CV_TRY(coevo_simulation_family(ctx, held.simulation, 1, &held.sample));
    return coevo_simulation_save(ctx, held.simulation, folder);
}

static coevo_status evaluate_tables(void)
{
    int64_t size = size_of(pairs);
    CV_TRY(coevo_truth_read_memory(ctx, NULL, 0, pairs, size, &held.truth));
    CV_TRY(coevo_evaluation_compute_memory(ctx, pairs, size, pairs, size, held.truth,
                                           &held.evaluation));
    CV_TRY(coevo_evaluation_table(ctx, held.evaluation, "top-pairs", &held.tables[0]));
    return coevo_evaluation_table(ctx, held.evaluation, "between", &held.tables[1]);
}

static coevo_status (*const jobs[])(void) = {use_models, simulate_from_template, simulate_and_save,
                                             evaluate_tables};

static coevo_status run_job(const void *number)
{
    coevo_status status = jobs[*(const int *)number]();
    for (int index = 0; index < 3; index++)
        coevo_potts_free(held.models[index]);
    coevo_alignment_free(held.sample);
    coevo_output_free(held.output);
    coevo_structure_free(held.structure);
    coevo_simulation_free(held.simulation);
    coevo_truth_free(held.truth);
    coevo_evaluation_free(held.evaluation);
    coevo_table_free(held.tables[0]);
    coevo_table_free(held.tables[1]);
    held = (struct held){.family = held.family};
    return status;
}

START_TEST(test_each_failed_allocation_is_an_error)
{
    static const char *const settings[][2] = {
        {"threads", "1"},        {"max-memory", "1G"}, {"sequences", "6"}, {"proteins", "2"},
        {"protein-length", "5"}, {"paralogs", "2"},    {"max-passes", "2"}};
    for (size_t index = 0; index < sizeof settings / sizeof *settings; index++)
        assert_ok(coevo_context_set(ctx, settings[index][0], settings[index][1]));
    assert_ok(coevo_alignment_read_memory(ctx, "P1", rows, size_of(rows), &held.family));
    folder = scratch_path("ring");
    ck_assert_int_gt(fail_each_allocation(run_job, &_i, SHORTAGE_ONCE), 30);
    coevo_alignment_free(held.family);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_each_failed_allocation_is_an_error, 0,
                        sizeof jobs / sizeof *jobs);
}
