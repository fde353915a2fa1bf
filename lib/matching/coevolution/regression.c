/* regression.c: ridge regression of each row on the others, in its dual form.
 *
 *   G(x, y) = 1 + exp(-DECAY d(x, y) / mean d)      the Gram matrix; d counts differing columns
 *   M = (G + RIDGE I)^-1
 *   w(x) = M G(., x)                                for a sequence that is not among the rows
 *   w(i)_j = -M_ij / M_ii, w(i)_i = 0               for row i, predicted without itself
 *
 * Only the direction of w is used. See Rasmussen and Williams, Gaussian Processes for Machine
 * Learning (2006), on prediction and on leaving one out.
 */
#include "matching/coevolution/regression.h"

#include "alignment/alignment.h"
#include "core/memory.h"
#include "potts/gaussian/blas.h"
#include "potts/gaussian/symmetric.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

enum { STRIP = 256, MOST_SLOTS = 16, VECTOR = 16, LONGEST_RUN = 240, LEVELS = 256 };

/* Similarity is exp(-DECAY * distance / mean distance); RIDGE is the noise beside it. */
static const double DECAY = 2.3;
static const float RIDGE = 3;

/* Residues of one kind count as half a difference. The order is that of COEVO_ALPHABET. */
static const char KINDS[] = "scnnfsbibiinpnbssiff-";

struct job {
    const struct cv_regression *regression;
    const uint8_t *codes;
    int64_t rows;
    struct cv_coefficients *coefficients;
    float *scratch;
    float factors[LEVELS]; /* by nearness */
};

static int64_t code_length(int64_t columns)
{
    return (2 * columns + VECTOR - 1) / VECTOR * VECTOR;
}

/* A code is a row's states and then their kinds. */
static uint8_t *encode(coevo_context *ctx, const uint8_t *states, int64_t rows, int64_t columns)
{
    uint8_t *codes = cv_alloc(ctx, rows, code_length(columns));
    for (int64_t row = 0; codes && row < rows; row++) {
        uint8_t *code = codes + row * code_length(columns);
        memcpy(code, states + row * columns, columns);
        for (int64_t column = 0; column < columns; column++)
            code[columns + column] = (uint8_t)KINDS[code[column]];
    }
    return codes;
}

/* Counts in bytes, which compilers turn into vector code. */
static int64_t distance(const uint8_t *one, const uint8_t *other, int64_t length)
{
    int64_t total = 0;
    for (int64_t start = 0; start < length; start += LONGEST_RUN) {
        uint8_t count = 0;
        for (int64_t k = start, end = cv_min(length, start + LONGEST_RUN); k < end; k++)
            count = (uint8_t)(count + (one[k] != other[k]));
        total += count;
    }
    return total;
}

/* Over the first `length` bytes of the codes. */
static double mean_distance(const struct cv_regression *regression, int64_t length)
{
    double total = 0, rows = (double)regression->rows;
    for (int64_t k = 0; k < length; k++) {
        int64_t counts[UINT8_MAX + 1] = {0}, equal = 0;
        for (int64_t row = 0; row < regression->rows; row++)
            equal +=
                2 * counts[regression->codes[row * code_length(regression->columns) + k]]++ + 1;
        total += 1 - (double)equal / (rows * rows);
    }
    return fmax(total, 1);
}

static void fill_gram_row(const struct cv_regression *regression, const uint8_t *code,
                          int64_t count, float *gram)
{
    int64_t length = code_length(regression->columns);
    for (int64_t row = 0; row < count; row++)
        gram[row] =
            (float)regression->gram_at[distance(code, regression->codes + row * length, length)];
}

static coevo_status fill_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker, (void)slot;
    const struct job *job = shared;
    const struct cv_regression *regression = job->regression;
    int64_t length = code_length(regression->columns);
    double per_difference = LEVELS / regression->mean_code_distance;
    for (int64_t row = strip * STRIP; row < cv_min(job->rows, (strip + 1) * STRIP); row++) {
        float *entries = job->coefficients->values + row * job->coefficients->stride;
        for (int64_t other = 0; other <= row; other++) {
            int64_t apart =
                distance(job->codes + row * length, job->codes + other * length, length);
            entries[other] = (float)regression->gram_at[apart];
            regression->levels[row * job->rows + other] =
                (uint8_t)cv_min(LEVELS - 1, (int64_t)((double)apart * per_difference));
        }
        entries[row] += RIDGE;
    }
    return COEVO_OK;
}

static void find_scales(const struct job *job, int64_t first, int64_t count)
{
    for (int64_t row = first; row < first + count; row++) {
        const float *values = job->coefficients->values + row * job->coefficients->stride;
        float square = cblas_sdot((int)job->regression->rows, values, 1, values, 1);
        job->coefficients->scales[row] = square > 0 ? 1 / sqrtf(square) : 0;
    }
}

/* Completes a strip of rows from the lower triangle, and takes out their diagonal. */
static coevo_status mirror_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker, (void)slot;
    const struct job *job = shared;
    float *values = job->coefficients->values;
    uint8_t *levels = job->regression->levels;
    int64_t first = strip * STRIP, end = cv_min(job->rows, first + STRIP);
    int64_t stride = job->coefficients->stride;
    for (int64_t column = first; column < job->rows; column++)
        for (int64_t row = first; row < cv_min(end, column); row++) {
            values[row * stride + column] = values[column * stride + row];
            levels[row * job->rows + column] = levels[column * job->rows + row];
        }
    for (int64_t row = first; row < end; row++) {
        job->regression->diagonal[row] = values[row * stride + row];
        values[row * stride + row] = 0;
    }
    find_scales(job, first, end - first);
    return COEVO_OK;
}

static struct cv_tasks strips_of(struct job *job, cv_task_fn run)
{
    return (struct cv_tasks){.count = (job->rows + STRIP - 1) / STRIP,
                             .run = run,
                             .shared = job,
                             .max_slots = MOST_SLOTS};
}

double cv_regression_memory(int64_t rows, int64_t columns)
{
    return cv_symmetric_memory(rows, false) +
           (double)rows *
               ((double)(rows + code_length(columns)) + MOST_SLOTS * STRIP * sizeof(float));
}

coevo_status cv_regression_init(coevo_context *ctx, const uint8_t *states, int64_t rows,
                                int64_t columns, struct cv_regression *regression)
{
    *regression = (struct cv_regression){.rows = rows, .columns = columns};
    regression->codes = encode(ctx, states, rows, columns);
    regression->gram_at = cv_alloc(ctx, 2 * columns + 1, sizeof(double));
    regression->levels = cv_alloc_aligned(ctx, rows * rows, 1);
    regression->diagonal = cv_alloc(ctx, rows, sizeof(float));
    regression->own.scales = cv_alloc(ctx, rows, sizeof(float));
    if (!regression->codes || !regression->gram_at || !regression->levels ||
        !regression->diagonal || !regression->own.scales)
        return COEVO_ERR_MEMORY;
    regression->mean_distance = mean_distance(regression, columns);
    double mean = regression->mean_code_distance = mean_distance(regression, 2 * columns);
    for (int64_t k = 0; k <= 2 * columns; k++) /* the constant lets the regression fit a mean */
        regression->gram_at[k] = 1 + exp(-DECAY * (double)k / mean);

    struct cv_symmetric matrix;
    CV_TRY(cv_symmetric_init(ctx, rows, false, &matrix));
    regression->own.values = matrix.values;
    regression->own.stride = matrix.stride;
    struct job job = {.regression = regression,
                      .codes = regression->codes,
                      .rows = rows,
                      .coefficients = &regression->own};
    struct cv_tasks fill = strips_of(&job, fill_strip), mirror = strips_of(&job, mirror_strip);
    CV_TRY(cv_parallel(ctx, &fill));
    CV_TRY(cv_symmetric_sweep(ctx, &matrix, NULL));
    return cv_parallel_blas(ctx, &mirror);
}

void cv_regression_free(struct cv_regression *regression)
{
    free(regression->codes);
    free(regression->gram_at);
    free(regression->levels);
    free(regression->diagonal);
    cv_coefficients_free(&regression->own);
}

static coevo_status downweight_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker, (void)slot;
    const struct job *job = shared;
    for (int64_t row = strip * STRIP; row < cv_min(job->rows, (strip + 1) * STRIP); row++) {
        float *values = job->coefficients->values + row * job->coefficients->stride;
        const uint8_t *levels = job->regression->levels + row * job->rows;
        for (int64_t other = 0; other < job->rows; other++)
            values[other] *= job->factors[levels[other]];
        find_scales(job, row, 1);
    }
    return COEVO_OK;
}

coevo_status cv_regression_downweight(coevo_context *ctx, struct cv_regression *regression,
                                      double power)
{
    if (power == regression->power)
        return COEVO_OK;
    struct job job = {
        .regression = regression, .rows = regression->rows, .coefficients = &regression->own};
    for (int level = 0; level < LEVELS; level++)
        job.factors[level] = (float)pow((level + 1.0) / LEVELS, power - regression->power);
    regression->power = power;
    struct cv_tasks tasks = strips_of(&job, downweight_strip);
    return cv_parallel_blas(ctx, &tasks);
}

/* The regression holds the negated inverse. */
static coevo_status predict_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker;
    const struct job *job = shared;
    const struct cv_regression *regression = job->regression;
    int64_t first = strip * STRIP, count = cv_min(STRIP, job->rows - first),
            size = regression->rows;
    float *gram = job->scratch + slot * STRIP * size;
    float *values = job->coefficients->values + first * size;
    for (int64_t row = 0; row < count; row++) {
        fill_gram_row(regression, job->codes + (first + row) * code_length(regression->columns),
                      size, gram + row * size);
        for (int64_t k = 0; k < size; k++)
            values[row * size + k] = gram[row * size + k] * regression->diagonal[k];
    }
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)count, (int)size, (int)size, -1,
                gram, (int)size, regression->own.values, (int)regression->own.stride, -1, values,
                (int)size);
    find_scales(job, first, count);
    return COEVO_OK;
}

coevo_status cv_regression_predict(coevo_context *ctx, const struct cv_regression *regression,
                                   const uint8_t *states, int64_t rows,
                                   struct cv_coefficients *coefficients)
{
    uint8_t *codes = encode(ctx, states, rows, regression->columns);
    struct job job = {
        .regression = regression, .codes = codes, .rows = rows, .coefficients = coefficients};
    struct cv_tasks tasks = strips_of(&job, predict_strip);
    coefficients->stride = regression->rows;
    coefficients->values = cv_alloc(ctx, rows * regression->rows, sizeof(float));
    coefficients->scales = cv_alloc(ctx, rows, sizeof(float));
    job.scratch =
        cv_alloc(ctx, cv_parallel_slots(ctx, &tasks) * STRIP * regression->rows, sizeof(float));
    coevo_status status = codes && coefficients->values && coefficients->scales && job.scratch
                              ? cv_parallel_blas(ctx, &tasks)
                              : COEVO_ERR_MEMORY;
    free(codes);
    free(job.scratch);
    return status;
}

void cv_coefficients_free(struct cv_coefficients *coefficients)
{
    free(coefficients->values);
    free(coefficients->scales);
}
