/* problem.c: sorts the sites, numbers their states and recodes the rows. */
#include "potts/plm/problem.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "potts/plm/tour.h"
#include "potts/recipe.h"

static const double STIFF = 20; /* the mean row stiffness from which momentum pays for itself */

static void number_states(struct cv_site *site, const int32_t *counts)
{
    for (int state = 0; state < COEVO_STATES; state++) {
        site->seen += counts[state] > 0;
        for (int other = 0; other < COEVO_STATES; other++)
            if (counts[other] > counts[state] || (counts[other] == counts[state] && other < state))
                site->code_of[state]++;
        site->state_of[site->code_of[state]] = (uint8_t)state;
    }
}

static int compare_sites(const void *left, const void *right)
{
    const struct cv_site *a = left, *b = right;
    return a->seen != b->seen ? b->seen - a->seen : a->column - b->column;
}

bool cv_needs_momentum(int64_t rows, int64_t columns, double coupling_penalty)
{
    return (double)columns > STIFF * 2 * coupling_penalty * (double)rows;
}

/* A visit then costs by the rows and not by the columns; this is about where the two are equal.
 * Momentum is cheaper without couplings too. */
bool cv_is_shallow(int64_t rows, int64_t columns, double coupling_penalty)
{
    if (cv_needs_momentum(rows, columns, coupling_penalty))
        return rows <= cv_min(columns * 3 / 2, 1000 + columns * 2 / 3);
    return rows <= cv_min(columns, 500 + columns / 3);
}

coevo_status cv_problem_plan(coevo_context *ctx, const struct cv_training *training,
                             const uint8_t *allowed, struct cv_problem *problem)
{
    const struct cv_options *options = &ctx->options;
    int64_t count = training->columns;
    *problem = (struct cv_problem){
        .rows = training->rows,
        .site_count = count,
        .stride = (count + CV_CODE_PADDING - 1) / CV_CODE_PADDING * CV_CODE_PADDING,
        .allowed = allowed,
        .coupling_penalty = cv_recipe_coupling_penalty(options, training->effective_rows),
        .field_penalty = cv_recipe_field_penalty(options, training->effective_rows),
    };
    problem->shallow = !allowed && cv_is_shallow(training->rows, count, problem->coupling_penalty);
    if (count > UINT16_MAX)
        return cv_fail(
            ctx, COEVO_ERR_LIMIT,
            "a fit takes at most %d columns, and this has %lld; fit fewer families at once",
            UINT16_MAX, (long long)count);
    CV_TRY(cv_kernels_select(ctx, &problem->kernels));
    problem->stripe_count = (count + CV_STRIPE_SITES - 1) / CV_STRIPE_SITES;
    problem->sites = cv_alloc(ctx, count, sizeof *problem->sites);
    problem->first_feature = cv_alloc(ctx, count + 1, sizeof *problem->first_feature);
    if (!problem->sites || !problem->first_feature)
        return COEVO_ERR_MEMORY;
    for (int32_t column = 0; column < count; column++) {
        problem->sites[column].column = column;
        number_states(&problem->sites[column], training->counts + column * COEVO_STATES);
    }
    qsort(problem->sites, (size_t)count, sizeof *problem->sites, compare_sites);
    for (int64_t site = 0; site < count; site++)
        problem->first_feature[site + 1] = problem->first_feature[site] + problem->sites[site].seen;
    problem->features = problem->first_feature[count];
    return COEVO_OK;
}

static coevo_status count_row_matches(coevo_context *worker, void *shared, int64_t row, int slot)
{
    (void)worker;
    (void)slot;
    const struct cv_problem *problem = shared;
    struct cv_stripe stripe = cv_problem_stripe(problem, 0);
    problem->kernels->count_matches(&stripe, (int32_t)row, NULL, problem->rows,
                                    problem->matches + row * problem->rows);
    return COEVO_OK;
}

coevo_status cv_problem_encode(coevo_context *ctx, const struct cv_training *training,
                               struct cv_problem *problem)
{
    int64_t rows = problem->rows, count = problem->site_count;
    /* One row more, because a kernel may read 64 codes from any site. */
    problem->codes = cv_alloc(ctx, rows + 1, (size_t)problem->stride);
    problem->source_row = cv_alloc(ctx, rows, sizeof *problem->source_row);
    problem->row_scales = cv_alloc(ctx, rows, sizeof *problem->row_scales);
    if (!problem->codes || !problem->source_row || !problem->row_scales)
        return COEVO_ERR_MEMORY;
    CV_TRY(cv_tour(ctx, training->states, rows, count, problem->source_row));
    const struct cv_site *sites = problem->sites;
    for (int64_t row = 0; row < rows; row++) {
        const uint8_t *states = training->states + problem->source_row[row] * count;
        uint8_t *codes = problem->codes + row * problem->stride;
        for (int64_t site = 0; site < count; site++)
            codes[site] = sites[site].code_of[states[sites[site].column]];
        problem->row_scales[row] =
            (float)(training->weights[problem->source_row[row]] /
                    (2 * problem->coupling_penalty * training->effective_rows));
    }
    if (!problem->shallow)
        return COEVO_OK;
    problem->matches = cv_alloc(ctx, rows * rows + CV_MATCHES_PADDING, sizeof *problem->matches);
    if (!problem->matches)
        return COEVO_ERR_MEMORY;
    return cv_parallel(
        ctx, &(struct cv_tasks){.count = rows, .run = count_row_matches, .shared = problem});
}

void cv_problem_free(struct cv_problem *problem)
{
    free(problem->sites);
    free(problem->first_feature);
    free(problem->codes);
    free(problem->source_row);
    free(problem->row_scales);
    free(problem->matches);
}

struct cv_stripe cv_problem_stripe(const struct cv_problem *problem, int64_t index)
{
    int64_t first_site = index * CV_STRIPE_SITES;
    return (struct cv_stripe){
        .rows = problem->rows,
        .sites = problem->site_count,
        .stride = problem->stride,
        .codes = problem->codes,
        .first_feature = problem->first_feature,
        .row_scales = problem->row_scales,
        .matches = problem->matches,
        .first_site = first_site,
        .classes = (int)cv_min((problem->sites[first_site].seen + 1) & ~1, CV_MAX_CLASSES),
        .masked = problem->allowed != NULL,
        .field_scale = (float)(problem->coupling_penalty / problem->field_penalty),
    };
}
