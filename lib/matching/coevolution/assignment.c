/* assignment.c: the linear assignment problem, by shortest augmenting paths (Jonker and Volgenant,
 * Computing 38:325, 1987). Each member of the smaller side, a seeker, in turn takes a seat on the
 * larger side, and moves others along where that is cheapest. */
#include "matching/coevolution/assignment.h"

#include "core/memory.h"

#include <math.h>

struct seat {
    double price, distance;
    int64_t holder; /* or -1 */
    int64_t before; /* the seat whose holder would move here, or -1 for the new seeker */
    bool reached;
};

struct table {
    const float *gains;
    int64_t seeker_step, seat_step, seat_count;
    struct seat *seats;
};

static double cost(const struct table *table, int64_t seeker, int64_t seat)
{
    return table->seats[seat].price -
           table->gains[seeker * table->seeker_step + seat * table->seat_step];
}

/* Offers `seeker`, who would leave seat `from`, every seat not yet reached; returns the nearest. */
static int64_t relax(const struct table *table, int64_t seeker, int64_t from)
{
    double base = from < 0 ? 0 : table->seats[from].distance - cost(table, seeker, from);
    double least = INFINITY;
    int64_t nearest = 0;
    for (int64_t k = 0; k < table->seat_count; k++) {
        struct seat *seat = &table->seats[k];
        if (seat->reached)
            continue;
        double distance = base + cost(table, seeker, k);
        if (distance < seat->distance) {
            seat->distance = distance;
            seat->before = from;
        }
        if (seat->distance < least || (seat->distance == least && seat->holder < 0)) {
            least = seat->distance;
            nearest = k;
        }
    }
    return nearest;
}

static void seat_one(const struct table *table, int64_t seeker)
{
    struct seat *seats = table->seats;
    for (int64_t k = 0; k < table->seat_count; k++) {
        seats[k].distance = INFINITY;
        seats[k].reached = false;
    }
    int64_t last = relax(table, seeker, -1);
    while (seats[last].holder >= 0) {
        seats[last].reached = true;
        last = relax(table, seats[last].holder, last);
    }
    for (int64_t k = 0; k < table->seat_count; k++)
        if (seats[k].reached)
            seats[k].price += seats[last].distance - seats[k].distance;
    for (; seats[last].before >= 0; last = seats[last].before)
        seats[last].holder = seats[seats[last].before].holder;
    seats[last].holder = seeker;
}

coevo_status cv_assign(coevo_context *ctx, const float *gains, int64_t rows, int64_t columns,
                       int64_t *chosen)
{
    bool rows_seek = rows <= columns;
    struct table table = {.gains = gains,
                          .seeker_step = rows_seek ? columns : 1,
                          .seat_step = rows_seek ? 1 : columns,
                          .seat_count = cv_max(rows, columns)};
    table.seats = cv_alloc(ctx, table.seat_count, sizeof *table.seats);
    if (!table.seats)
        return COEVO_ERR_MEMORY;
    for (int64_t k = 0; k < table.seat_count; k++)
        table.seats[k].holder = -1;
    coevo_status status = COEVO_OK;
    for (int64_t seeker = 0; seeker < cv_min(rows, columns) && status == COEVO_OK; seeker++) {
        seat_one(&table, seeker);
        status = cv_poll(ctx);
    }
    for (int64_t k = 0; k < table.seat_count; k++) {
        if (!rows_seek)
            chosen[k] = table.seats[k].holder;
        else if (table.seats[k].holder >= 0)
            chosen[table.seats[k].holder] = k;
    }
    free(table.seats);
    return status;
}
