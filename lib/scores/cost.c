/* cost.c: with n rows, L columns, and the states s and changes c of struct cv_variety, the default
 * fit takes
 *
 *   seconds = a L^2 + exp k . (1, x, y, x^2, x y, y^2, ln s/L, ln c/L)
 *
 * where x = ln n/2000 and y = ln L/400. The first term is the work on each pair of columns, which
 * few rows do not lessen.
 *
 * The constants are least squares fits to the 90 samples of `bench/cost.py --seed 0 --samples 90`.
 * Outside their range, the second term is taken to grow with n and with L^2.
 */
#include "scores/cost.h"

#include "core/machine.h"
#include "core/random.h"
#include "potts/gaussian/gaussian.h"
#include "potts/plm/plm.h"
#include "scores/contacts/contacts.h"

#include <math.h>

static const double COEFFICIENTS[] = {-2.105, 1.238, 1.761, -0.078, 0.216, 0.024, 0.998, 0.229};
static const double SECONDS_A_CELL = 9.7e-7;

/* The paper's penalty is weaker than the default's where the rows are few, and so slower. */
static const double PAPER_FACTOR = 1.39, PAPER_POWER = -0.19;

/* For each tenth of the tolerance, with few rows and with many. */
static const double FEW_ROWS = 450, FEW_ROWS_DECADE = 1.18, MANY_ROWS_DECADE = 1.52;

/* The Gaussian method's seconds for each s^3, n L^2 and L^2. */
static const double INVERSION = 2.1e-11, COVARIANCE = 1.1e-9, SCORING = 1.9e-7;

enum { SAMPLED_ROWS = 200 };

/* The made-up fit, and its time on the processor of the constants. */
enum { PROBE_ROWS = 600, PROBE_COLUMNS = 96, PROBE_REPEATS = 3 };
static const double PROBE_SECONDS = 0.04;

static double summary_bytes(int64_t columns)
{
    return CV_MEASURES * sizeof(float) * (double)cv_pairs_of(columns);
}

double cv_scoring_memory(int64_t columns)
{
    double matrices = 3 * sizeof(float) * (double)columns * (double)columns;
    return summary_bytes(columns) + matrices + cv_prediction_memory(columns);
}

double cv_scores_memory(const coevo_context *ctx, int64_t rows, int64_t columns)
{
    bool gaussian = ctx->options.method == CV_METHOD_GAUSSIAN;
    double fit = gaussian ? cv_gaussian_memory(rows, columns) : cv_plm_memory(ctx, rows, columns);
    /* The fit's memory is freed before the scoring starts. */
    return fmax(summary_bytes(columns) + fit,
                cv_scoring_memory(columns) + (double)rows * (double)columns);
}

struct cv_variety cv_variety_of(const coevo_alignment *alignment)
{
    struct cv_variety variety = {.columns = (double)alignment->columns};
    int64_t sampled = cv_min(alignment->rows, SAMPLED_ROWS);
    for (int64_t column = 0; column < alignment->columns; column++) {
        int counts[COEVO_STATES] = {0}, most = 0;
        for (int64_t sample = 0; sample < sampled; sample++) {
            int64_t row = sample * alignment->rows / sampled;
            int count = ++counts[alignment->states[row * alignment->columns + column]];
            variety.states += count == 1;
            most = count > most ? count : most;
        }
        variety.changes += 1 - most / (double)cv_max(sampled, 1);
    }
    return variety;
}

static double within(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

static double default_seconds(double rows, struct cv_variety variety)
{
    double columns = variety.columns;
    double usual_rows = within(rows, 150, 20000), usual_columns = within(columns, 80, 1500);
    double x = log(usual_rows / 2000), y = log(usual_columns / 400), sum = 0;
    double terms[] = {1,
                      x,
                      y,
                      x * x,
                      x * y,
                      y * y,
                      log(within(variety.states / columns, 3, 21)),
                      log(within(variety.changes / columns, 0.1, 0.8))};
    for (size_t at = 0; at < sizeof terms / sizeof *terms; at++)
        sum += COEFFICIENTS[at] * terms[at];
    return SECONDS_A_CELL * columns * columns +
           exp(sum) * rows / usual_rows * pow(columns / usual_columns, 2);
}

double cv_scores_seconds(const coevo_context *ctx, int64_t rows, struct cv_variety variety)
{
    double count = (double)rows, cells = variety.columns * variety.columns;
    if (ctx->options.method == CV_METHOD_GAUSSIAN)
        return INVERSION * pow(variety.states, 3) + (COVARIANCE * count + SCORING) * cells;
    struct cv_options normal = ctx->options;
    normal.tolerance = CV_TOLERANCE_NORMAL;
    double decades = log10(cv_recipe_tolerance(&normal) / cv_recipe_tolerance(&ctx->options));
    double seconds = default_seconds(count, variety) *
                     pow(count < FEW_ROWS ? FEW_ROWS_DECADE : MANY_ROWS_DECADE, decades);
    if (cv_recipe_is_published(&ctx->options))
        seconds *= PAPER_FACTOR * pow(within(count, 150, 20000) / 2000, PAPER_POWER);
    return seconds;
}

/* Each row is an earlier one with a fifth of its columns drawn anew. */
static void make_probe(uint8_t *states)
{
    struct cv_random random = cv_random_stream(0, 0);
    for (int64_t row = 1; row < PROBE_ROWS; row++) {
        const uint8_t *parent = states + cv_random_below(&random, row) * PROBE_COLUMNS;
        for (int column = 0; column < PROBE_COLUMNS; column++)
            states[row * PROBE_COLUMNS + column] = cv_random_below(&random, 5)
                                                       ? parent[column]
                                                       : (uint8_t)cv_random_below(&random, CV_GAP);
    }
}

static coevo_status time_probe(coevo_context *ctx, const uint8_t *states, double *seconds)
{
    struct cv_training training;
    coevo_status status = cv_training_prepare(ctx, states, PROBE_ROWS, PROBE_COLUMNS, &training);
    for (int repeat = 0; status == COEVO_OK && repeat < PROBE_REPEATS; repeat++) {
        struct cv_fit_summary summary;
        double start = cv_thread_seconds();
        status = cv_summarise_fit(ctx, &training, &summary);
        *seconds = fmin(*seconds, cv_thread_seconds() - start);
        cv_fit_summary_free(&summary);
    }
    cv_training_free(&training);
    return status;
}

coevo_status cv_measure_slowness(coevo_context *ctx, double seconds, double *slowness)
{
    *slowness = 1;
    if (seconds < PROBE_SECONDS / 2)
        return COEVO_OK;
    uint8_t *states = cv_alloc(ctx, PROBE_ROWS, PROBE_COLUMNS);
    if (!states)
        return COEVO_ERR_MEMORY;
    make_probe(states);
    coevo_context child;
    cv_child_init(&child, ctx);
    cv_options_reset(&child.options);
    child.options.kernel = ctx->options.kernel;
    child.options.threads = 1;
    double taken = INFINITY;
    coevo_status status = cv_child_result(ctx, &child, time_probe(&child, states, &taken));
    free(states);
    *slowness = taken / PROBE_SECONDS;
    return status;
}
