/* kernel.c: similarities between rows, and their regularised inverse. */
#include "matching/coevolution/kernel.h"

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
    const struct cv_kernel *kernel;
    const uint8_t *codes;
    int64_t rows;
    struct cv_places *places;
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
static double mean_distance(const struct cv_kernel *kernel, int64_t length)
{
    double total = 0, rows = (double)kernel->rows;
    for (int64_t k = 0; k < length; k++) {
        int64_t counts[UINT8_MAX + 1] = {0}, equal = 0;
        for (int64_t row = 0; row < kernel->rows; row++)
            equal += 2 * counts[kernel->codes[row * code_length(kernel->columns) + k]]++ + 1;
        total += 1 - (double)equal / (rows * rows);
    }
    return fmax(total, 1);
}

static void find_similarities(const struct cv_kernel *kernel, const uint8_t *code, int64_t count,
                              float *similarities)
{
    int64_t length = code_length(kernel->columns);
    for (int64_t row = 0; row < count; row++)
        similarities[row] =
            (float)kernel->similarities[distance(code, kernel->codes + row * length, length)];
}

static coevo_status fill_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker, (void)slot;
    const struct job *job = shared;
    const struct cv_kernel *kernel = job->kernel;
    int64_t length = code_length(kernel->columns);
    double per_difference = LEVELS / kernel->mean_code_distance;
    for (int64_t row = strip * STRIP; row < cv_min(job->rows, (strip + 1) * STRIP); row++) {
        float *entries = job->places->weights + row * job->places->stride;
        for (int64_t other = 0; other <= row; other++) {
            int64_t apart =
                distance(job->codes + row * length, job->codes + other * length, length);
            entries[other] = (float)kernel->similarities[apart];
            kernel->levels[row * job->rows + other] =
                (uint8_t)cv_min(LEVELS - 1, (int64_t)((double)apart * per_difference));
        }
        entries[row] += RIDGE;
    }
    return COEVO_OK;
}

static void find_scales(const struct job *job, int64_t first, int64_t count)
{
    for (int64_t row = first; row < first + count; row++) {
        const float *weights = job->places->weights + row * job->places->stride;
        float square = cblas_sdot((int)job->kernel->rows, weights, 1, weights, 1);
        job->places->scales[row] = square > 0 ? 1 / sqrtf(square) : 0;
    }
}

/* Completes a strip of rows from the lower triangle, and takes out their diagonal. */
static coevo_status mirror_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker, (void)slot;
    const struct job *job = shared;
    float *weights = job->places->weights;
    uint8_t *levels = job->kernel->levels;
    int64_t first = strip * STRIP, end = cv_min(job->rows, first + STRIP);
    int64_t stride = job->places->stride;
    for (int64_t column = first; column < job->rows; column++)
        for (int64_t row = first; row < cv_min(end, column); row++) {
            weights[row * stride + column] = weights[column * stride + row];
            levels[row * job->rows + column] = levels[column * job->rows + row];
        }
    for (int64_t row = first; row < end; row++) {
        job->kernel->diagonal[row] = weights[row * stride + row];
        weights[row * stride + row] = 0;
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

double cv_kernel_memory(int64_t rows, int64_t columns)
{
    return cv_symmetric_memory(rows, false) +
           (double)rows *
               ((double)(rows + code_length(columns)) + MOST_SLOTS * STRIP * sizeof(float));
}

coevo_status cv_kernel_init(coevo_context *ctx, const uint8_t *states, int64_t rows,
                            int64_t columns, struct cv_kernel *kernel)
{
    *kernel = (struct cv_kernel){.rows = rows, .columns = columns};
    kernel->codes = encode(ctx, states, rows, columns);
    kernel->similarities = cv_alloc(ctx, 2 * columns + 1, sizeof(double));
    kernel->levels = cv_alloc_aligned(ctx, rows * rows, 1);
    kernel->diagonal = cv_alloc(ctx, rows, sizeof(float));
    kernel->own.scales = cv_alloc(ctx, rows, sizeof(float));
    if (!kernel->codes || !kernel->similarities || !kernel->levels || !kernel->diagonal ||
        !kernel->own.scales)
        return COEVO_ERR_MEMORY;
    kernel->mean_distance = mean_distance(kernel, columns);
    double mean = kernel->mean_code_distance = mean_distance(kernel, 2 * columns);
    for (int64_t k = 0; k <= 2 * columns; k++) /* the constant lets the regression fit a mean */
        kernel->similarities[k] = 1 + exp(-DECAY * (double)k / mean);

    struct cv_symmetric matrix;
    CV_TRY(cv_symmetric_init(ctx, rows, false, &matrix));
    kernel->own.weights = matrix.values;
    kernel->own.stride = matrix.stride;
    struct job job = {
        .kernel = kernel, .codes = kernel->codes, .rows = rows, .places = &kernel->own};
    struct cv_tasks fill = strips_of(&job, fill_strip), mirror = strips_of(&job, mirror_strip);
    CV_TRY(cv_parallel(ctx, &fill));
    CV_TRY(cv_symmetric_sweep(ctx, &matrix, NULL));
    return cv_parallel_blas(ctx, &mirror);
}

void cv_kernel_free(struct cv_kernel *kernel)
{
    free(kernel->codes);
    free(kernel->similarities);
    free(kernel->levels);
    free(kernel->diagonal);
    cv_places_free(&kernel->own);
}

static coevo_status muffle_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker, (void)slot;
    const struct job *job = shared;
    for (int64_t row = strip * STRIP; row < cv_min(job->rows, (strip + 1) * STRIP); row++) {
        float *weights = job->places->weights + row * job->places->stride;
        const uint8_t *levels = job->kernel->levels + row * job->rows;
        for (int64_t other = 0; other < job->rows; other++)
            weights[other] *= job->factors[levels[other]];
        find_scales(job, row, 1);
    }
    return COEVO_OK;
}

coevo_status cv_kernel_muffle(coevo_context *ctx, struct cv_kernel *kernel, double power)
{
    if (power == kernel->muffling)
        return COEVO_OK;
    struct job job = {.kernel = kernel, .rows = kernel->rows, .places = &kernel->own};
    for (int level = 0; level < LEVELS; level++)
        job.factors[level] = (float)pow((level + 1.0) / LEVELS, power - kernel->muffling);
    kernel->muffling = power;
    struct cv_tasks tasks = strips_of(&job, muffle_strip);
    return cv_parallel_blas(ctx, &tasks);
}

/* The kernel holds the negated inverse. */
static coevo_status place_strip(coevo_context *worker, void *shared, int64_t strip, int slot)
{
    (void)worker;
    const struct job *job = shared;
    const struct cv_kernel *kernel = job->kernel;
    int64_t first = strip * STRIP, count = cv_min(STRIP, job->rows - first), size = kernel->rows;
    float *similarities = job->scratch + slot * STRIP * size;
    float *weights = job->places->weights + first * size;
    for (int64_t row = 0; row < count; row++) {
        find_similarities(kernel, job->codes + (first + row) * code_length(kernel->columns), size,
                          similarities + row * size);
        for (int64_t k = 0; k < size; k++)
            weights[row * size + k] = similarities[row * size + k] * kernel->diagonal[k];
    }
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)count, (int)size, (int)size, -1,
                similarities, (int)size, kernel->own.weights, (int)kernel->own.stride, -1, weights,
                (int)size);
    find_scales(job, first, count);
    return COEVO_OK;
}

coevo_status cv_kernel_place(coevo_context *ctx, const struct cv_kernel *kernel,
                             const uint8_t *states, int64_t rows, struct cv_places *places)
{
    uint8_t *codes = encode(ctx, states, rows, kernel->columns);
    struct job job = {.kernel = kernel, .codes = codes, .rows = rows, .places = places};
    struct cv_tasks tasks = strips_of(&job, place_strip);
    places->stride = kernel->rows;
    places->weights = cv_alloc(ctx, rows * kernel->rows, sizeof(float));
    places->scales = cv_alloc(ctx, rows, sizeof(float));
    job.scratch =
        cv_alloc(ctx, cv_parallel_slots(ctx, &tasks) * STRIP * kernel->rows, sizeof(float));
    coevo_status status = codes && places->weights && places->scales && job.scratch
                              ? cv_parallel_blas(ctx, &tasks)
                              : COEVO_ERR_MEMORY;
    free(codes);
    free(job.scratch);
    return status;
}

void cv_places_free(struct cv_places *places)
{
    free(places->weights);
    free(places->scales);
}
