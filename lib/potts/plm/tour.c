/* tour.c: halves the rows by similarity until the parts are small, then walks each part by always
 * going to the nearest row not yet seen. The cost is near-linear in the rows. */
#include "potts/plm/tour.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "potts/tiles.h"

enum { PART_ROWS = 2560 };

struct tour {
    const struct cv_kernels *kernels;
    const uint8_t *states;
    int64_t rows, columns, parts;
    int32_t *order;
};

struct keyed_row {
    int32_t key, row;
};

static int32_t distance(const struct tour *tour, int64_t first, int64_t second)
{
    const uint8_t *a = tour->states + first * tour->columns;
    const uint8_t *b = tour->states + second * tour->columns;
    int32_t count = 0;
    for (int64_t column = 0; column < tour->columns; column++)
        count += a[column] != b[column];
    return count;
}

static int compare_keys(const void *left, const void *right)
{
    const struct keyed_row *a = left, *b = right;
    return a->key != b->key ? a->key - b->key : a->row - b->row;
}

static int64_t part_start(const struct tour *tour, int64_t part)
{
    return tour->rows * part / tour->parts;
}

/* Sorts some rows along the axis from the first of them to the one furthest from it. */
static void sort_along_axis(const struct tour *tour, int32_t *order, int64_t count,
                            struct keyed_row *keyed)
{
    int64_t furthest = 0;
    for (int64_t at = 0; at < count; at++) {
        keyed[at] = (struct keyed_row){distance(tour, order[0], order[at]), order[at]};
        if (keyed[at].key > keyed[furthest].key)
            furthest = at;
    }
    for (int64_t at = 0; at < count; at++)
        keyed[at].key -= distance(tour, order[furthest], order[at]);
    qsort(keyed, (size_t)count, sizeof *keyed, compare_keys);
    for (int64_t at = 0; at < count; at++)
        order[at] = keyed[at].row;
}

static void walk_tiles(const struct tour *tour, const uint64_t *bits, uint64_t *open, int64_t count,
                       const int32_t *members, int32_t *order)
{
    const struct cv_kernels *kernels = tour->kernels;
    int64_t height = cv_tile_rows(kernels), words = cv_tile_words(kernels, tour->columns);
    int64_t left[PART_ROWS / 128] = {0}, next = 0;
    for (int64_t member = 0; member < count; member++) {
        open[member / 64] |= (uint64_t)1 << member % 64;
        left[member / height]++;
    }
    for (int64_t step = 0; step < count; step++) {
        order[step] = members[next];
        open[next / 64] ^= (uint64_t)1 << next % 64;
        left[next / height]--;
        const uint8_t *row = tour->states + order[step] * tour->columns;
        for (int64_t index = 0, most = -1, matches; index * height < count; index++) {
            if (left[index] == 0)
                continue;
            struct cv_tile tile = {bits + index * words, tour->columns};
            int found = kernels->nearest(&tile, open + index * height / 64, row, &matches);
            if (matches > most) {
                most = matches;
                next = index * height + found;
            }
        }
    }
}

static coevo_status walk_part(coevo_context *worker, void *shared, int64_t part, int slot)
{
    (void)slot;
    const struct tour *tour = shared;
    int32_t *order = tour->order + part_start(tour, part), members[PART_ROWS];
    int64_t count = part_start(tour, part + 1) - part_start(tour, part);
    int64_t height = cv_tile_rows(tour->kernels),
            words = cv_tile_words(tour->kernels, tour->columns);
    int64_t size = (count + height - 1) / height * words;
    uint64_t *bits = cv_alloc_aligned(worker, size, sizeof *bits);
    if (!bits)
        return COEVO_ERR_MEMORY;
    memset(bits, 0, (size_t)size * sizeof *bits);
    for (int64_t member = 0; member < count; member++) {
        members[member] = order[member];
        cv_tile_add(tour->kernels, bits + member / height * words, tour->columns, member % height,
                    tour->states + order[member] * tour->columns);
    }
    _Alignas(64) uint64_t open[PART_ROWS / 64] = {0};
    walk_tiles(tour, bits, open, count, members, order);
    free(bits);
    return COEVO_OK;
}

coevo_status cv_tour(coevo_context *ctx, const uint8_t *states, int64_t rows, int64_t columns,
                     int32_t *order)
{
    struct tour tour = {
        .states = states, .rows = rows, .columns = columns, .parts = 1, .order = order};
    CV_TRY(cv_kernels_select(ctx, &tour.kernels));
    while (tour.parts * PART_ROWS < rows)
        tour.parts *= 2;
    struct keyed_row *keyed = cv_alloc(ctx, rows, sizeof *keyed);
    if (!keyed)
        return COEVO_ERR_MEMORY;
    for (int32_t row = 0; row < rows; row++)
        order[row] = row;
    for (int64_t span = tour.parts; span > 1; span /= 2)
        for (int64_t part = 0; part < tour.parts; part += span)
            sort_along_axis(&tour, order + part_start(&tour, part),
                            part_start(&tour, part + span) - part_start(&tour, part), keyed);
    free(keyed);
    double part_bytes = (double)columns * COEVO_STATES * PART_ROWS / 8;
    struct cv_tasks tasks = {.count = tour.parts,
                             .run = walk_part,
                             .shared = &tour,
                             .max_slots = cv_slots_within(cv_memory_limit(ctx) / 2, part_bytes)};
    return cv_parallel(ctx, &tasks);
}
