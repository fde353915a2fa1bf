/* covariance.c: weighted pair counts. Leaving out each column's commonest state makes rows sparse.
 */
#include "potts/gaussian/covariance.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <string.h>

struct counting {
    const struct cv_training *training;
    const struct cv_site *sites;
    struct cv_symmetric *matrix;
    double pseudocount;
    int32_t *present; /* rows x columns: each row's variables in rising order */
    double *means;    /* for each variable */
    double *counts;   /* for each slot, one row of the matrix */
};

static void assign_levels(const double *frequencies, struct cv_site *site)
{
    int commonest = 0;
    for (int state = 1; state < COEVO_STATES; state++)
        if (frequencies[state] > frequencies[commonest])
            commonest = state;
    int count = 0;
    for (int state = 0; state < COEVO_STATES; state++)
        if (frequencies[state] > 0 && state != commonest)
            site->level_of[state] = (uint8_t)count++;
    site->variables = count;
    site->levels = (int)cv_min(count + 2, COEVO_STATES);
    for (int state = 0; state < COEVO_STATES; state++) {
        if (state == commonest || frequencies[state] <= 0)
            site->level_of[state] = (uint8_t)(state == commonest ? count : count + 1);
        site->frequencies[site->level_of[state]] = frequencies[state];
    }
}

int64_t cv_sites_describe(const struct cv_training *training, struct cv_site *sites)
{
    int64_t columns = training->columns, variables = 0;
    memset(sites, 0, columns * sizeof *sites);
    for (int64_t row = 0; row < training->rows; row++) {
        double weight = training->weights[row] / training->effective_rows;
        for (int64_t column = 0; column < columns; column++)
            sites[column].frequencies[training->states[row * columns + column]] += weight;
    }
    for (int64_t column = 0; column < columns; column++) {
        struct cv_site site = {.first = variables};
        assign_levels(sites[column].frequencies, &site);
        sites[column] = site;
        variables += site.variables;
    }
    return variables;
}

static void list_variables(struct counting *counting)
{
    const struct cv_training *training = counting->training;
    for (int64_t row = 0; row < training->rows; row++) {
        int32_t *next = counting->present + row * training->columns;
        for (int64_t column = 0; column < training->columns; column++) {
            const struct cv_site *site = &counting->sites[column];
            int level = site->level_of[training->states[row * training->columns + column]];
            *next = (int32_t)(site->first + level);
            next += level < site->variables;
        }
    }
    for (int64_t column = 0; column < training->columns; column++) {
        const struct cv_site *site = &counting->sites[column];
        memcpy(counting->means + site->first, site->frequencies, site->variables * sizeof(double));
    }
}

static coevo_status fill_site(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)worker;
    const struct counting *counting = shared;
    const struct cv_training *training = counting->training;
    int64_t column = training->columns - 1 - index; /* the longest first */
    const struct cv_site *site = &counting->sites[column];
    int64_t length = site->first + site->variables;
    double *counts = counting->counts + slot * (COEVO_STATES - 1) * counting->matrix->order;
    memset(counts, 0, site->variables * length * sizeof *counts);
    for (int64_t row = 0; row < training->rows; row++) {
        int level = site->level_of[training->states[row * training->columns + column]];
        if (level >= site->variables)
            continue;
        double *sums = counts + level * length, weight = training->weights[row];
        const int32_t *variable = counting->present + row * training->columns;
        for (; *variable < site->first; variable++) /* the row's variable here ends it */
            sums[*variable] += weight;
    }
    double kept = 1 - counting->pseudocount, added = counting->pseudocount / COEVO_STATES;
    for (int level = 0; level < site->variables; level++) {
        double *sums = counts + level * length, mean = site->frequencies[level];
        double scale = kept / training->effective_rows;
        for (int64_t other = 0; other < length; other++)
            sums[other] = scale * sums[other] - kept * mean * counting->means[other];
        for (int64_t other = site->first; other < length; other++)
            sums[other] -= added / (site->variables + 1);
        sums[site->first + level] += kept * mean + added;
        cv_symmetric_set_row(counting->matrix, site->first + level, sums);
    }
    return COEVO_OK;
}

coevo_status cv_covariance_fill(coevo_context *ctx, const struct cv_training *training,
                                const struct cv_site *sites, struct cv_symmetric *matrix)
{
    struct counting counting = {.training = training,
                                .sites = sites,
                                .matrix = matrix,
                                .pseudocount = ctx->options.pseudocount};
    struct cv_tasks tasks = {.count = training->columns,
                             .run = fill_site,
                             .shared = &counting,
                             .max_slots = CV_COUNTING_SLOTS};
    int64_t scratch = cv_parallel_slots(ctx, &tasks) * (COEVO_STATES - 1) * matrix->order;
    counting.present = cv_alloc(ctx, training->rows * training->columns, sizeof(int32_t));
    counting.means = cv_alloc(ctx, matrix->order, sizeof(double));
    counting.counts = cv_alloc(ctx, scratch, sizeof(double));
    coevo_status status = COEVO_ERR_MEMORY;
    if (counting.present && counting.means && counting.counts) {
        list_variables(&counting);
        status = cv_parallel(ctx, &tasks);
    }
    free(counting.present);
    free(counting.means);
    free(counting.counts);
    return status;
}

double cv_covariance_memory(int64_t rows, int64_t columns, int64_t variables)
{
    return (double)rows * (double)columns * sizeof(int32_t) +
           (double)columns * sizeof(struct cv_site) +
           (double)variables * CV_COUNTING_SLOTS * COEVO_STATES * sizeof(double);
}
