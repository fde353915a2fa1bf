/* gaussian.c: from the inverted covariance to couplings, their norms and direct information.
 *
 * Gaussian DCA is that of Baldassi et al. 2014, PLoS ONE 9:e92721. With C the covariance of the
 * one-hot rows and P the frequencies, both after the pseudocount:
 *
 *   J = -C^-1        h_i(a) = ln P_i(a) - sum_{j != i} sum_b J_ij(a, b) P_j(b)
 *   norm_ij = the Frobenius norm of J_ij, centred over the 20 amino acids
 *   DI_ij   = 1/2 sum_k ln((1 + sqrt(1 + 4 s_k^2)) / 2)
 *
 * where the s_k are the singular values of C_ii^1/2 J_ij C_jj^1/2.
 *
 * Blocks are kept by level (see covariance.h): the unseen states of a column have equal couplings,
 * so they are handled once, with their number as a weight.
 */
#include "potts/gaussian/gaussian.h"

#include "core/memory.h"
#include "potts/gaussian/blas.h"
#include "potts/gaussian/covariance.h"

#include <lapacke.h>
#include <math.h>
#include <string.h>

enum { Q = COEVO_STATES };

/* Below this, single precision would lose more than about 1e-4. */
static const double LEAST_NARROW_PSEUDOCOUNT = 0.2;

struct block {
    double at[Q][Q];
};

/* By level. */
struct site_terms {
    double shift[Q];   /* the rank-one term adds shift_i shift_j' to a block */
    double weights[Q]; /* what the score centres and scales by */
    double roots[Q];
};

struct fit {
    const struct cv_gaussian_request *request;
    int64_t columns;
    double pseudocount;
    bool information;
    struct cv_site *sites;
    struct site_terms *terms;
    struct cv_symmetric matrix;
    double *rows; /* for each slot, the matrix rows of one site */
};

static double regularised(const struct fit *fit, const struct cv_site *site, int state)
{
    return (1 - fit->pseudocount) * site->frequencies[site->level_of[state]] + fit->pseudocount / Q;
}

/* Multiplies the matrix by the variables' f - u, less its mean over each column's seen states. */
static void multiply_offsets(const struct fit *fit, double *product)
{
    double *offsets = fit->rows, *row = fit->rows + fit->matrix.order;
    for (const struct cv_site *site = fit->sites; site < fit->sites + fit->columns; site++)
        for (int level = 0; level < site->variables; level++)
            offsets[site->first + level] = site->frequencies[level] - 1.0 / (site->variables + 1);
    for (int64_t i = 0; i < fit->matrix.order; i++) {
        cv_symmetric_get_row(&fit->matrix, i, i + 1, row);
        double offset = offsets[i], sum = row[i] * offset;
        for (int64_t j = 0; j < i; j++) {
            sum += row[j] * offsets[j];
            product[j] += row[j] * offset;
        }
        product[i] = sum;
    }
}

/* Sherman-Morrison: the couplings gain c v v' / (1 + c d'v), where d = f - u and v = C^-1 d. */
static void find_shifts(struct fit *fit)
{
    double *product = fit->rows + 2 * fit->matrix.order, p = fit->pseudocount, form = 0;
    multiply_offsets(fit, product);
    for (int64_t column = 0; column < fit->columns; column++) {
        const struct cv_site *site = &fit->sites[column];
        double *shift = fit->terms[column].shift, mean = 0;
        int seen = site->variables + 1;
        for (int level = 0; level < site->variables; level++) {
            shift[level] = -product[site->first + level];
            mean += shift[level] / seen;
        }
        for (int level = 0; level < site->levels; level++)
            shift[level] += level < seen ? ((double)Q / seen - 1) / p - mean : -1 / p;
        for (int level = 0; level < seen; level++)
            form += shift[level] * site->frequencies[level]; /* v sums to zero, so u drops out */
    }
    double scale = sqrt(p * (1 - p) / (1 + p * (1 - p) * form));
    for (int64_t column = 0; column < fit->columns; column++)
        for (int level = 0; level < Q; level++)
            fit->terms[column].shift[level] *= scale;
}

/* The norm counts each amino acid once; direct information weights each state by its frequency. */
static void find_weights(struct fit *fit)
{
    for (int64_t column = 0; column < fit->columns; column++) {
        const struct cv_site *site = &fit->sites[column];
        struct site_terms *terms = &fit->terms[column];
        for (int state = 0; state < Q; state++)
            terms->weights[site->level_of[state]] +=
                fit->information ? regularised(fit, site, state) : state != CV_GAP;
        for (int level = 0; level < Q; level++) {
            terms->roots[level] = sqrt(terms->weights[level]);
            terms->weights[level] /= fit->information ? 1 : Q - 1;
        }
    }
}

/* Takes the weighted means from the rows and columns of a block's top left corner. */
static void centre(struct block *block, int rows, int columns, const double *row_weights,
                   const double *column_weights)
{
    double means[Q] = {0};
    for (int a = 0; a < rows; a++) {
        double mean = 0;
        for (int b = 0; b < columns; b++)
            mean += column_weights[b] * block->at[a][b];
        for (int b = 0; b < columns; b++) {
            block->at[a][b] -= mean;
            means[b] += row_weights[a] * block->at[a][b];
        }
    }
    for (int a = 0; a < rows; a++)
        for (int b = 0; b < columns; b++)
            block->at[a][b] -= means[b];
}

/* The zero-sum couplings of columns i > j, given the matrix rows of i. */
static void read_block(const struct fit *fit, const double *rows, int64_t i, int64_t j,
                       struct block *block)
{
    const struct cv_site *one = &fit->sites[i], *other = &fit->sites[j];
    memset(block, 0, one->levels * sizeof block->at[0]);
    for (int a = 0; a < one->variables; a++)
        memcpy(block->at[a], rows + a * one->first + other->first,
               other->variables * sizeof(double));
    double even[2][Q];
    for (int level = 0; level < Q; level++) {
        even[0][level] = 1.0 / (one->variables + 1);
        even[1][level] = 1.0 / (other->variables + 1);
    }
    centre(block, one->variables + 1, other->variables + 1, even[0], even[1]);
    for (int a = 0; a < one->levels; a++)
        for (int b = 0; b < other->levels; b++)
            block->at[a][b] += fit->terms[i].shift[a] * fit->terms[j].shift[b];
}

static double frobenius_norm(const struct block *block, int rows, int columns)
{
    double sums[Q] = {0}, total = 0;
    for (int a = 0; a < rows; a++)
        for (int b = 0; b < columns; b++)
            sums[b] += block->at[a][b] * block->at[a][b];
    for (int b = 0; b < columns; b++)
        total += sums[b];
    return sqrt(total);
}

/* NaN if the eigenvalues are not found. */
static double direct_information(const struct block *block, int rows, int columns)
{
    struct block gram = {0};
    int size = rows < columns ? rows : columns;
    for (int k = 0; k < rows + columns - size; k++) {
        double line[Q];
        for (int a = 0; a < size; a++)
            line[a] = rows < columns ? block->at[a][k] : block->at[k][a];
        for (int a = 0; a < size; a++)
            for (int b = 0; b < size; b++)
                gram.at[a][b] += line[a] * line[b];
    }
    double values[Q], work[3 * Q], total = 0;
    if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'N', 'L', size, gram.at[0], Q, values, work, 3 * Q))
        return NAN;
    for (int a = 0; a < size; a++)
        total += log((1 + sqrt(1 + 4 * fmax(values[a], 0))) / 2);
    return total / 2;
}

/* Overwrites the block. */
static double score_block(const struct fit *fit, int64_t i, int64_t j, struct block *block)
{
    int rows = fit->sites[i].levels, columns = fit->sites[j].levels;
    centre(block, rows, columns, fit->terms[i].weights, fit->terms[j].weights);
    for (int a = 0; a < rows; a++)
        for (int b = 0; b < columns; b++)
            block->at[a][b] *= fit->terms[i].roots[a] * fit->terms[j].roots[b];
    return fit->information ? direct_information(block, rows, columns)
                            : frobenius_norm(block, rows, columns);
}

static void store_couplings(const struct fit *fit, int64_t i, int64_t j, const struct block *block)
{
    int64_t pair = j * (2 * fit->columns - j - 1) / 2 + i - j - 1;
    float *couplings = fit->request->couplings + pair * Q * Q;
    for (int b = 0; b < Q; b++)
        for (int a = 0; a < Q; a++)
            couplings[b * Q + a] =
                (float)block->at[fit->sites[i].level_of[a]][fit->sites[j].level_of[b]];
}

static void read_rows(const struct fit *fit, const struct cv_site *site, double *rows)
{
    for (int level = 0; level < site->variables; level++)
        cv_symmetric_get_row(&fit->matrix, site->first + level, site->first,
                             rows + level * site->first);
}

static coevo_status score_site(coevo_context *worker, void *shared, int64_t index, int slot)
{
    const struct fit *fit = shared;
    int64_t i = fit->columns - 1 - index; /* the longest first */
    double *rows = fit->rows + slot * Q * fit->matrix.order;
    float *norms = fit->request->norms;
    read_rows(fit, &fit->sites[i], rows);
    for (int64_t j = 0; j < i; j++) {
        struct block block;
        read_block(fit, rows, i, j, &block);
        if (fit->request->couplings)
            store_couplings(fit, i, j, &block);
        if (!norms)
            continue;
        double score = score_block(fit, i, j, &block);
        if (!isfinite(score))
            return cv_fail(worker, COEVO_ERR_DATA,
                           "the gaussian scores are not finite; try a larger `pseudocount`");
        norms[i * fit->columns + j] = norms[j * fit->columns + i] = (float)score;
    }
    if (norms)
        norms[i * fit->columns + i] = 0;
    return COEVO_OK;
}

/* Adds to `mean_fields`, by level, the sum over j and b of J_ij(a, b) P_j(b). */
static void sum_mean_fields(const struct fit *fit, double (*mean_fields)[Q])
{
    double kept = 1 - fit->pseudocount; /* the uniform part adds nothing in this gauge */
    for (int64_t i = 0; i < fit->columns; i++) {
        const struct cv_site *one = &fit->sites[i];
        read_rows(fit, one, fit->rows);
        for (int64_t j = 0; j < i; j++) {
            const struct cv_site *other = &fit->sites[j];
            struct block block;
            read_block(fit, fit->rows, i, j, &block);
            for (int a = 0; a < one->levels; a++)
                for (int b = 0; b < other->levels; b++) {
                    mean_fields[i][a] += kept * block.at[a][b] * other->frequencies[b];
                    mean_fields[j][b] += kept * block.at[a][b] * one->frequencies[a];
                }
        }
    }
}

static coevo_status store_fields(coevo_context *ctx, const struct fit *fit)
{
    double(*mean_fields)[Q] = cv_alloc(ctx, fit->columns, sizeof *mean_fields);
    if (!mean_fields)
        return COEVO_ERR_MEMORY;
    sum_mean_fields(fit, mean_fields);
    for (int64_t column = 0; column < fit->columns; column++) {
        const struct cv_site *site = &fit->sites[column];
        double fields[Q], mean = 0;
        for (int state = 0; state < Q; state++) {
            fields[state] =
                log(regularised(fit, site, state)) - mean_fields[column][site->level_of[state]];
            mean += fields[state] / Q;
        }
        for (int state = 0; state < Q; state++)
            fit->request->fields[column * Q + state] = (float)(fields[state] - mean);
    }
    free(mean_fields);
    return COEVO_OK;
}

static double memory_needed(int64_t rows, int64_t columns, int64_t variables, bool wide)
{
    return cv_symmetric_memory(variables, wide) + cv_covariance_memory(rows, columns, variables) +
           (double)columns * sizeof(struct site_terms);
}

double cv_gaussian_memory(int64_t rows, int64_t columns)
{
    return memory_needed(rows, columns, columns * (Q - 1), false);
}

static coevo_status run_fit(coevo_context *ctx, const struct cv_training *training, struct fit *fit)
{
    int64_t variables = cv_sites_describe(training, fit->sites);
    bool wide = fit->pseudocount < LEAST_NARROW_PSEUDOCOUNT;
    CV_TRY(cv_require_memory(ctx, memory_needed(training->rows, fit->columns, variables, wide),
                             "the gaussian fit"));
    CV_TRY(cv_symmetric_init(ctx, variables, wide, &fit->matrix));
    CV_TRY(cv_covariance_fill(ctx, training, fit->sites, &fit->matrix));
    CV_TRY(cv_symmetric_sweep(ctx, &fit->matrix, "fitting"));

    struct cv_tasks tasks = {
        .count = fit->columns, .run = score_site, .shared = fit, .max_slots = CV_COUNTING_SLOTS};
    fit->rows = cv_alloc(ctx, cv_parallel_slots(ctx, &tasks) * Q * variables, sizeof(double));
    if (!fit->rows)
        return COEVO_ERR_MEMORY;
    find_shifts(fit);
    find_weights(fit);
    CV_TRY(cv_parallel_blas(ctx, &tasks));
    return fit->request->fields ? store_fields(ctx, fit) : COEVO_OK;
}

coevo_status cv_gaussian_fit(coevo_context *ctx, const struct cv_training *training,
                             const struct cv_gaussian_request *request)
{
    struct fit fit = {.request = request,
                      .columns = training->columns,
                      .pseudocount = ctx->options.pseudocount,
                      .information = ctx->options.gaussian_score == CV_GAUSSIAN_DI};
    fit.sites = cv_alloc(ctx, fit.columns, sizeof *fit.sites);
    fit.terms = cv_alloc(ctx, fit.columns, sizeof *fit.terms);
    coevo_status status = fit.sites && fit.terms ? run_fit(ctx, training, &fit) : COEVO_ERR_MEMORY;
    free(fit.sites);
    free(fit.terms);
    free(fit.matrix.values);
    free(fit.rows);
    return status;
}

coevo_status cv_gaussian_norms(coevo_context *ctx, const struct cv_training *training, float *norms)
{
    return cv_gaussian_fit(ctx, training, &(struct cv_gaussian_request){.norms = norms});
}
