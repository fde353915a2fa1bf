/* kernels.c: the product of two layers by each kernel, beside cblas_sgemm and the processor's peak.
 *
 * usage: coevo-bench-sieve [COLUMNS GENOMES]. Each time is the shortest of those in half a second.
 */
#include "core/machine.h"
#include "core/random.h"
#include "sieve/sketch.h"

#include <cblas.h>
#include <math.h>
#include <stdio.h>

struct problem {
    const struct cv_sieve_kernels *kernels;
    struct cv_layer a, b;
    struct cv_cells cells;
    int width, genomes;
    float *floats, *products;
};

static double shortest_seconds(void (*run)(struct problem *), struct problem *problem)
{
    double best = INFINITY, end = cv_seconds() + 0.5;
    for (double start; (start = cv_seconds()) < end;) {
        run(problem);
        best = fmin(best, cv_seconds() - start);
    }
    return best;
}

static void multiply(struct problem *problem)
{
    problem->kernels->multiply(&problem->a, &problem->b, true, problem->products);
}

static void find_peak(struct problem *problem)
{
    problem->kernels->find_peak(&problem->cells);
}

static void multiply_floats(struct problem *problem)
{
    int width = problem->width, depth = problem->genomes;
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, width, width, depth, 1, problem->floats,
                depth, problem->floats + (int64_t)width * depth, depth, 0, problem->products,
                width);
}

static void print_row(const char *name, double seconds, double multiply_adds, double after)
{
    printf("%s\t%.3f\t%.1f\t", name, 1e3 * seconds, multiply_adds / seconds / 1e9);
    if (isnan(after))
        puts("NA");
    else
        printf("%.3f\n", 1e3 * after);
}

#if defined(__x86_64__)
enum { PEAK_ROUNDS = 100000, PEAK_CHAINS = 12 };

/* Nothing but independent products and their sums, on whatever the registers hold. */
#define RUN_PEAK(instructions)                                                                     \
    for (int round = 0; round < PEAK_ROUNDS; round++)                                              \
        __asm__ volatile(".irp r,0,1,2,3,4,5,6,7,8,9,10,11\n" instructions "\n.endr" ::            \
                             : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7",     \
                               "xmm8", "xmm9", "xmm10", "xmm11", "xmm12");                         \
    __asm__ volatile("vzeroupper")

static void run_avx512_peak(struct problem *problem)
{
    (void)problem;
    RUN_PEAK("vpdpbusd %%zmm14, %%zmm15, %%zmm\\r");
}

static void run_avx2_peak(struct problem *problem)
{
    (void)problem;
    RUN_PEAK("vpmaddubsw %%ymm14, %%ymm15, %%ymm12\nvpaddw %%ymm12, %%ymm\\r, %%ymm\\r");
}

static void print_peak(double multiply_adds)
{
    double runs = multiply_adds / (PEAK_ROUNDS * PEAK_CHAINS);
    if (__builtin_cpu_supports("avx2"))
        print_row("avx2 peak", shortest_seconds(run_avx2_peak, NULL) * runs / 32, multiply_adds,
                  NAN);
    if (__builtin_cpu_supports("avx512vnni"))
        print_row("avx512 peak", shortest_seconds(run_avx512_peak, NULL) * runs / 64, multiply_adds,
                  NAN);
}
#else
static void print_peak(double multiply_adds)
{
    (void)multiply_adds;
}
#endif

static void print_table(coevo_context *ctx, struct problem *problem)
{
    static const char *const kernels[] = {"portable", "avx2", "avx512", "neon"};
    double multiply_adds = (double)problem->width * problem->width * problem->genomes;
    puts("product\tmilliseconds\tgiga_multiply_adds_per_second\tmilliseconds_after");
    for (size_t at = 0; at < sizeof kernels / sizeof *kernels; at++) {
        if (coevo_context_set(ctx, "kernel", kernels[at]) != COEVO_OK ||
            cv_sieve_kernels_select(ctx, &problem->kernels) != COEVO_OK)
            continue;
        double seconds = shortest_seconds(multiply, problem);
        print_row(problem->kernels->name, seconds, multiply_adds,
                  shortest_seconds(find_peak, problem));
    }
    openblas_set_num_threads(1);
    print_row("cblas_sgemm", shortest_seconds(multiply_floats, problem), multiply_adds, NAN);
    print_peak(multiply_adds);
}

/* The time of a product does not depend on the values. */
static void fill_layer(struct cv_layer layer, struct cv_random *random, float *floats)
{
    for (int64_t at = 0; at < layer.panels * layer.quads * CV_PANEL * CV_QUAD; at++) {
        int64_t value = cv_random_below(random, 5) - 2;
        ((int8_t *)layer.values)[at] = (int8_t)(CV_ZERO + value);
        floats[at] = (float)value;
    }
    for (int64_t column = 0; column < layer.panels * CV_PANEL; column++)
        ((float *)layer.scales)[column] = 1e-3F;
}

int main(int count, char **arguments)
{
    long columns = count == 3 ? strtol(arguments[1], NULL, 10) : 300;
    long genomes = count == 3 ? strtol(arguments[2], NULL, 10) : 3000;
    if ((count != 1 && count != 3) || columns < 8 || columns > 5000 || genomes < 4 ||
        genomes > 16384) {
        fputs("usage: coevo-bench-sieve [COLUMNS GENOMES], up to 5000 and 16384\n", stderr);
        return 2;
    }
    coevo_context *ctx;
    if (coevo_context_new(&ctx) != COEVO_OK)
        return 1;
    struct problem problem = {.width = (int)cv_padded_columns(columns),
                              .genomes = (int)(genomes + CV_QUAD - 1) / CV_QUAD * CV_QUAD};
    int64_t values = (int64_t)problem.width * problem.genomes,
            cells = problem.width * problem.width;
    uint8_t *bytes = cv_alloc_aligned(ctx, cv_sketch_bytes(columns, genomes), 1);
    problem.floats = cv_alloc_aligned(ctx, 2 * values, sizeof(float));
    problem.products = cv_alloc_aligned(ctx, cv_scoring_floats(columns, columns), sizeof(float));
    bool ready = bytes && problem.floats && problem.products;
    if (ready) {
        struct cv_random random = cv_random_stream(1, 0);
        struct cv_sketch sketch = {columns, genomes, bytes};
        cv_clear_sketch(&sketch);
        fill_layer(problem.a = cv_sketch_layer(&sketch, 0), &random, problem.floats);
        fill_layer(problem.b = cv_sketch_layer(&sketch, 1), &random, problem.floats + values);
        float *charges = problem.products + cells;
        for (int64_t at = 0; at < 2 * cells; at++)
            problem.products[at] = (float)cv_random_uniform(&random);
        problem.cells = (struct cv_cells){problem.width,    problem.width, problem.width,
                                          problem.products, charges,       charges + cells};
        print_table(ctx, &problem);
    } else {
        fprintf(stderr, "%s\n", coevo_context_error(ctx));
    }
    free(bytes);
    free(problem.floats);
    free(problem.products);
    coevo_context_free(ctx);
    return !ready;
}
