/* energy.c: the energies of an alignment's rows: E(x) = -sum_i h_i(x_i) - sum_{i<j} J_ij(x_i, x_j).
 */
#include "potts/model/model.h"

#include "core/memory.h"
#include "core/parallel.h"

/* Enough rows to pay for bringing a block into the cache. */
enum { ROWS_PER_TASK = 512 };

struct job {
    const coevo_potts *potts;
    const coevo_alignment *alignment;
    const struct cv_family *first, *second; /* in column order; NULL for the whole energy */
    double *energies;
};

static bool holds(const struct cv_family *family, int64_t column)
{
    return column >= family->first_column && column < family->first_column + family->columns;
}

static coevo_status sum_rows(coevo_context *ctx, void *shared, int64_t task, int slot)
{
    (void)slot;
    const struct job *job = shared;
    const coevo_potts *potts = job->potts;
    int64_t columns = potts->layout.columns, start = task * ROWS_PER_TASK;
    int64_t rows = cv_min(ROWS_PER_TASK, job->alignment->rows - start);
    const uint8_t *states = job->alignment->states + start * columns;
    double *energies = job->energies + start;
    for (int64_t row = 0; row < rows; row++) {
        energies[row] = 0;
        for (int64_t column = 0; !job->first && column < columns; column++)
            energies[row] -= potts->fields[column * COEVO_STATES + states[row * columns + column]];
    }
    for (int64_t index = 0; index < potts->pair_count; index++) {
        struct cv_column_pair pair = potts->pairs[index];
        if (index % 4096 == 0)
            CV_TRY(cv_poll(ctx));
        if (job->first && !(holds(job->first, pair.i) && holds(job->second, pair.j)))
            continue;
        const double *block = potts->blocks + index * CV_BLOCK;
        for (int64_t row = 0; row < rows; row++) {
            const uint8_t *x = states + row * columns;
            energies[row] -= block[x[pair.i] * COEVO_STATES + x[pair.j]];
        }
    }
    return COEVO_OK;
}

static coevo_status run(coevo_context *ctx, struct job *job)
{
    if (job->alignment->columns != job->potts->layout.columns)
        return cv_fail(ctx, COEVO_ERR_DATA,
                       "the alignment has %lld columns but the model has %lld; give rows that are "
                       "aligned like those of the fit",
                       (long long)job->alignment->columns, (long long)job->potts->layout.columns);
    int64_t count = (job->alignment->rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
    struct cv_tasks tasks = {.stage = "energies", .count = count, .run = sum_rows, .shared = job};
    return cv_parallel(ctx, &tasks);
}

coevo_status coevo_potts_energies(coevo_context *ctx, const coevo_potts *potts,
                                  const coevo_alignment *alignment, double *energies, int64_t count)
{
    CV_REQUIRE(ctx, potts && alignment && energies);
    CV_REQUIRE_COUNT(ctx, count, alignment->rows);
    return run(ctx, &(struct job){potts, alignment, NULL, NULL, energies});
}

coevo_status coevo_potts_energies_between(coevo_context *ctx, const coevo_potts *potts,
                                          const coevo_alignment *alignment, int64_t family_a,
                                          int64_t family_b, double *energies, int64_t count)
{
    CV_REQUIRE(ctx, potts && alignment && energies);
    CV_REQUIRE_COUNT(ctx, count, alignment->rows);
    CV_REQUIRE_RANGE(ctx, family_a, 0, potts->layout.family_count - 1);
    CV_REQUIRE_RANGE(ctx, family_b, 0, potts->layout.family_count - 1);
    if (family_a == family_b)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "an interface lies between two families; give two different ones");
    int64_t first = cv_min(family_a, family_b), last = cv_max(family_a, family_b);
    const struct cv_family *families = potts->layout.families;
    return run(ctx, &(struct job){potts, alignment, &families[first], &families[last], energies});
}
