/* weights.c: sequence weights, by counting every row's near neighbours exactly. */
#include "core/memory.h"
#include "core/parallel.h"
#include "potts/tiles.h"
#include "potts/training.h"

enum { ROWS_BETWEEN_POLLS = 1 << 15 };

struct census {
    const struct cv_kernels *kernels;
    const uint8_t *states;
    int64_t rows, columns, least;
    uint64_t *tiles; /* one for each slot */
    int32_t *counts; /* `rows` for each slot */
};

/* Counts the pairs within one tile, and those between it and all later rows. */
static coevo_status count_tile(coevo_context *worker, void *shared, int64_t index, int slot)
{
    const struct census *census = shared;
    const struct cv_kernels *kernels = census->kernels;
    int64_t columns = census->columns, words = cv_tile_words(kernels, columns);
    int64_t first = index * cv_tile_rows(kernels);
    int64_t end = cv_min(first + cv_tile_rows(kernels), census->rows);
    uint64_t *bits = memset(census->tiles + slot * words, 0, (size_t)words * sizeof *bits);
    for (int64_t row = first; row < end; row++)
        cv_tile_add(kernels, bits, columns, row - first, census->states + row * columns);

    struct cv_tile tile = {bits, columns};
    int32_t *counts = census->counts + slot * census->rows;
    int32_t tile_counts[32 * CV_STRIPE_SITES] = {0}, counted_twice[32 * CV_STRIPE_SITES] = {0};
    kernels->count_neighbours(&tile, census->states + first * columns, end - first, census->least,
                              tile_counts, counted_twice);
    for (int64_t row = end; row < census->rows; row += ROWS_BETWEEN_POLLS) {
        CV_TRY(cv_poll(worker));
        kernels->count_neighbours(&tile, census->states + row * columns,
                                  cv_min(ROWS_BETWEEN_POLLS, census->rows - row), census->least,
                                  tile_counts, counts + row);
    }
    for (int64_t row = first; row < end; row++)
        counts[row] += tile_counts[row - first];
    return COEVO_OK;
}

coevo_status cv_row_weights(coevo_context *ctx, const uint8_t *states, int64_t rows,
                            int64_t columns, int64_t distance, double *weights)
{
    if (distance <= 0 || distance > columns) {
        for (int64_t row = 0; row < rows; row++)
            weights[row] = distance <= 0 ? 1 : 1 / (double)rows;
        return COEVO_OK;
    }
    struct census census = {
        .states = states, .rows = rows, .columns = columns, .least = columns - distance + 1};
    CV_TRY(cv_kernels_select(ctx, &census.kernels));
    int64_t height = cv_tile_rows(census.kernels), words = cv_tile_words(census.kernels, columns);
    struct cv_tasks tasks = {.stage = "weighting rows",
                             .count = (rows + height - 1) / height,
                             .run = count_tile,
                             .shared = &census};
    double slot_bytes = 8.0 * (double)words + 4.0 * (double)rows;
    tasks.max_slots = cv_slots_within(cv_memory_limit(ctx) / 2, slot_bytes);
    int slots = cv_parallel_slots(ctx, &tasks);
    double *costs = cv_alloc(ctx, tasks.count, sizeof *costs);
    census.tiles = cv_alloc_aligned(ctx, slots * words, sizeof *census.tiles);
    census.counts = cv_alloc(ctx, slots * rows, sizeof *census.counts);
    coevo_status status = COEVO_ERR_MEMORY;
    if (costs && census.tiles && census.counts) {
        for (int64_t index = 0; index < tasks.count; index++)
            costs[index] = (double)(tasks.count - index);
        tasks.costs = costs;
        status = cv_parallel(ctx, &tasks);
    }
    for (int64_t row = 0; status == COEVO_OK && row < rows; row++) {
        int64_t neighbours = 0; /* itself included */
        for (int slot = 0; slot < slots; slot++)
            neighbours += census.counts[slot * rows + row];
        weights[row] = 1 / (double)neighbours;
    }
    free(costs);
    free(census.tiles);
    free(census.counts);
    return status;
}
