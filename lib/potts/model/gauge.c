/* gauge.c: moving terms between couplings and fields without changing any probability.
 *
 * A gauge is a distribution over each column's states, under which every value averages to zero.
 */
#include "potts/model/model.h"

#include <string.h>

enum { Q = COEVO_STATES, ALL_STATES = -1 };

/* The mean of Q values, or the one of the reference state. */
static double level(const double *values, int stride, int reference)
{
    if (reference != ALL_STATES)
        return values[reference * stride];
    double sum = 0;
    for (int state = 0; state < Q; state++)
        sum += values[state * stride];
    return sum / Q;
}

static void level_block(double *block, int reference_i, int reference_j, double *fields_i,
                        double *fields_j)
{
    for (int a = 0; a < Q; a++) {
        double moved = level(block + a * Q, 1, reference_j);
        fields_i[a] += moved;
        for (int b = 0; b < Q; b++)
            block[a * Q + b] -= moved;
    }
    for (int b = 0; b < Q; b++) {
        double moved = level(block + b, Q, reference_i);
        fields_j[b] += moved;
        for (int a = 0; a < Q; a++)
            block[a * Q + b] -= moved;
    }
}

void cv_center_block(double *block, double *fields_i, double *fields_j)
{
    level_block(block, ALL_STATES, ALL_STATES, fields_i, fields_j);
}

static int reference_state(const coevo_potts *potts, const char *gauge, int64_t column)
{
    if (strcmp(gauge, "zero-sum") == 0)
        return ALL_STATES;
    return strcmp(gauge, "query") == 0 ? cv_potts_query_state(potts, column) : CV_GAP;
}

coevo_status coevo_potts_set_gauge(coevo_context *ctx, coevo_potts *potts, const char *gauge)
{
    CV_REQUIRE(ctx, potts && gauge);
    if (strcmp(gauge, "zero-sum") != 0 && strcmp(gauge, "lattice-gas") != 0 &&
        strcmp(gauge, "query") != 0)
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "there is no gauge \"%.100s\"; give zero-sum, lattice-gas or query", gauge);
    for (int64_t index = 0; index < potts->pair_count; index++) {
        struct cv_column_pair pair = potts->pairs[index];
        level_block(potts->blocks + index * CV_BLOCK, reference_state(potts, gauge, pair.i),
                    reference_state(potts, gauge, pair.j), potts->fields + pair.i * Q,
                    potts->fields + pair.j * Q);
    }
    for (int64_t column = 0; column < potts->layout.columns; column++) {
        double *fields = potts->fields + column * Q;
        double moved = level(fields, 1, reference_state(potts, gauge, column));
        for (int state = 0; state < Q; state++)
            fields[state] -= moved;
    }
    return COEVO_OK;
}
