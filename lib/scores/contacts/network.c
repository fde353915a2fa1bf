/* network.c: a residual convolutional network (He et al., CVPR 2016) with dilated filters.
 *
 *   (u_i, v_i) = a small network over the inputs of columns i - 4 to i + 4
 *   h_ij       = E squash(inputs_ij) + u_i + u_j + v_i v_j
 *   h          = h + filter_d * relu(h),   for each dilation d, with h = 0 outside the map
 *   log odds   = w . relu(h_ij) + b
 *
 * Each filter equals its transpose, so the order of the two families does not matter. A map is cut
 * into tiles, each computed with the margin that its filters reach, so memory stays bounded. The
 * tiles do not depend on the threads.
 */
#include "scores/contacts/network.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <string.h>

enum { TILE = 128, COLUMN_REACH = 4, DESCRIPTION = 2 * CV_CHANNELS };

/* Bounds the floats that a column takes in all the layers that describe it. */
enum { MOST_COLUMN_FLOATS = 8 * CV_CHANNELS };

struct run {
    const struct cv_round_weights *round;
    const struct cv_contact_map *map;
    const struct cv_paths *paths;
    const struct cv_network_kernels *kernels;
    float *descriptions[2]; /* (u, v) for each column of a side */
    int64_t tiles[2], margin;
    int64_t row_floats, state_floats, slot_floats;
    float *slots;
    float *log_odds;
    int64_t stride;
};

struct range {
    int64_t first, end;
};

struct tile {
    struct range sides[2];
    float *states[2]; /* h before and after a filter, with the margin */
    float *path_scratch, *inputs;
};

static void relu(float *values, int64_t count)
{
    for (int64_t at = 0; at < count; at++)
        values[at] = values[at] > 0 ? values[at] : 0;
}

static coevo_status describe_columns(coevo_context *ctx, struct run *run, int side)
{
    const struct cv_layer *layers = run->round->columns;
    int64_t count = run->map->sides[side].length, width = layers[0].inputs, reach = COLUMN_REACH;
    float *inputs = cv_alloc(ctx, count, width * sizeof(float));
    float *singles = cv_alloc(ctx, count + 2 * reach, layers[0].outputs * sizeof(float));
    float *windows = cv_alloc(ctx, count, layers[1].outputs * sizeof(float));
    run->descriptions[side] = cv_alloc(ctx, count, DESCRIPTION * sizeof(float));
    bool allocated = inputs && singles && windows && run->descriptions[side];
    if (allocated) {
        for (int64_t at = 0; at < count; at++)
            cv_map_column_inputs(run->map, side, at, inputs + at * width);
        if (run->paths)
            cv_paths_column_inputs(run->paths, side, inputs + CV_COLUMN_INPUTS, width);
        float *unpadded = singles + reach * layers[0].outputs;
        run->kernels->apply(&layers[0], inputs, width, count, unpadded);
        relu(unpadded, count * layers[0].outputs);
        run->kernels->apply(&layers[1], singles, layers[0].outputs, count, windows);
        relu(windows, count * layers[1].outputs);
        run->kernels->apply(&layers[2], windows, layers[1].outputs, count, run->descriptions[side]);
    }
    free(inputs);
    free(singles);
    free(windows);
    return allocated ? COEVO_OK : COEVO_ERR_MEMORY;
}

static struct range widened(const struct run *run, const struct tile *tile, int side,
                            int64_t margin)
{
    return (struct range){cv_max(0, tile->sides[side].first - margin),
                          cv_min(run->map->sides[side].length, tile->sides[side].end + margin)};
}

/* The part of row i that is within `margin` of a pair which the tile must give. It may be empty. */
static struct range row_part(const struct run *run, const struct tile *tile, int64_t i,
                             int64_t margin)
{
    struct range part = widened(run, tile, 1, margin);
    if (run->map->within)
        part.first = cv_min(cv_max(part.first, i - 2 * margin), part.end);
    return part;
}

static int64_t state_offset(const struct run *run, const struct tile *tile, int64_t i, int64_t j)
{
    return (i - tile->sides[0].first + run->margin) * run->row_floats +
           (j - tile->sides[1].first + run->margin) * CV_CHANNELS;
}

static void enter_row(const struct run *run, const struct tile *tile, int64_t i)
{
    struct range part = row_part(run, tile, i, run->margin);
    int64_t width = run->round->entry.inputs, count = part.end - part.first;
    for (int64_t at = 0; at < count; at++)
        cv_map_pair_inputs(run->map, i, part.first + at, tile->inputs + at * width);
    if (run->paths)
        cv_paths_pair_inputs(run->paths, i, part.first, part.end, tile->path_scratch,
                             tile->inputs + CV_PAIR_INPUTS, width);
    run->kernels->squash(tile->inputs, count * width);
    float *restrict state = tile->states[0] + state_offset(run, tile, i, part.first);
    run->kernels->apply(&run->round->entry, tile->inputs, width, count, state);
    const float *down = run->descriptions[0] + i * DESCRIPTION;
    for (int64_t j = part.first; j < part.end; j++, state += CV_CHANNELS) {
        const float *across = run->descriptions[1] + j * DESCRIPTION;
        for (int at = 0; at < CV_CHANNELS; at++)
            state[at] += down[at] + across[at] + down[CV_CHANNELS + at] * across[CV_CHANNELS + at];
    }
}

static void leave_row(const struct run *run, const struct tile *tile, float *states, int64_t i)
{
    struct range part = row_part(run, tile, i, 0);
    float *state = states + state_offset(run, tile, i, part.first);
    relu(state, (part.end - part.first) * CV_CHANNELS);
    for (int64_t j = part.first; j < part.end; j++, state += CV_CHANNELS) {
        float sum = run->round->exit_bias;
        for (int at = 0; at < CV_CHANNELS; at++)
            sum += run->round->exit_weights[at] * state[at];
        run->log_odds[i * run->stride + j] = sum;
        if (run->map->within)
            run->log_odds[j * run->stride + i] = sum;
    }
}

static struct range tile_side(const struct run *run, int side, int64_t index)
{
    int64_t length = run->map->sides[side].length, parts = run->tiles[side];
    return (struct range){length * index / parts, length * (index + 1) / parts};
}

static coevo_status run_tile(coevo_context *worker, void *shared, int64_t index, int slot)
{
    const struct run *run = shared;
    int64_t down = index / run->tiles[1], across = index % run->tiles[1], margin = run->margin;
    if (run->map->within && across < down)
        return COEVO_OK;
    float *floats = run->slots + slot * run->slot_floats, *rest = floats + 2 * run->state_floats;
    struct tile tile = {.sides = {tile_side(run, 0, down), tile_side(run, 1, across)},
                        .states = {floats, floats + run->state_floats},
                        .path_scratch = rest,
                        .inputs = rest + 2 * run->map->sides[1].length};
    memset(floats, 0, 2 * (size_t)run->state_floats * sizeof *floats);
    struct range rows = widened(run, &tile, 0, margin);
    for (int64_t i = rows.first; i < rows.end; i++)
        enter_row(run, &tile, i);
    for (int depth = 0; depth < run->round->depth; depth++) {
        const struct cv_filter *filter = &run->round->filters[depth];
        margin -= filter->dilation;
        rows = widened(run, &tile, 0, margin);
        for (int64_t i = rows.first; i < rows.end; i++) {
            struct range part = row_part(run, &tile, i, margin);
            int64_t offset = state_offset(run, &tile, i, part.first);
            run->kernels->convolve(&filter->layer, tile.states[depth % 2] + offset, run->row_floats,
                                   filter->dilation, part.end - part.first,
                                   tile.states[1 - depth % 2] + offset);
        }
    }
    for (int64_t i = rows.first; i < rows.end; i++)
        leave_row(run, &tile, tile.states[run->round->depth % 2], i);
    return cv_poll(worker);
}

/* Sets the sizes for a map of these lengths. */
static void plan_tiles(struct run *run, const int64_t lengths[2])
{
    int64_t extents[2];
    for (int depth = 0; depth < run->round->depth; depth++)
        run->margin += run->round->filters[depth].dilation;
    for (int side = 0; side < 2; side++) {
        run->tiles[side] = (lengths[side] + TILE - 1) / TILE;
        extents[side] = cv_min(lengths[side], TILE) + 2 * run->margin;
    }
    run->row_floats = extents[1] * CV_CHANNELS;
    run->state_floats = extents[0] * run->row_floats;
    int64_t rest = extents[1] * run->round->entry.inputs + 2 * lengths[1];
    run->slot_floats = 2 * run->state_floats + (rest / CV_CHANNELS + 1) * CV_CHANNELS;
}

static coevo_status run_tiles(coevo_context *ctx, struct run *run)
{
    plan_tiles(run, (int64_t[]){run->map->sides[0].length, run->map->sides[1].length});
    /* With a thread for every eight tiles, the tiles take about as much memory as the summary. */
    int64_t count = run->tiles[0] * run->tiles[1];
    int affordable = cv_slots_within(cv_memory_limit(ctx) / 16, 4 * (double)run->slot_floats);
    struct cv_tasks tasks = {.count = count,
                             .run = run_tile,
                             .shared = run,
                             .max_slots = (int)cv_min(2 + count / 8, affordable)};
    int slots = cv_parallel_slots(ctx, &tasks);
    run->slots = cv_alloc_aligned(ctx, slots * run->slot_floats, sizeof(float));
    return run->slots ? cv_parallel(ctx, &tasks) : COEVO_ERR_MEMORY;
}

coevo_status cv_run_round(coevo_context *ctx, const struct cv_round_weights *round,
                          const struct cv_contact_map *map, const struct cv_paths *paths,
                          float *log_odds, int64_t stride)
{
    struct run run = {.round = round, .map = map, .paths = paths, .stride = stride};
    run.log_odds = log_odds;
    coevo_status status = cv_network_kernels_select(ctx, &run.kernels);
    for (int side = 0; side < 2 && status == COEVO_OK; side++)
        status = describe_columns(ctx, &run, side);
    if (status == COEVO_OK)
        status = run_tiles(ctx, &run);
    free(run.descriptions[0]);
    free(run.descriptions[1]);
    free(run.slots);
    return status;
}

double cv_round_memory(int64_t columns)
{
    struct run run = {.round = &cv_between_round};
    plan_tiles(&run, (int64_t[]){columns, columns});
    return sizeof(float) * ((double)run.slot_floats + MOST_COLUMN_FLOATS * (double)columns);
}
