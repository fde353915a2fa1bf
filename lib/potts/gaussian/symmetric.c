/* symmetric.c: inversion by the sweep operator (Goodnight 1979, Am Stat 33:149), in square tiles.
 *
 * Sweeping tile k, with A_kk = L L' and W = A_.k L^-T, takes W W' from the other tiles and leaves
 * W L^-1 in column k and -A_kk^-1 on the diagonal. After every tile the matrix is -A^-1. That
 * costs the same n^3 as a Cholesky inversion, but each step is one large product, cut into strips
 * that do not depend on the thread count.
 */
#include "potts/gaussian/symmetric.h"

#include "core/memory.h"
#include "potts/gaussian/blas.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { TILE = 256, LINE = 16 };

struct sweep {
    struct cv_symmetric *matrix;
    struct cv_symmetric panel;  /* W: a row of TILE entries for each row of the matrix */
    struct cv_symmetric factor; /* L^-1 */
    int64_t tiles, pivot;
};

static size_t entry_size(bool wide)
{
    return wide ? sizeof(double) : sizeof(float);
}

/* An odd number of cache lines, so that a column does not crowd into a few cache sets. */
static int64_t stride_for(int64_t order)
{
    return ((order + LINE - 1) / LINE | 1) * LINE;
}

static void *at(const struct cv_symmetric *matrix, int64_t row, int64_t column)
{
    return (char *)matrix->values + (row * matrix->stride + column) * entry_size(matrix->wide);
}

double cv_symmetric_memory(int64_t order, bool wide)
{
    double entries = (double)order * (double)stride_for(order) + (double)(order + TILE) * TILE;
    return entries * (double)entry_size(wide);
}

coevo_status cv_symmetric_init(coevo_context *ctx, int64_t order, bool wide,
                               struct cv_symmetric *matrix)
{
    *matrix = (struct cv_symmetric){.order = order, .stride = stride_for(order), .wide = wide};
    matrix->values = cv_alloc_aligned(ctx, cv_max(1, order * matrix->stride), entry_size(wide));
    return matrix->values ? COEVO_OK : COEVO_ERR_MEMORY;
}

void cv_symmetric_set_row(struct cv_symmetric *matrix, int64_t row, const double *values)
{
    if (matrix->wide) {
        memcpy(at(matrix, row, 0), values, (row + 1) * sizeof *values);
        return;
    }
    float *entries = at(matrix, row, 0);
    for (int64_t column = 0; column <= row; column++)
        entries[column] = (float)values[column];
}

void cv_symmetric_get_row(const struct cv_symmetric *matrix, int64_t row, int64_t count,
                          double *values)
{
    if (matrix->wide) {
        memcpy(values, at(matrix, row, 0), count * sizeof *values);
        return;
    }
    const float *entries = at(matrix, row, 0);
    for (int64_t column = 0; column < count; column++)
        values[column] = entries[column];
}

static int tile_size(const struct sweep *sweep, int64_t tile)
{
    return (int)cv_min(TILE, sweep->matrix->order - tile * TILE);
}

/* Copies rows x columns entries, transposed if `turn`. */
static void copy(bool wide, bool turn, int rows, int columns, const void *from, int64_t from_stride,
                 void *to, int64_t to_stride)
{
    enum CBLAS_TRANSPOSE how = turn ? CblasTrans : CblasNoTrans;
    if (wide)
        cblas_domatcopy(CblasRowMajor, how, rows, columns, 1, from, (int)from_stride, to,
                        (int)to_stride);
    else
        cblas_somatcopy(CblasRowMajor, how, rows, columns, 1, from, (int)from_stride, to,
                        (int)to_stride);
}

/* LAPACK works in columns, so it sees our lower triangle as an upper one. */
static bool invert_factor(bool wide, int size, void *tile, int stride)
{
    const int layout = LAPACK_COL_MAJOR;
    if (wide)
        return LAPACKE_dpotrf_work(layout, 'U', size, tile, stride) == 0 &&
               LAPACKE_dtrtri_work(layout, 'U', 'N', size, tile, stride) == 0;
    return LAPACKE_spotrf_work(layout, 'U', size, tile, stride) == 0 &&
           LAPACKE_strtri_work(layout, 'U', 'N', size, tile, stride) == 0;
}

static coevo_status factor_pivot(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)index, (void)slot;
    const struct sweep *sweep = shared;
    const struct cv_symmetric *matrix = sweep->matrix;
    int size = tile_size(sweep, sweep->pivot);
    int64_t first = sweep->pivot * TILE;
    size_t entry = entry_size(matrix->wide);
    memset(sweep->factor.values, 0, entry * TILE * TILE);
    for (int row = 0; row < size; row++)
        memcpy(at(&sweep->factor, row, 0), at(matrix, first + row, first), (row + 1) * entry);
    if (!invert_factor(matrix->wide, size, sweep->factor.values, TILE))
        return cv_fail(worker, COEVO_ERR_DATA,
                       "the covariance cannot be inverted; try a larger `pseudocount`");
    return COEVO_OK;
}

/* Multiplies rows, from the right, by L^-1 or by its transpose. */
static void apply_factor(const struct sweep *sweep, enum CBLAS_TRANSPOSE how, int rows,
                         void *values, int64_t stride)
{
    int size = tile_size(sweep, sweep->pivot);
    if (sweep->factor.wide)
        cblas_dtrmm(CblasRowMajor, CblasRight, CblasLower, how, CblasNonUnit, rows, size, 1,
                    sweep->factor.values, TILE, values, (int)stride);
    else
        cblas_strmm(CblasRowMajor, CblasRight, CblasLower, how, CblasNonUnit, rows, size, 1,
                    sweep->factor.values, TILE, values, (int)stride);
}

static void finish_pivot(const struct sweep *sweep)
{
    const struct cv_symmetric *matrix = sweep->matrix;
    int size = tile_size(sweep, sweep->pivot);
    void *tile = at(matrix, sweep->pivot * TILE, sweep->pivot * TILE);
    if (matrix->wide)
        cblas_dsyrk(CblasRowMajor, CblasLower, CblasTrans, size, size, -1, sweep->factor.values,
                    TILE, 0, tile, (int)matrix->stride);
    else
        cblas_ssyrk(CblasRowMajor, CblasLower, CblasTrans, size, size, -1, sweep->factor.values,
                    TILE, 0, tile, (int)matrix->stride);
}

/* Fills one tile of W and finishes that tile of the pivot's column. */
static coevo_status sweep_column(coevo_context *worker, void *shared, int64_t tile, int slot)
{
    (void)worker, (void)slot;
    const struct sweep *sweep = shared;
    const struct cv_symmetric *matrix = sweep->matrix;
    int64_t first = tile * TILE, pivot = sweep->pivot * TILE, stride = matrix->stride;
    int rows = tile_size(sweep, tile), size = tile_size(sweep, sweep->pivot);
    void *panel = at(&sweep->panel, first, 0);
    if (tile == sweep->pivot) {
        finish_pivot(sweep);
    } else if (tile > sweep->pivot) {
        void *column = at(matrix, first, pivot);
        apply_factor(sweep, CblasTrans, rows, column, stride);
        copy(matrix->wide, false, rows, size, column, stride, panel, TILE);
        apply_factor(sweep, CblasNoTrans, rows, column, stride);
    } else {
        void *row = at(matrix, pivot, first);
        copy(matrix->wide, true, size, rows, row, stride, panel, TILE);
        apply_factor(sweep, CblasTrans, rows, panel, TILE);
        if (matrix->wide)
            cblas_dgemm(CblasRowMajor, CblasTrans, CblasTrans, size, rows, size, 1,
                        sweep->factor.values, TILE, panel, TILE, 0, row, (int)stride);
        else
            cblas_sgemm(CblasRowMajor, CblasTrans, CblasTrans, size, rows, size, 1,
                        sweep->factor.values, TILE, panel, TILE, 0, row, (int)stride);
    }
    return COEVO_OK;
}

/* Takes W W' from one strip of rows, in the columns from tile `from` up to tile `to`. */
static void subtract_product(const struct sweep *sweep, int64_t tile, int64_t from, int64_t to)
{
    if (from >= to)
        return;
    const struct cv_symmetric *matrix = sweep->matrix;
    int rows = tile_size(sweep, tile), size = tile_size(sweep, sweep->pivot);
    int columns = (int)((to - from) * TILE), stride = (int)matrix->stride;
    const void *left = at(&sweep->panel, tile * TILE, 0);
    const void *right = at(&sweep->panel, from * TILE, 0);
    void *strip = at(matrix, tile * TILE, from * TILE);
    if (matrix->wide)
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, rows, columns, size, -1, left, TILE,
                    right, TILE, 1, strip, stride);
    else
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, rows, columns, size, -1, left, TILE,
                    right, TILE, 1, strip, stride);
}

static coevo_status sweep_strip(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)worker, (void)slot;
    const struct sweep *sweep = shared;
    const struct cv_symmetric *matrix = sweep->matrix;
    int64_t tile = sweep->tiles - 1 - index; /* the longest first */
    if (tile == sweep->pivot)
        return COEVO_OK;
    subtract_product(sweep, tile, 0, cv_min(tile, sweep->pivot));
    subtract_product(sweep, tile, sweep->pivot + 1, tile);
    int rows = tile_size(sweep, tile), size = tile_size(sweep, sweep->pivot);
    const void *panel = at(&sweep->panel, tile * TILE, 0);
    void *diagonal = at(matrix, tile * TILE, tile * TILE);
    if (matrix->wide)
        cblas_dsyrk(CblasRowMajor, CblasLower, CblasNoTrans, rows, size, -1, panel, TILE, 1,
                    diagonal, (int)matrix->stride);
    else
        cblas_ssyrk(CblasRowMajor, CblasLower, CblasNoTrans, rows, size, -1, panel, TILE, 1,
                    diagonal, (int)matrix->stride);
    return COEVO_OK;
}

static coevo_status run(coevo_context *ctx, struct sweep *sweep, cv_task_fn task, int64_t count)
{
    return cv_parallel_blas(ctx, &(struct cv_tasks){.count = count, .run = task, .shared = sweep});
}

static coevo_status sweep_all(coevo_context *ctx, struct sweep *sweep, const char *stage)
{
    for (; sweep->pivot < sweep->tiles; sweep->pivot++) {
        if (stage)
            CV_TRY(cv_progress(ctx, stage, (double)sweep->pivot / (double)sweep->tiles));
        CV_TRY(run(ctx, sweep, factor_pivot, 1));
        CV_TRY(run(ctx, sweep, sweep_column, sweep->tiles));
        CV_TRY(run(ctx, sweep, sweep_strip, sweep->tiles));
    }
    return stage ? cv_progress(ctx, stage, 1) : COEVO_OK;
}

coevo_status cv_symmetric_sweep(coevo_context *ctx, struct cv_symmetric *matrix, const char *stage)
{
    struct sweep sweep = {.matrix = matrix, .tiles = (matrix->order + TILE - 1) / TILE};
    sweep.panel = (struct cv_symmetric){.stride = TILE, .wide = matrix->wide};
    sweep.panel.values =
        cv_alloc_aligned(ctx, (matrix->order + TILE) * TILE, entry_size(matrix->wide));
    if (!sweep.panel.values)
        return COEVO_ERR_MEMORY;
    sweep.factor = sweep.panel;
    sweep.factor.values = at(&sweep.panel, matrix->order, 0);
    coevo_status status = sweep_all(ctx, &sweep, stage);
    free(sweep.panel.values);
    return status;
}
