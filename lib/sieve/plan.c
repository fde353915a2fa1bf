/* plan.c: what a sieve would cost. The rates are those of docs/scale.md. */
#include "core/table_rows.h"
#include "sieve/selection.h"

#include <math.h>

static const double SECONDS_PER_SKETCHED_RESIDUE = 1.5e-7;

static double multiply_adds_per_second(const struct cv_sieve_kernels *kernels)
{
    return strcmp(kernels->name, "avx512") == 0     ? 2e11
           : strcmp(kernels->name, "portable") == 0 ? 6e9
           : strcmp(kernels->name, "neon") == 0     ? 2e10
                                                    : 6e10;
}

/* Adds half of each pair's time to each of its families, and gives how many cannot be judged. */
static int64_t time_pairs(const coevo_sieve *sieve, const struct cv_sieve_selection *selection,
                          double rate, double *seconds)
{
    int64_t unjudged = 0;
    for (int64_t family = selection->first; family < selection->end; family++) {
        struct cv_family_range partners = cv_partners_of(selection, family);
        for (int64_t partner = partners.first; partner < partners.end; partner++) {
            bool judged = cv_shared_genomes(sieve, family, partner) >= selection->fewest_shared;
            double cells = (double)(cv_padded_columns(sieve->families[family].columns) *
                                    cv_padded_columns(sieve->families[partner].columns));
            double half =
                judged * cv_usual_products * cells * (double)sieve->genome_count / rate / 2;
            seconds[family] += half;
            seconds[partner] += half;
            unjudged += !judged;
        }
    }
    return unjudged;
}

static void note_totals(coevo_context *ctx, const coevo_sieve *sieve,
                        const struct cv_sieve_selection *selection, int64_t unjudged,
                        double seconds)
{
    double memory = fmax(cv_kinship_memory(sieve->genome_count) + cv_sketch_task_memory(sieve),
                         cv_least_sifting_memory(sieve, selection));
    bool hours = seconds >= 7200;
    cv_note(ctx,
            "the sieve would score %lld pairs on %lld genomes, and keep %lld; %lld more cannot be "
            "judged. It takes about %.*f core-%s, %.0f MB of disk, and at least %.0f MB of memory "
            "beside the alignments",
            (long long)(selection->count - unjudged), (long long)sieve->genome_count,
            (long long)cv_min(selection->keep, selection->count - unjudged), (long long)unjudged,
            hours, hours ? seconds / 3600 : ceil(seconds), hours ? "hours" : "seconds",
            ceil(((double)sieve->sketches_size + CV_SCORE_BYTES * (double)selection->all) / 1e6),
            ceil(memory / 1e6));
}

static coevo_status make_plan(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                              const struct cv_genomes *genomes, const coevo_sieve *sieve,
                              coevo_table **plan)
{
    static const struct cv_column columns[] = {{"family", CV_TEXT},
                                               {"sequences", CV_INTEGER},
                                               {"columns", CV_INTEGER},
                                               {"genomes", CV_INTEGER},
                                               {"sketch_bytes", CV_INTEGER},
                                               {"core_seconds", CV_REAL},
                                               {"note", CV_TEXT},
                                               {0}};
    struct cv_sieve_selection selection;
    CV_TRY(cv_sieve_select(ctx, sieve, &selection));
    double *seconds = cv_alloc(ctx, sieve->family_count, sizeof *seconds), total = 0;
    if (!seconds)
        return COEVO_ERR_MEMORY;
    int64_t unjudged = time_pairs(sieve, &selection, multiply_adds_per_second(kernels), seconds);
    struct cv_rows rows;
    cv_rows_start(ctx, columns, sieve->family_count, &rows);
    for (int64_t index = 0; index < sieve->family_count; index++) {
        const struct cv_sieved_family *family = &sieve->families[index];
        seconds[index] +=
            SECONDS_PER_SKETCHED_RESIDUE * (double)(family->columns * sieve->genome_count);
        total += seconds[index];
        cv_rows_text(&rows, family->name);
        cv_rows_number(&rows, (double)genomes->families[index]->rows);
        cv_rows_number(&rows, (double)family->columns);
        cv_rows_number(&rows, (double)family->genomes);
        cv_rows_number(&rows, (double)cv_family_bytes(sieve, index));
        cv_rows_number(&rows, seconds[index]);
        cv_rows_text(&rows, family->genomes < selection.fewest_shared ? "too few genomes to judge"
                            : genomes->paralogs[index] > 0            ? "has paralogs"
                                                                      : "");
    }
    free(seconds);
    CV_TRY(cv_rows_finish(&rows, plan));
    note_totals(ctx, sieve, &selection, unjudged, total);
    return COEVO_OK;
}

coevo_status coevo_sieve_plan(coevo_context *ctx, const coevo_alignment *const *families,
                              int64_t count, coevo_table **plan)
{
    CV_CLEAR(plan);
    CV_REQUIRE(ctx, families && plan);
    CV_REQUIRE_RANGE(ctx, count, 2, INT32_MAX);
    const struct cv_sieve_kernels *kernels;
    CV_TRY(cv_sieve_kernels_select(ctx, &kernels));
    struct cv_genomes genomes;
    coevo_sieve *sieve = NULL;
    coevo_status status = cv_find_genomes(ctx, families, count, &genomes);
    if (status == COEVO_OK)
        status = cv_thin_genomes(ctx, kernels, &genomes);
    if (status == COEVO_OK)
        status = cv_sieve_describe(ctx, &genomes, 0, &sieve);
    if (status == COEVO_OK)
        status = make_plan(ctx, kernels, &genomes, sieve, plan);
    coevo_sieve_free(sieve);
    cv_genomes_free(&genomes);
    return status;
}
