/* Every allocation of an export fails in turn. */
#include "screen/toy.h"
#include "support/allocation.h"

struct export_job {
    const coevo_ranking *ranking;
    const char *format, *folder;
};

static coevo_status export_best(const void *argument)
{
    const struct export_job *job = argument;
    coevo_table *jobs;
    coevo_status status =
        coevo_folding_export(ctx, job->ranking, NULL, 0, 1, job->format, job->folder, &jobs);
    coevo_table_free(jobs);
    return status;
}

START_TEST(test_an_export_fails_cleanly)
{
    static const char *const formats[] = {"colabfold", "alphafold3", "boltz"};
    assert_ok(coevo_context_set(ctx, "max-memory", "1G"));
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    const char *paths[2];
    for (int index = 0; index < 2; index++) {
        char text[TOY_TEXT_BYTES];
        toy_fasta(index, index, 20, text);
        paths[index] = scratch_file(index ? "B.fasta" : "A.fasta", text);
    }
    coevo_families *families;
    coevo_ranking *ranking;
    assert_ok(coevo_families_read(ctx, paths, 2, &families));
    assert_ok(
        coevo_ranking_compute(ctx, coevo_families_alignments(families), 2, NULL, NULL, &ranking));
    assert_ok(coevo_context_set(ctx, "restraints", _i == 2 ? "0" : "none"));
    fail_each_allocation(export_best,
                         &(struct export_job){ranking, formats[_i], scratch_path("jobs")},
                         SHORTAGE_ONCE);
    coevo_ranking_free(ranking);
    coevo_families_free(families);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_an_export_fails_cleanly, 0, 3);
}
