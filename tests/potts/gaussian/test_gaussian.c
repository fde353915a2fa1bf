/* The Gaussian fit against the recipe written out plainly, in doubles, with all 20 L variables. */
#include "support/support.h"

#include "core/random.h"
#include "potts/gaussian/blas.h"
#include "potts/gaussian/gaussian.h"
#include "potts/gaussian/symmetric.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

/* Enough columns for three blocks of the sweep. */
enum { Q = 21, A = 20, ROWS = 300, L = 50, N = A * L, PAIRS = L * (L - 1) / 2 };

static uint8_t states[ROWS * L];
static double weights[ROWS];
static double frequencies[N], inverse[N][N];

/* Columns show from 1 to 21 states, with and without the gap, and each follows the one before. */
static struct cv_training random_training(void)
{
    struct cv_random random = cv_random_stream(1, 0);
    struct cv_training training = {
        .rows = ROWS, .columns = L, .states = states, .weights = weights};
    for (int row = 0; row < ROWS; row++) {
        training.effective_rows += weights[row] = 1.0 / (double)(1 + cv_random_below(&random, 4));
        int64_t draw = 0;
        for (int i = 0; i < L; i++) {
            if (cv_random_below(&random, 3))
                draw = cv_random_below(&random, 1000);
            states[row * L + i] = (uint8_t)((draw % (1 + i * 8 % Q) + i) % Q);
        }
    }
    return training;
}

static void invert_plainly(const struct cv_training *training, double p)
{
    memset(inverse, 0, sizeof inverse);
    for (int row = 0; row < ROWS; row++)
        for (int i = 0; i < L; i++)
            for (int j = 0; j < L; j++)
                if (states[row * L + i] < A && states[row * L + j] < A)
                    inverse[i * A + states[row * L + i]][j * A + states[row * L + j]] +=
                        (1 - p) * weights[row] / training->effective_rows;
    for (int x = 0; x < N; x++)
        frequencies[x] = inverse[x][x] += p / Q;
    for (int x = 0; x < N; x++)
        for (int y = 0; y < N; y++)
            inverse[x][y] += (x / A != y / A) * p / (Q * Q) - frequencies[x] * frequencies[y];
    ck_assert_int_eq(LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', N, inverse[0], N), 0);
    ck_assert_int_eq(LAPACKE_dpotri(LAPACK_COL_MAJOR, 'L', N, inverse[0], N), 0);
}

/* For i < j, with the gap's couplings at zero. */
static double plain_coupling(int i, int j, int a, int b)
{
    return a < A && b < A ? -inverse[i * A + a][j * A + b] : 0;
}

static double centred_coupling(int i, int j, int a, int b, int size)
{
    double rows[Q] = {0}, columns[Q] = {0}, mean = 0;
    for (int c = 0; c < size; c++)
        for (int d = 0; d < size; d++) {
            double value = plain_coupling(i, j, c, d) / size;
            rows[c] += value;
            columns[d] += value;
            mean += value / size;
        }
    return plain_coupling(i, j, a, b) - rows[a] - columns[b] + mean;
}

static double plain_norm(int i, int j)
{
    double sum = 0;
    for (int a = 0; a < A; a++)
        for (int b = 0; b < A; b++)
            sum += pow(centred_coupling(i, j, a, b, A), 2);
    return sqrt(sum);
}

/* From the eigenvalues of C_ii K_ij C_jj K_ji, which needs no square roots. */
static double plain_information(int i, int j)
{
    double left[A][A] = {0}, right[A][A] = {0}, product[A][A], real[A], imaginary[A], sum = 0;
    for (int a = 0; a < A; a++)
        for (int b = 0; b < A; b++)
            for (int c = 0; c < A; c++) {
                left[a][b] += frequencies[i * A + a] * ((a == c) - frequencies[i * A + c]) *
                              plain_coupling(i, j, c, b);
                right[a][b] += frequencies[j * A + a] * ((a == c) - frequencies[j * A + c]) *
                               plain_coupling(i, j, b, c);
            }
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, A, A, A, 1, left[0], A, right[0], A, 0,
                product[0], A);
    ck_assert_int_eq(LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'N', A, product[0], A, real, imaginary,
                                   NULL, 1, NULL, 1),
                     0);
    for (int a = 0; a < A; a++)
        sum += log((1 + sqrt(1 + 4 * real[a])) / 2) / 2;
    return sum;
}

static const double PSEUDOCOUNTS[] = {0.8, 0.2, 1e-4};

START_TEST(test_scores_equal_the_plain_recipe)
{
    struct cv_training training = random_training();
    static float norms[L * L], information[L * L];
    assert_ok(coevo_context_set_number(ctx, "pseudocount", PSEUDOCOUNTS[_i]));
    assert_ok(cv_gaussian_norms(ctx, &training, norms));
    assert_ok(coevo_context_set(ctx, "gaussian-score", "di"));
    assert_ok(cv_gaussian_norms(ctx, &training, information));
    invert_plainly(&training, PSEUDOCOUNTS[_i]);
    for (int i = 0; i < L; i++)
        for (int j = i + 1 + i % 3; j < L; j += 11) {
            double norm = plain_norm(i, j);
            ck_assert_double_eq_tol(norms[i * L + j], norm, 1e-4 * fmax(1, norm));
            ck_assert_double_eq_tol(information[j * L + i], plain_information(i, j), 1e-4);
        }
}
END_TEST

START_TEST(test_couplings_and_fields_are_the_mean_field_ones)
{
    struct cv_training training = random_training();
    static float fields[L * Q], couplings[PAIRS][Q][Q];
    struct cv_gaussian_request request = {.fields = fields, .couplings = couplings[0][0]};
    assert_ok(cv_gaussian_fit(ctx, &training, &request));
    invert_plainly(&training, 0.8);
    static double expected[L][Q];
    for (int i = 0, pair = 0; i < L; i++)
        for (int j = i + 1; j < L; j++, pair++) {
            int a = pair % Q, b = pair / Q % Q;
            ck_assert_double_eq_tol(couplings[pair][a][b], centred_coupling(i, j, a, b, Q), 1e-4);
            for (a = 0; a < Q; a++)
                for (b = 0; b < A; b++) { /* against the gap, whose frequency is the rest */
                    expected[i][a] -=
                        (couplings[pair][a][b] - couplings[pair][a][A]) * frequencies[j * A + b];
                    expected[j][a] -=
                        (couplings[pair][b][a] - couplings[pair][A][a]) * frequencies[i * A + b];
                }
            for (a = 0; a < Q; a++) {
                expected[i][a] -= couplings[pair][a][A];
                expected[j][a] -= couplings[pair][A][a];
            }
        }
    for (int i = 0; i < L; i++) {
        double odds = log(frequencies[i * A + 3] / frequencies[i * A]);
        ck_assert_double_eq_tol(fields[i * Q + 3] - fields[i * Q],
                                odds + expected[i][3] - expected[i][0], 1e-3);
    }
}
END_TEST

START_TEST(test_threads_do_not_change_a_byte)
{
    struct cv_training training = random_training();
    static float norms[2][L * L];
    for (int run = 0; run < 2; run++) {
        openblas_set_num_threads(1 + run);
        assert_ok(coevo_context_set(ctx, "threads", run ? "3" : "1"));
        assert_ok(cv_gaussian_norms(ctx, &training, norms[run]));
    }
    ck_assert_mem_eq(norms[0], norms[1], sizeof norms[0]);
}
END_TEST

START_TEST(test_one_row_or_no_data_gives_finite_scores)
{
    struct cv_training training = random_training();
    static float norms[L * L];
    assert_ok(coevo_context_set(ctx, "pseudocount", "1"));
    assert_ok(cv_gaussian_norms(ctx, &training, norms));
    ck_assert_double_eq_tol(norms[L + 2], 0, 1e-9);
    training.rows = 1;
    training.effective_rows = weights[0];
    assert_ok(coevo_context_set(ctx, "pseudocount", "0.8"));
    assert_ok(cv_gaussian_norms(ctx, &training, norms));
    ck_assert(norms[1] > 0 && isfinite(norms[1]));
}
END_TEST

START_TEST(test_a_fit_beyond_the_memory_limit_is_refused)
{
    struct cv_training training = random_training();
    static float norms[L * L];
    assert_ok(coevo_context_set_number(ctx, "max-memory", cv_gaussian_memory(ROWS, L)));
    assert_ok(cv_gaussian_norms(ctx, &training, norms));
    assert_ok(coevo_context_set(ctx, "max-memory", "1M"));
    assert_fails(cv_gaussian_norms(ctx, &training, norms), COEVO_ERR_LIMIT, "gaussian fit");
}
END_TEST

START_TEST(test_an_indefinite_matrix_is_refused)
{
    struct cv_symmetric matrix;
    assert_ok(cv_symmetric_init(ctx, 2, _i, &matrix));
    cv_symmetric_set_row(&matrix, 0, (double[]){1});
    cv_symmetric_set_row(&matrix, 1, (double[]){2, 1});
    assert_fails(cv_symmetric_sweep(ctx, &matrix, NULL), COEVO_ERR_DATA, "cannot be inverted");
    free(matrix.values);
}
END_TEST

static coevo_status expect_one_thread(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)worker, (void)shared, (void)index, (void)slot;
    return openblas_get_num_threads() == 1 ? COEVO_OK : COEVO_ERR_DATA;
}

static void *use_blas_often(void *result)
{
    coevo_context *own;
    coevo_status status = coevo_context_new(&own);
    for (int round = 0; round < 100 && status == COEVO_OK; round++)
        status = cv_parallel_blas(own, &(struct cv_tasks){.count = 20, .run = expect_one_thread});
    coevo_context_free(own);
    *(coevo_status *)result = status;
    return NULL;
}

START_TEST(test_the_hosts_blas_threads_return_after_overlapping_calls)
{
    openblas_set_num_threads(3);
    int before = openblas_get_num_threads();
    pthread_t threads[3];
    coevo_status results[3];
    for (int k = 0; k < 3; k++)
        ck_assert_int_eq(pthread_create(&threads[k], NULL, use_blas_often, &results[k]), 0);
    for (int k = 0; k < 3; k++) {
        pthread_join(threads[k], NULL);
        ck_assert_int_eq(results[k], COEVO_OK);
    }
    ck_assert_int_eq(openblas_get_num_threads(), before);
}
END_TEST

void add_tests(TCase *tests)
{
    openblas_set_num_threads(1);
    tcase_add_loop_test(tests, test_scores_equal_the_plain_recipe, 0, 3);
    tcase_add_test(tests, test_couplings_and_fields_are_the_mean_field_ones);
    tcase_add_test(tests, test_threads_do_not_change_a_byte);
    tcase_add_test(tests, test_one_row_or_no_data_gives_finite_scores);
    tcase_add_test(tests, test_a_fit_beyond_the_memory_limit_is_refused);
    tcase_add_loop_test(tests, test_an_indefinite_matrix_is_refused, 0, 2);
    tcase_add_test(tests, test_the_hosts_blas_threads_return_after_overlapping_calls);
}
