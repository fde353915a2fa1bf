/* test_fit.c: every kernel's fit against a plain double-precision one. */
#include "potts/each_kernel.h"
#include "potts/plm/kept_norms.h"
#include "potts/plm/problem.h"
#include "potts/plm/reference.h"
#include "potts/recipe.h"
#include "potts/rows.h"

static const struct shape {
    int64_t rows, columns;
    double coupling_penalty, field_penalty;
    bool masked;
} shapes[] = {
    {150, 7, 0.02, 0.04, false}, /* more rows than features: the couplings are kept */
    {30, 18, 0.03, 0.02, false}, /* fewer: they are rebuilt from the duals */
    {14, 18, 0.03, 0.02, false}, /* shallow: the logits come from the duals too */
    {260, 5, 0.02, 0.04, true},  /* several batches */
    {12, 9, 0.01, 0.02, false},  /* stiff: with momentum */
    {40, 8, 0.02, 0.02, true},   {1, 3, 0.05, 0.05, false},
};

struct result {
    float *norms, *fields, *couplings;
    struct cv_plm_outcome outcome;
};

static struct result fit(const struct cv_training *training, const uint8_t *allowed)
{
    size_t columns = (size_t)training->columns;
    struct result result = {.norms =
                                calloc(columns * (columns + Q + columns * QQ / 2), sizeof(float))};
    ck_assert_ptr_nonnull(result.norms);
    result.fields = result.norms + columns * columns;
    result.couplings = result.fields + columns * Q;
    struct cv_plm_request request = {.allowed = allowed,
                                     .visit = keep_norm,
                                     .user = &(struct kept_norms){training->columns, result.norms},
                                     .fields = result.fields,
                                     .couplings = result.couplings};
    assert_ok(cv_plm_fit(ctx, training, &request, &result.outcome));
    return result;
}

static struct cv_training prepare(uint64_t seed, int64_t rows, int64_t columns)
{
    struct cv_training training;
    uint8_t *states = related_rows(seed, rows, columns);
    assert_ok(cv_training_prepare(ctx, states, rows, columns, &training));
    free(states);
    return training;
}

static double largest_difference(const float *a, const float *b, int count)
{
    double largest = 0;
    for (int at = 0; at < count; at++)
        largest = fmax(largest, isfinite(a[at] - b[at]) ? fabsf(a[at] - b[at]) : INFINITY);
    return largest;
}

static void check_couplings(const struct result *result, const double *sites, int64_t columns)
{
    int64_t size = columns * QQ + Q;
    const float *found = result->couplings;
    for (int64_t i = 0; i < columns; i++)
        for (int64_t j = i + 1; j < columns; j++, found += QQ) {
            double block[QQ], error = 0;
            average_block(sites + i * size, sites + j * size, i, j, block);
            for (int at = 0; at < QQ; at++)
                error += pow(found[at] - block[at], 2);
            ck_assert_double_lt(sqrt(error), 3e-4);
            ck_assert_double_eq_tol(result->norms[i * columns + j], norm_without_gap(block), 2e-4);
            ck_assert(result->norms[i * columns + j] == result->norms[j * columns + i]);
        }
}

static double coupling(const struct result *result, int64_t columns, int64_t i, int64_t j, int a,
                       int b)
{
    if (i > j)
        return coupling(result, columns, j, i, b, a);
    return i == j ? 0
                  : result->couplings[(i * (2 * columns - i - 1) / 2 + j - i - 1) * QQ + a * Q + b];
}

/* The joined model gives each site the mean logits that its own fit had. */
static void check_fields(const struct result *result, const double *sites,
                         struct site_problem problem)
{
    const struct cv_training *training = problem.training;
    int64_t columns = training->columns;
    for (int64_t i = 0; i < columns; i++) {
        double excess[Q] = {0}, logits[Q];
        for (int64_t m = 0; m < training->rows; m++) {
            const uint8_t *row = training->states + m * columns;
            site_logits(&problem, sites + i * (columns * QQ + Q), row, logits);
            for (int a = 0; a < Q; a++) {
                double logit = result->fields[i * Q + a];
                for (int64_t j = 0; j < columns; j++)
                    logit += coupling(result, columns, i, j, a, row[j]);
                excess[a] += (logit - logits[a]) * training->weights[m] / training->effective_rows;
            }
        }
        for (int a = 0; a < Q; a++)
            ck_assert_double_eq_tol(excess[a], 0, 1e-3);
    }
}

START_TEST(every_kernel_reaches_the_optimum)
{
    struct shape shape = shapes[_i];
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    assert_ok(coevo_context_set_number(ctx, "coupling-penalty", shape.coupling_penalty));
    assert_ok(coevo_context_set_number(ctx, "field-penalty", shape.field_penalty));
    struct cv_training training = prepare((uint64_t)_i, shape.rows, shape.columns);
    uint8_t mask[18 * 18];
    for (int64_t at = 0; at < shape.columns * shape.columns; at++)
        mask[at] = (at / shape.columns + at % shape.columns) % 3 != 0;
    struct site_problem problem = {&training, shape.masked ? mask : NULL, 0, shape.coupling_penalty,
                                   shape.field_penalty};
    double *sites = fit_all_sites(problem);

    int tested = 0;
    for (int choice = 0; choice < KERNEL_CHOICES; choice++)
        if (use_kernel(choice)) {
            struct result result = fit(&training, problem.allowed);
            ck_assert(result.outcome.converged);
            check_couplings(&result, sites, shape.columns);
            check_fields(&result, sites, problem);
            free(result.norms);
            tested++;
        }

    ck_assert_int_gt(tested, 0);
    free(sites);
    cv_training_free(&training);
}
END_TEST

/* Every row repeated many times is the same problem, with more rows than features. */
START_TEST(couplings_rebuilt_in_panels_equal_those_kept)
{
    enum { ROWS = 20, COLUMNS = 140, COPIES = 90 };
    assert_ok(coevo_context_set(ctx, "theta", "0"));
    assert_ok(coevo_context_set(ctx, "duplicates", "keep"));
    assert_ok(coevo_context_set(ctx, "coupling-penalty", "0.3"));
    assert_ok(coevo_context_set(ctx, "field-penalty", "0.3"));
    assert_ok(coevo_context_set(ctx, "tolerance", "0.0001"));
    struct cv_training few = prepare(7, ROWS, COLUMNS), many;
    uint8_t *states = malloc(COPIES * ROWS * COLUMNS);
    ck_assert_ptr_nonnull(states);
    for (int copy = 0; copy < COPIES; copy++)
        memcpy(states + copy * ROWS * COLUMNS, few.states, ROWS * COLUMNS);
    assert_ok(cv_training_prepare(ctx, states, COPIES * ROWS, COLUMNS, &many));
    struct result rebuilt = fit(&few, NULL), kept = fit(&many, NULL);
    double worst = 0, largest = 0;
    for (int at = 0; at < COLUMNS * COLUMNS; at++) {
        worst = fmax(worst, fabsf(rebuilt.norms[at] - kept.norms[at]));
        largest = fmax(largest, kept.norms[at]);
    }
    ck_assert_double_lt(worst, 3e-4);
    ck_assert_double_gt(largest, 0.02);
    free(rebuilt.norms);
    free(kept.norms);
    free(states);
    cv_training_free(&few);
    cv_training_free(&many);
}
END_TEST

/* A mask that allows everything is the same problem, but is never shallow. */
START_TEST(a_shallow_fit_equals_one_through_the_couplings)
{
    enum { ROWS = 130, COLUMNS = 135 };
    assert_ok(coevo_context_set(ctx, "preset", _i ? "paper" : "default"));
    struct cv_training training = prepare(8, ROWS, COLUMNS);
    ck_assert(cv_is_shallow(training.rows, COLUMNS, INFINITY));
    static uint8_t everything[COLUMNS * COLUMNS];
    memset(everything, 1, sizeof everything);
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    struct result tight = fit(&training, everything);
    assert_ok(coevo_context_set(ctx, "tolerance", _i ? "tight" : "0.001"));
    for (int choice = 0; choice < KERNEL_CHOICES; choice++)
        if (use_kernel(choice)) {
            struct result shallow = fit(&training, NULL);
            ck_assert(shallow.outcome.converged);
            ck_assert_double_lt(largest_difference(shallow.norms, tight.norms, COLUMNS * COLUMNS),
                                _i ? 2e-4 : 0.002);
            ck_assert_double_lt(largest_difference(shallow.fields, tight.fields, COLUMNS * Q),
                                0.05);
            free(shallow.norms);
        }
    free(tight.norms);
    cv_training_free(&training);
}
END_TEST

/* At these tolerances the logits are read in 16 bits to the end. The rule only estimates the
 * error, which may be twice the tolerance. */
START_TEST(a_normal_fit_is_near_a_tight_one)
{
    enum { ROWS = 500, COLUMNS = 150 };
    assert_ok(coevo_context_set(ctx, "preset", _i ? "paper" : "default"));
    struct cv_training training = prepare(9, ROWS, COLUMNS);
    assert_ok(coevo_context_set(ctx, "tolerance", "tight"));
    struct result tight = fit(&training, NULL);
    assert_ok(coevo_context_set(ctx, "tolerance", "normal"));
    for (int choice = 0; choice < KERNEL_CHOICES; choice++)
        if (use_kernel(choice)) {
            struct result normal = fit(&training, NULL);
            ck_assert_int_lt(normal.outcome.passes, tight.outcome.passes);
            ck_assert_double_lt(largest_difference(normal.norms, tight.norms, COLUMNS * COLUMNS),
                                2 * cv_recipe_tolerance(&ctx->options));
            free(normal.norms);
        }
    free(tight.norms);
    cv_training_free(&training);
}
END_TEST

START_TEST(threads_and_memory_limit_change_no_byte)
{
    struct cv_training training = prepare(3, _i ? 700 : 60, 40);
    assert_ok(coevo_context_set(ctx, "threads", "1"));
    struct result one = fit(&training, NULL);
    assert_ok(coevo_context_set(ctx, "threads", "3"));
    struct result three = fit(&training, NULL);
    assert_ok(coevo_context_set_number(ctx, "max-memory", cv_plm_memory(ctx, training.rows, 40)));
    struct result limited = fit(&training, NULL);
    size_t size = (40 * 40 + 40 * Q + 20 * 39 * QQ) * sizeof(float);
    ck_assert(memcmp((void *)one.norms, (void *)three.norms, size) == 0);
    ck_assert(memcmp((void *)one.norms, (void *)limited.norms, size) == 0);

    assert_ok(coevo_context_set(ctx, "max-memory", "100K"));
    assert_fails(cv_plm_fit(ctx, &training, &(struct cv_plm_request){0}, &one.outcome),
                 COEVO_ERR_LIMIT, "M of memory");
    free(one.norms);
    free(three.norms);
    free(limited.norms);
    cv_training_free(&training);
}
END_TEST

START_TEST(a_fit_that_gives_up_says_so)
{
    struct cv_training training = prepare(4, 100, 20);
    assert_ok(coevo_context_set(ctx, "max-passes", "2"));
    struct result result = fit(&training, NULL);
    ck_assert(!result.outcome.converged);
    ck_assert_ptr_nonnull(strstr(logged(), "did not converge"));
    free(result.norms);
    cv_training_free(&training);
}
END_TEST

START_TEST(extreme_penalties_give_finite_norms)
{
    static const char *const penalties[][2] = {
        {"1e-8", "1e-8"}, {"1e-8", "1000"}, {"1000", "1e-8"}, {"1000", "1000"}, {"1e-4", "0.01"}};
    assert_ok(coevo_context_set(ctx, "coupling-penalty", penalties[_i % 5][0]));
    assert_ok(coevo_context_set(ctx, "field-penalty", penalties[_i % 5][1]));
    assert_ok(coevo_context_set(ctx, "max-passes", "100"));
    struct cv_training training = prepare(5, _i < 5 ? 50 : 20, 12);
    struct result result = fit(&training, NULL);
    for (int at = 0; at < 12 * 12; at++)
        ck_assert(isfinite(result.norms[at]));
    ck_assert(result.outcome.converged || strstr(logged(), "did not converge"));
    free(result.norms);
    cv_training_free(&training);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kernel_reaches_the_optimum, 0, sizeof shapes / sizeof *shapes);
    tcase_add_test(tests, couplings_rebuilt_in_panels_equal_those_kept);
    tcase_add_loop_test(tests, a_shallow_fit_equals_one_through_the_couplings, 0, 2);
    tcase_add_loop_test(tests, a_normal_fit_is_near_a_tight_one, 0, 2);
    tcase_add_loop_test(tests, threads_and_memory_limit_change_no_byte, 0, 2);
    tcase_add_test(tests, a_fit_that_gives_up_says_so);
    tcase_add_loop_test(tests, extreme_penalties_give_finite_norms, 0, 10);
}
