/* halves.c: deals the species into two halves, in slices.
 *
 * A species whose close relative lay in the other half would in effect be paired by a model that it
 * had shaped. Relatives have nearly the same composition, so a few cuts across the first
 * principal component part few of them. A single cut would leave each half too unlike the other to
 * teach it.
 */
#include "matching/coevolution/groups.h"

#include "core/memory.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

enum { POWER_STEPS = 20, SLICES = 8 };

struct projection {
    double position;
    struct cv_group *group;
};

/* Projects the mean of a group's one-hot rows on `axis`. Then adds `amount` of that mean to it. */
static double project(const struct cv_pairing *pairing, const struct cv_group *group, double *axis,
                      double amount)
{
    double position = 0;
    for (int side = 0; side < 2; side++) {
        const coevo_alignment *family = pairing->families[side];
        double weight = 1 / (double)group->counts[side];
        for (int64_t k = 0; k < group->counts[side]; k++) {
            const uint8_t *states = family->states + group->rows[side][k] * family->columns;
            for (int64_t column = 0; column < family->columns; column++) {
                double *entry = &axis[column * COEVO_STATES + states[column]];
                position += weight * *entry;
                *entry += weight * amount;
            }
        }
        axis += family->columns * COEVO_STATES;
    }
    return position;
}

/* One step of the power method, with each group weighted by its rows. */
static void refine(const struct cv_pairing *pairing, struct cv_group_set set,
                   struct projection *projections, double *axis, int64_t length)
{
    double mean = 0, spread = 1e-300;
    memset(axis, 0, length * sizeof *axis);
    for (const struct projection *at = projections; at < projections + set.count; at++)
        mean += at->position * (double)at->group->counts[0] / (double)set.rows[0];
    for (const struct projection *at = projections; at < projections + set.count; at++)
        spread += fabs(at->position - mean);
    for (const struct projection *at = projections; at < projections + set.count; at++)
        project(pairing, at->group, axis,
                (double)at->group->counts[0] * (at->position - mean) / spread);
    for (struct projection *at = projections; at < projections + set.count; at++)
        at->position = project(pairing, at->group, axis, 0);
}

static int compare_projections(const void *left, const void *right)
{
    const struct projection *a = left, *b = right;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->group > b->group) - (a->group < b->group);
}

coevo_status cv_group_set_halve(coevo_context *ctx, struct cv_group_set set,
                                const struct cv_pairing *pairing)
{
    int64_t length = (pairing->families[0]->columns + pairing->families[1]->columns) * COEVO_STATES;
    double *axis = cv_alloc(ctx, length, sizeof *axis);
    struct projection *projections = cv_alloc(ctx, set.count, sizeof *projections);
    coevo_status status = axis && projections ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int64_t k = 0; k < set.count && status == COEVO_OK; k++) {
        struct cv_random random = cv_random_stream(set.groups[k].key, 0);
        projections[k] = (struct projection){cv_random_uniform(&random), &set.groups[k]};
    }
    for (int step = 0; step < POWER_STEPS && status == COEVO_OK; step++) {
        refine(pairing, set, projections, axis, length);
        status = cv_poll(ctx);
    }
    if (status == COEVO_OK) {
        qsort(projections, set.count, sizeof *projections, compare_projections);
        for (int64_t k = 0, rows = 0; k < set.count; k++) {
            struct cv_group *group = projections[k].group;
            group->half = (int)((2 * rows + group->counts[0]) * SLICES / (2 * set.rows[0]) % 2);
            rows += group->counts[0];
        }
    }
    free(axis);
    free(projections);
    return status;
}
