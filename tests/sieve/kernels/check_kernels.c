/* check_kernels.c: checks each kernel that this processor has against plain versions, and prints
 * its name. It needs no library but libm, so that it can be cross-compiled and run under an
 * emulator. */
#include "core/random.h"
#include "sieve/sketch.h"

#include <math.h>
#include <stdio.h>

enum { MOST_PANELS = 7, WIDTH = MOST_PANELS * CV_PANEL, MOST_QUADS = 300 };

struct side {
    int numbers[WIDTH][MOST_QUADS * CV_QUAD];
    _Alignas(64) int8_t values[WIDTH * MOST_QUADS * CV_QUAD];
    _Alignas(64) float scales[WIDTH];
    _Alignas(64) int32_t excesses[WIDTH];
};

static _Alignas(64) float squares[WIDTH * WIDTH], charges[WIDTH * WIDTH];

/* The first column is as long as may be, and the same on both sides. */
static struct cv_layer make_layer(struct cv_random *random, int panels, int quads,
                                  struct side *side)
{
    for (int column = 0; column < panels * CV_PANEL; column++) {
        int room = CV_MOST_SQUARES, excess = 0;
        for (int genome = 0; genome < quads * CV_QUAD; genome++) {
            int reach = column % 2 ? 5 : CV_ZERO - 1;
            int number = column ? (int)cv_random_below(random, 2 * reach + 1) - reach : reach;
            number = number * number <= room ? number : 0;
            room -= number * number;
            excess += CV_ZERO * (number + CV_ZERO / 2);
            side->numbers[column][genome] = number;
            int quad =
                (column / CV_PANEL * quads + genome / CV_QUAD) * CV_PANEL + column % CV_PANEL;
            side->values[quad * CV_QUAD + genome % CV_QUAD] = (int8_t)(number + CV_ZERO);
        }
        side->scales[column] = (float)(1 << column % 3) / 1024;
        side->excesses[column] = excess;
    }
    return (struct cv_layer){panels, quads, side->values, side->scales, side->excesses};
}

static int count_wrong_products(const struct cv_sieve_kernels *kernels, int panels, int quads)
{
    static struct side a, b;
    struct cv_random random = cv_random_stream((uint64_t)panels, (uint64_t)quads);
    struct cv_layer down = make_layer(&random, 2, quads, &a);
    struct cv_layer across = make_layer(&random, panels, quads, &b);
    int wrong = 0, width = panels * CV_PANEL;
    for (int at = 0; at < WIDTH * WIDTH; at++)
        squares[at] = 1;
    kernels->multiply(&down, &across, false, charges);
    kernels->multiply(&down, &across, true, squares);
    for (int i = 0; i < 2 * CV_PANEL; i++)
        for (int j = 0; j < width; j++) {
            double product = 0;
            for (int genome = 0; genome < quads * CV_QUAD; genome++)
                product += a.numbers[i][genome] * b.numbers[j][genome];
            product *= (double)a.scales[i] * b.scales[j];
            wrong += charges[i * width + j] != product;
            wrong += !(fabs(squares[i * width + j] - 1 - product * product) < 1e-6);
        }
    return wrong;
}

enum { HEIGHT = 21, BREADTH = 37, STRIDE = 48, CELLS = HEIGHT * BREADTH };

static void scale_to_unit(double values[HEIGHT][BREADTH])
{
    double sum = 0;
    for (int at = 0; at < CELLS; at++)
        sum += pow(values[at / BREADTH][at % BREADTH], 2);
    for (int at = 0; at < CELLS; at++)
        values[at / BREADTH][at % BREADTH] /= sqrt(sum / CELLS);
}

/* The equations of lib/sieve/kernels/peak.h, where every column varies. */
static double plain_peak(void)
{
    double z[HEIGHT][BREADTH], q[HEIGHT][BREADTH], rows[HEIGHT] = {0}, columns[BREADTH] = {0};
    double total = 0, sum = 0;
    for (int i = 0; i < HEIGHT; i++)
        for (int j = 0; j < BREADTH; j++) {
            total += z[i][j] = sqrt((double)squares[i * STRIDE + j]);
            rows[i] += z[i][j];
            columns[j] += z[i][j];
            q[i][j] = charges[i * STRIDE + j];
        }
    for (int at = 0; at < CELLS; at++)
        z[at / BREADTH][at % BREADTH] -= rows[at / BREADTH] * columns[at % BREADTH] / total;
    scale_to_unit(z);
    scale_to_unit(q);
    for (int at = 0; at < CELLS; at++)
        z[at / BREADTH][at % BREADTH] -= 0.4 * q[at / BREADTH][at % BREADTH];
    scale_to_unit(z);
    for (int at = 0; at < CELLS; at++) {
        double odds = 0;
        for (int other = 0; other < CELLS; other++)
            if (other != at && abs(other / BREADTH - at / BREADTH) <= CV_PATCH_REACH &&
                abs(other % BREADTH - at % BREADTH) <= CV_PATCH_REACH)
                odds += exp(fmin(z[other / BREADTH][other % BREADTH], 5));
        sum += exp(2 * (z[at / BREADTH][at % BREADTH] + 2 * log1p(odds / 80 / 3)));
    }
    return log(sum / CELLS) / 2;
}

/* `first` is the first kernel's result, which all must give exactly. */
static int count_wrong_peaks(const struct cv_sieve_kernels *kernels, double *first)
{
    static _Alignas(64) float scratch[WIDTH * WIDTH];
    struct cv_random random = cv_random_stream(1, 0);
    for (int at = 0; at < HEIGHT * STRIDE; at++) {
        bool inside = at % STRIDE < BREADTH;
        squares[at] = inside ? (float)(1 + cv_random_uniform(&random)) : 0;
        charges[at] = inside ? (float)(cv_random_uniform(&random) - 0.5) : 0;
    }
    squares[5 * STRIDE + 30] = squares[7 * STRIDE + 33] = 5;
    struct cv_peak found =
        kernels->find_peak(&(struct cv_cells){HEIGHT, BREADTH, STRIDE, squares, charges, scratch});
    *first = isnan(*first) ? found.peak : *first;
    return !(fabs(found.peak - plain_peak()) < 1e-3) + (found.cells != CELLS) +
           (found.peak != *first);
}

static int count_wrong_rows(const struct cv_sieve_kernels *kernels)
{
    static _Alignas(64) uint8_t a[CV_MOST_SAMPLED], b[CV_MOST_SAMPLED];
    struct cv_random random = cv_random_stream(2, 0);
    int shared = 0, different = 0;
    for (int at = 0; at < CV_MOST_SAMPLED; at++) {
        a[at] = at % 11 ? (uint8_t)cv_random_below(&random, COEVO_STATES) : CV_ABSENT;
        b[at] = at % 7 ? (uint8_t)cv_random_below(&random, COEVO_STATES) : CV_ABSENT;
        shared += at % 11 && at % 7;
        different += at % 11 && at % 7 && a[at] != b[at];
    }
    struct cv_comparison found = kernels->compare(a, b, CV_MOST_SAMPLED);
    int wrong = (found.shared != shared) + (found.different != different);

    float sum[CV_BATCH];
    for (int at = 0; at < 3 * CV_BATCH; at++)
        squares[at] = (float)at;
    kernels->combine(squares, (int32_t[]){2, 0}, (float[]){0.5F, -2}, 2, sum);
    for (int at = 0; at < CV_BATCH; at++)
        wrong += sum[at] != 0.5 * (2 * CV_BATCH + at) - 2 * at;
    return wrong;
}

int main(void)
{
    static const char *const names[] = {"portable", "avx2", "avx512", "neon"};
    static const int depths[] = {1, 2, 7, MOST_QUADS};
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        return EXIT_FAILURE;
    int all_wrong = 0;
    double first_peak = NAN;
    for (size_t at = 0; at < sizeof names / sizeof *names; at++) {
        const struct cv_sieve_kernels *kernels;
        if (coevo_context_set(ctx, "kernel", names[at]) || cv_sieve_kernels_select(ctx, &kernels))
            continue;
        int wrong = count_wrong_peaks(kernels, &first_peak) + count_wrong_rows(kernels);
        for (int panels = 1; panels <= MOST_PANELS; panels++)
            for (size_t depth = 0; depth < sizeof depths / sizeof *depths; depth++)
                wrong += count_wrong_products(kernels, panels, depths[depth]);
        printf("%s: %d wrong\n", kernels->name, wrong);
        all_wrong += wrong;
    }
    coevo_context_free(ctx);
    return all_wrong == 0 && !isnan(first_peak) ? EXIT_SUCCESS : EXIT_FAILURE;
}
