/* sampler.c: drawing one column given the rest, with P(a) ~ exp(h_i(a) + sum_j J_ij(a, x_j)).
 *
 * Each block is held twice, once for each of its columns, so that a neighbour's state picks one
 * contiguous row. The loops have a fixed length and no library call, so the compiler vectorises
 * them, and every instruction set gives the same bits.
 */
#include "potts/model/sampler.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

enum { Q = COEVO_STATES, LANES = 4, WIDTH = 24, TABLE = Q * WIDTH };

struct cv_link {
    int32_t column, table;
};

/* Taking away the largest value first keeps the precision that a float has left. */
static void store_fields(const double *fields, float *stored)
{
    double largest = fields[0];
    for (int state = 1; state < Q; state++)
        largest = fmax(largest, fields[state]);
    for (int state = 0; state < WIDTH; state++)
        stored[state] = state < Q ? (float)(fields[state] - largest) : -INFINITY;
}

static void store_block(const double *block, float *tables)
{
    memset(tables, 0, sizeof *tables * 2 * TABLE);
    for (int a = 0; a < Q; a++)
        for (int b = 0; b < Q; b++)
            tables[b * WIDTH + a] = tables[TABLE + a * WIDTH + b] = (float)block[a * Q + b];
}

static void link_columns(const struct cv_graph *graph, struct cv_sampler *sampler)
{
    int64_t *ends = sampler->first_link;
    for (int64_t index = 0; index < graph->pair_count; index++) {
        ends[graph->pairs[index].i]++;
        ends[graph->pairs[index].j]++;
    }
    for (int64_t column = 0; column < graph->columns; column++)
        ends[column + 1] += ends[column];
    for (int64_t index = graph->pair_count - 1; index >= 0; index--) {
        struct cv_column_pair pair = graph->pairs[index];
        int32_t block = graph->block_of_pair ? graph->block_of_pair[index] : (int32_t)index;
        sampler->links[--ends[pair.i]] = (struct cv_link){pair.j, 2 * block};
        sampler->links[--ends[pair.j]] = (struct cv_link){pair.i, 2 * block + 1};
    }
}

coevo_status cv_sampler_init(coevo_context *ctx, const struct cv_graph *graph,
                             struct cv_sampler *sampler)
{
    *sampler = (struct cv_sampler){.columns = graph->columns};
    double floats = (double)graph->block_count * 2 * TABLE + (double)graph->columns * WIDTH;
    double links = (double)graph->pair_count * 2 * sizeof(struct cv_link);
    CV_TRY(cv_require_memory(ctx, floats * sizeof(float) + links, "sampling"));
    sampler->fields = cv_alloc_aligned(ctx, graph->columns * WIDTH, sizeof(float));
    sampler->blocks = cv_alloc_aligned(ctx, graph->block_count * 2 * TABLE + 1, sizeof(float));
    sampler->first_link = cv_alloc(ctx, graph->columns + 1, sizeof *sampler->first_link);
    sampler->links = cv_alloc(ctx, 2 * graph->pair_count, sizeof *sampler->links);
    if (!sampler->fields || !sampler->blocks || !sampler->first_link || !sampler->links)
        return COEVO_ERR_MEMORY;
    for (int64_t column = 0; column < graph->columns; column++)
        store_fields(graph->fields + column * Q, sampler->fields + column * WIDTH);
    for (int64_t block = 0; block < graph->block_count; block++)
        store_block(graph->blocks + block * CV_BLOCK, sampler->blocks + block * 2 * TABLE);
    link_columns(graph, sampler);
    return COEVO_OK;
}

void cv_sampler_free(struct cv_sampler *sampler)
{
    free(sampler->fields);
    free(sampler->blocks);
    free(sampler->first_link);
    free(sampler->links);
}

typedef float floats __attribute__((vector_size(LANES * sizeof(float)), may_alias));
typedef int32_t integers __attribute__((vector_size(LANES * sizeof(int32_t))));
enum { VECTORS = WIDTH / LANES };

static inline floats larger(floats a, floats b)
{
    integers first = a > b;
    return (floats)((first & (integers)a) | (~first & (integers)b));
}

/* For x <= 0, to a relative error of about 3e-6; exactly 0 below -80. Adding `shift` rounds to a
 * whole number and leaves that number in the low bits. */
static inline floats exponential(floats x)
{
    const float shift = 0x1.8p23F, log2_e = 1.44269504F, ln_2 = 0.693147181F;
    integers in_range = x > -80.0F;
    x = (floats)(in_range & (integers)x);
    floats rounded = x * log2_e + shift, r = x - (rounded - shift) * ln_2;
    floats power = (floats)((((integers)rounded + 127) & 0xFF) << 23);
    floats series = 1 + r * (1 + r * (0.5F + r * (1 / 6.0F + r * (1 / 24.0F + r * (1 / 120.0F)))));
    return (floats)(in_range & (integers)(power * series));
}

/* States are counted lane by lane, since sums down a lane need no shuffling. */
static inline int pick_state(const floats *weights, float uniform)
{
    floats running[VECTORS] = {weights[0]};
    for (int vector = 1; vector < VECTORS; vector++)
        running[vector] = running[vector - 1] + weights[vector];
    floats totals = running[VECTORS - 1];
    floats starts = {0, totals[0], totals[0] + totals[1], totals[0] + totals[1] + totals[2]};
    float target = uniform * (starts[3] + totals[3]);
    integers passed = {0};
    for (int vector = 0; vector < VECTORS; vector++)
        passed -= running[vector] + starts < target;
    int rank = passed[0] + passed[1] + passed[2] + passed[3];
    return rank % VECTORS * LANES + rank / VECTORS;
}

void cv_sampler_redraw(const struct cv_sampler *sampler, uint8_t *row, int64_t column,
                       struct cv_random *random)
{
    floats values[VECTORS];
    for (int vector = 0; vector < VECTORS; vector++)
        values[vector] = ((const floats *)sampler->fields)[column * VECTORS + vector];
    for (int64_t at = sampler->first_link[column]; at < sampler->first_link[column + 1]; at++) {
        struct cv_link link = sampler->links[at];
        const floats *added = (const floats *)sampler->blocks +
                              ((int64_t)link.table * Q + row[link.column]) * VECTORS;
        for (int vector = 0; vector < VECTORS; vector++)
            values[vector] += added[vector];
    }
    floats top = larger(larger(larger(values[0], values[1]), larger(values[2], values[3])),
                        larger(values[4], values[5]));
    top = larger(top, (floats){top[2], top[3], top[0], top[1]});
    top = larger(top, (floats){top[1], top[0], top[3], top[2]});
    for (int vector = 0; vector < VECTORS; vector++)
        values[vector] = exponential(values[vector] - top);
    /* In (0, 1], so that the first state to reach the target never has weight zero. */
    float uniform = (float)(int32_t)((cv_random_bits(random) >> 40) + 1) * 0x1p-24F;
    row[column] = (uint8_t)pick_state(values, uniform);
}
