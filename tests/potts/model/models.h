/* models.h: random models, and energies computed plainly from their arrays. */
#ifndef TESTS_MODELS_H
#define TESTS_MODELS_H

#include "core/random.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>

enum { Q = COEVO_STATES, BLOCK = Q * Q, MOST_COLUMNS = 6 };

struct arrays {
    int64_t columns, coupling_count;
    double fields[MOST_COLUMNS * Q], couplings[MOST_COLUMNS * (MOST_COLUMNS - 1) / 2 * BLOCK];
};

/* The pair (0, 1) is left uncoupled if there are more than three columns. */
static inline void draw_arrays(struct arrays *arrays, int64_t columns, uint64_t seed)
{
    struct cv_random random = cv_random_stream(seed, 0);
    *arrays =
        (struct arrays){.columns = columns, .coupling_count = columns * (columns - 1) / 2 * BLOCK};
    for (int index = 0; index < columns * Q; index++)
        arrays->fields[index] = 2 * cv_random_uniform(&random) - 1;
    for (int index = columns > 3 ? BLOCK : 0; index < arrays->coupling_count; index++)
        arrays->couplings[index] = 3 * cv_random_uniform(&random) - 1;
}

/* Its first family has two columns. */
static inline coevo_potts *model_of(const struct arrays *arrays)
{
    coevo_potts *potts;
    assert_ok(coevo_potts_new(ctx, (int64_t[]){2, arrays->columns - 2}, 2, arrays->fields,
                              arrays->columns * Q, arrays->couplings, arrays->coupling_count,
                              &potts));
    return potts;
}

static inline void read_arrays(const coevo_potts *potts, struct arrays *arrays)
{
    int64_t columns = coevo_potts_column_count(potts);
    *arrays =
        (struct arrays){.columns = columns, .coupling_count = columns * (columns - 1) / 2 * BLOCK};
    assert_ok(coevo_potts_fields(ctx, potts, arrays->fields, columns * Q));
    assert_ok(coevo_potts_couplings(ctx, potts, arrays->couplings, arrays->coupling_count));
}

static inline void assert_same_arrays(const struct arrays *a, const struct arrays *b)
{
    ck_assert_int_eq(a->columns, b->columns);
    ck_assert_mem_eq(a->fields, b->fields, sizeof a->fields);
    ck_assert_mem_eq(a->couplings, b->couplings, sizeof a->couplings);
}

static inline double plain_energy(const struct arrays *arrays, const uint8_t *row, bool between)
{
    double sum = 0;
    const double *block = arrays->couplings;
    for (int i = 0; i < arrays->columns; i++) {
        sum += between ? 0 : arrays->fields[i * Q + row[i]];
        for (int j = i + 1; j < arrays->columns; j++, block += BLOCK)
            sum += !between || (i < 2 && j >= 2) ? block[row[i] * Q + row[j]] : 0;
    }
    return -sum;
}

static inline coevo_alignment *alignment_of(const char *text)
{
    coevo_alignment *alignment;
    assert_ok(coevo_alignment_read_memory(ctx, "family", text, (int64_t)strlen(text), &alignment));
    return alignment;
}

#endif
