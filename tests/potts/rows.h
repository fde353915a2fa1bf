/* rows.h: seeded rows with relatives, and with columns that show from 1 to 21 states. */
#ifndef TESTS_POTTS_ROWS_H
#define TESTS_POTTS_ROWS_H

#include "core/random.h"

#include <stdlib.h>

static inline uint8_t *related_rows(uint64_t seed, int64_t rows, int64_t columns)
{
    struct cv_random random = cv_random_stream(seed, 0);
    uint8_t *states = calloc((size_t)rows, (size_t)columns);
    if (!states)
        abort();
    for (int64_t row = 0; row < rows; row++) {
        const uint8_t *parent = states + cv_random_below(&random, row) * columns;
        double rate = row == 0 ? 1 : cv_random_uniform(&random);
        for (int64_t column = 0; column < columns; column++) {
            int64_t fresh = (5 * column + cv_random_below(&random, 21 - 4 * column % 21)) % 21;
            states[row * columns + column] =
                cv_random_uniform(&random) < rate ? (uint8_t)fresh : parent[column];
        }
    }
    return states;
}

static inline int64_t distance(const uint8_t *states, int64_t columns, int64_t a, int64_t b)
{
    int64_t count = 0;
    for (int64_t column = 0; column < columns; column++)
        count += states[a * columns + column] != states[b * columns + column];
    return count;
}

static inline double plain_weight(const uint8_t *states, int64_t rows, int64_t columns,
                                  int64_t limit, int64_t row)
{
    int neighbours = 0;
    for (int64_t other = 0; other < rows; other++)
        neighbours += row == other || distance(states, columns, row, other) < limit;
    return 1.0 / neighbours;
}

#endif
