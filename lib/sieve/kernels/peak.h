/* peak.h: from the products of two sketches to the height of their best patch.
 *
 *   n_ij = sqrt(summed squares)
 *   x_ij = n_ij - n_i. n_.j / n_..       the average-product correction (Dunn, Wahl, Gloor 2008)
 *   z    = x / sd(x) - CHARGE q / sd(q), standardised; q is the product of the charge axes
 *   o_ij = min(e^z, e^5)                 the odds of a contact, clipped
 *   s_ij = z + 2 ln(1 + mean of o over the 80 cells around / 3)
 *   peak = 1/2 ln mean e^2s
 *
 * Columns that hardly vary are left out. Sums run in CV_PANEL lanes whatever the vector's width.
 */
#ifndef CV_SIEVE_PEAK_H
#define CV_SIEVE_PEAK_H

#include "sieve/kernels/kernels.h"

#include <math.h>
#include <string.h>

/* A loop over lanes must stay a loop until the compiler has vectorised it. */
#if defined(__clang__)
#define KEEP_LOOP
#else
#define KEEP_LOOP _Pragma("GCC unroll 1")
#endif

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are declared
#define EACH_CELL(j, lane, stride)                                                                 \
    for (int64_t panel_start = 0; panel_start < (stride); panel_start += CV_PANEL)                 \
    KEEP_LOOP for (int64_t lane = 0, j = panel_start; lane < CV_PANEL; lane++, j++)
// NOLINTEND(bugprone-macro-parentheses)

enum { PATCH_SIDE = 2 * CV_PATCH_REACH + 1, FEWEST_CELLS = 16 };

static const float CHARGE = 0.4F;       /* opposite charges attract; noise has no preferred sign */
static const float STILL_COLUMN = 0.1F; /* of the mean norm: under it a column does not count */
static const float MOST_ODDS = 148.4F;  /* so that one chance product cannot raise many cells */
static const float NOISE_ODDS = 3;      /* the mean clipped odds of noise, roughly */
static const float MOST_Z = 28;         /* keeps e^2s within a float */

static inline double total_of(const float *lanes)
{
    double total = 0;
    for (int lane = 0; lane < CV_PANEL; lane++)
        total += lanes[lane];
    return total;
}

static inline float at_most(float value, float limit)
{
    return value < limit ? value : limit;
}

/* e^z to 1e-5, for z clipped to +-MOST_Z. */
static inline float exponential(float z)
{
    const float rounder = 0x1.8p23F;
    float power = -at_most(-at_most(z, MOST_Z), MOST_Z) * 1.44269504F;
    float rounded = power + rounder, r = power - (rounded - rounder), scale;
    uint32_t bits;
    memcpy(&bits, &rounded, sizeof bits);
    bits = (bits + 127) << 23;
    memcpy(&scale, &bits, sizeof scale);
    return ((((0.00967076787F * r + 0.0558755350F) * r + 0.240221174F) * r + 0.693127263F) * r +
            1) *
           scale;
}

/* The parts of the scratch. */
struct peak_work {
    float *map; /* the norms n, which to_exponentials turns into e^z */
    float *row_means, *row_counts, *column_means, *column_counts; /* a count is 1 or 0 */
    float *column_odds; /* with CV_PATCH_REACH zeros on each side */
    double live_cells;
};

static double mark_live(const float *means, int64_t count, float mean, float *counts)
{
    double live = 0;
    for (int64_t at = 0; at < count; at++)
        live += counts[at] = means[at] > STILL_COLUMN * mean;
    return live;
}

/* Leaves the rows' means divided by the mean of all. */
static void find_norms(const struct cv_cells *cells, struct peak_work *work)
{
    int64_t stride = cells->stride;
    float *restrict columns = work->column_means;
    double total = 0;
    memset(columns, 0, (size_t)stride * sizeof *columns);
    for (int64_t i = 0; i < cells->height; i++) {
        const float *restrict squares = cells->squares + i * stride;
        float *restrict norms = work->map + i * stride, lanes[CV_PANEL] = {0};
        EACH_CELL(j, lane, stride)
        {
            norms[j] = sqrtf(squares[j]);
            columns[j] += norms[j];
            lanes[lane] += norms[j];
        }
        total += work->row_means[i] = (float)(total_of(lanes) / (double)cells->width);
    }
    float mean = (float)(total / (double)cells->height);
    for (int64_t j = 0; j < stride; j++)
        columns[j] /= (float)cells->height;
    work->live_cells = mark_live(work->row_means, cells->height, mean, work->row_counts) *
                       mark_live(columns, stride, mean, work->column_counts);
    for (int64_t i = 0; i < cells->height; i++)
        work->row_means[i] /= mean;
}

/* z = weights[0] x + weights[1] q. False if x does not vary. */
static bool find_weights(const struct cv_cells *cells, const struct peak_work *work, float *weights)
{
    const float *columns = work->column_means, *counts = work->column_counts;
    float xx[CV_PANEL] = {0}, qq[CV_PANEL] = {0}, xq[CV_PANEL] = {0};
    for (int64_t i = 0; i < cells->height; i++) {
        const float *norms = work->map + i * cells->stride;
        const float *charges = cells->charges + i * cells->stride;
        float row = work->row_means[i];
        EACH_CELL(j, lane, work->row_counts[i] > 0 ? cells->stride : 0)
        {
            float x = (norms[j] - row * columns[j]) * counts[j], q = charges[j] * counts[j];
            xx[lane] += x * x;
            qq[lane] += q * q;
            xq[lane] += x * q;
        }
    }
    double x_squares = total_of(xx), q_squares = total_of(qq);
    if (!(x_squares > 0))
        return false;
    double for_x = 1 / sqrt(x_squares), for_q = q_squares > 0 ? -CHARGE / sqrt(q_squares) : 0;
    double squares = 1 + for_q * for_q * q_squares + 2 * for_x * for_q * total_of(xq);
    weights[0] = (float)(for_x * sqrt(work->live_cells / squares));
    weights[1] = (float)(for_q * sqrt(work->live_cells / squares));
    return true;
}

/* Gives the mean of the clipped odds. */
static double to_exponentials(const struct cv_cells *cells, const struct peak_work *work,
                              const float *weights)
{
    const float *restrict columns = work->column_means, *restrict counts = work->column_counts;
    float lanes[CV_PANEL] = {0}, for_x = weights[0], for_q = weights[1];
    for (int64_t i = 0; i < cells->height; i++) {
        const float *restrict charges = cells->charges + i * cells->stride;
        float *restrict map = work->map + i * cells->stride;
        float row = work->row_means[i], row_count = work->row_counts[i];
        EACH_CELL(j, lane, cells->stride)
        {
            float z = for_x * (map[j] - row * columns[j]) + for_q * charges[j];
            map[j] = exponential(z) * (row_count * counts[j]);
            lanes[lane] += at_most(map[j], MOST_ODDS);
        }
    }
    return total_of(lanes) / work->live_cells;
}

static void slide(const float *restrict map, float sign, int64_t stride, float *restrict sums)
{
    for (int64_t j = 0; j < stride; j++)
        sums[j] += sign * at_most(map[j], MOST_ODDS);
}

/* The sum of e^2s. */
static double sum_supported(const struct cv_cells *cells, const struct peak_work *work)
{
    int64_t stride = cells->stride;
    float *sums = work->column_odds, weight = 1 / (NOISE_ODDS * (PATCH_SIDE * PATCH_SIDE - 1));
    double total = 0;
    memset(sums - CV_PATCH_REACH, 0, (size_t)(stride + 2 * CV_PATCH_REACH) * sizeof *sums);
    for (int64_t i = -CV_PATCH_REACH; i < cells->height; i++) {
        if (i + CV_PATCH_REACH < cells->height)
            slide(work->map + (i + CV_PATCH_REACH) * stride, 1, stride, sums);
        if (i > CV_PATCH_REACH)
            slide(work->map + (i - CV_PATCH_REACH - 1) * stride, -1, stride, sums);
        if (i < 0)
            continue;
        const float *map = work->map + i * stride;
        float lanes[CV_PANEL] = {0};
        EACH_CELL(j, lane, stride)
        {
            float around = -at_most(map[j], MOST_ODDS);
            for (int near = -CV_PATCH_REACH; near <= CV_PATCH_REACH; near++)
                around += sums[j + near];
            float support = 1 + around * weight, supported = map[j] * (support * support);
            lanes[lane] += supported * supported;
        }
        total += total_of(lanes);
    }
    return total;
}

static struct cv_peak find_peak(const struct cv_cells *cells)
{
    struct peak_work work = {.map = cells->scratch};
    work.column_means = work.map + cells->height * cells->stride;
    work.column_counts = work.column_means + cells->stride;
    work.column_odds = work.column_counts + cells->stride + CV_PATCH_REACH;
    work.row_means = work.column_odds + cells->stride + CV_PATCH_REACH;
    work.row_counts = work.row_means + cells->height;
    find_norms(cells, &work);
    float weights[2];
    if (work.live_cells < FEWEST_CELLS || !find_weights(cells, &work, weights))
        return (struct cv_peak){NAN, NAN, work.live_cells};
    double mean_odds = to_exponentials(cells, &work, weights);
    return (struct cv_peak){log(sum_supported(cells, &work) / work.live_cells) / 2, mean_odds,
                            work.live_cells};
}

#endif
