/* paths.c: products of earlier rounds' chances of contact.
 *
 * An interface is one patch in space, though its residues lie far apart in the chains. With X the
 * chances in a map, A and B those within its two families, and A', B' the same without local pairs,
 * a pair's inputs are its own log odds and
 *
 *   A' X + X B'        A X B        A' X B'
 *
 * A column's are its contacts in its own chain, which show how buried it is; its best chance in the
 * map, alone and averaged once and twice over its neighbours; and its sum of squared chances. The
 * factors below bring each input near 1.
 * tools/train/inputs.py computes the same; the network must be trained anew after any change.
 */
#include "scores/contacts/paths.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

/* Without these floors the many unlikely pairs of a wide family would add up. */
static const float CONTACT_FLOOR = 0.02F, NEIGHBOUR_FLOOR = 0.1F;

/* Most pairs have log odds below this, which is below either floor. */
static const float UNLIKELY = -4;

enum { BURIAL, BEST, NEAR_BEST, WIDER_BEST, SQUARES };

static float chance_above(float least, float log_odds)
{
    float above = log_odds < UNLIKELY ? 0 : 1 / (1 + expf(-log_odds)) - least;
    return above > 0 ? above : 0;
}

coevo_status cv_neighbours_find(coevo_context *ctx, const float *log_odds, int64_t length,
                                int64_t stride, struct cv_neighbours *neighbours)
{
    int64_t count = 0, capacity = 0;
    *neighbours = (struct cv_neighbours){.starts = cv_alloc(ctx, 2 * length + 1, sizeof(int64_t))};
    if (!neighbours->starts)
        return COEVO_ERR_MEMORY;
    for (int64_t i = 0; i < length; i++) {
        CV_TRY(
            cv_reserve(ctx, &neighbours->all, &capacity, count + length, sizeof *neighbours->all));
        for (int far = 0; far < 2; far++) {
            for (int64_t j = 0; j < length; j++) {
                bool wanted = j != i && (llabs(i - j) > CV_LOCAL) == far;
                float chance = wanted ? chance_above(NEIGHBOUR_FLOOR, log_odds[i * stride + j]) : 0;
                if (chance > 0)
                    neighbours->all[count++] = (struct cv_neighbour){(int32_t)j, chance};
            }
            neighbours->starts[2 * i + far + 1] = count;
        }
    }
    return COEVO_OK;
}

void cv_neighbours_free(struct cv_neighbours *neighbours)
{
    free(neighbours->starts);
    free(neighbours->all);
}

void cv_paths_find_chances(const struct cv_paths *paths)
{
    int64_t width = paths->map->sides[1].length;
    for (int64_t i = 0; i < paths->map->sides[0].length; i++)
        for (int64_t j = 0; j < width; j++)
            paths->chances[i * width + j] =
                cv_map_is_local(paths->map, i, j)
                    ? 0
                    : chance_above(CONTACT_FLOOR, paths->log_odds[i * width + j]);
}

/* Adds the rows of X of the first side's neighbours from `from` up to `to`, times their chances. */
static void add_rows(const struct cv_paths *paths, int64_t from, int64_t to, float *restrict sums)
{
    int64_t width = paths->map->sides[1].length;
    for (; from < to; from++) {
        struct cv_neighbour neighbour = paths->neighbours[0]->all[from];
        const float *row = paths->chances + neighbour.column * width;
        for (int64_t j = 0; j < width; j++)
            sums[j] += neighbour.chance * row[j];
    }
}

void cv_paths_pair_inputs(const struct cv_paths *paths, int64_t i, int64_t first, int64_t end,
                          float *scratch, float *inputs, int64_t stride)
{
    int64_t width = paths->map->sides[1].length;
    const int64_t *starts = paths->neighbours[0]->starts;
    float *through_far = scratch, *through_any = scratch + width;
    memset(through_far, 0, (size_t)width * sizeof(float));
    add_rows(paths, starts[2 * i + 1], starts[2 * i + 2], through_far);
    memcpy(through_any, through_far, (size_t)width * sizeof(float));
    add_rows(paths, starts[2 * i], starts[2 * i + 1], through_any);
    const struct cv_neighbours *across = paths->neighbours[1];
    const float *own = paths->chances + i * width;
    for (int64_t j = first; j < end; j++, inputs += stride) {
        float one_step = through_far[j], any_steps = 0, far_steps = 0;
        const struct cv_neighbour *next = across->all + across->starts[2 * j];
        for (; next < across->all + across->starts[2 * j + 1]; next++)
            any_steps += next->chance * through_any[next->column];
        for (; next < across->all + across->starts[2 * j + 2]; next++) {
            one_step += next->chance * own[next->column];
            any_steps += next->chance * through_any[next->column];
            far_steps += next->chance * through_far[next->column];
        }
        inputs[0] = paths->log_odds[i * width + j] + 3;
        inputs[1] = 10 * one_step;
        inputs[2] = any_steps;
        inputs[3] = 5 * far_steps;
    }
}

static void average_over_neighbours(const struct cv_neighbours *neighbours, int64_t length,
                                    const float *from, float factor, float *to, int64_t stride)
{
    for (int64_t i = 0; i < length; i++) {
        float sum = 0, weight = 1;
        for (int64_t at = neighbours->starts[2 * i]; at < neighbours->starts[2 * i + 2]; at++) {
            sum += neighbours->all[at].chance * from[neighbours->all[at].column * stride];
            weight += neighbours->all[at].chance;
        }
        to[i * stride] = factor * sum / weight;
    }
}

void cv_paths_column_inputs(const struct cv_paths *paths, int side, float *inputs, int64_t stride)
{
    const struct cv_neighbours *neighbours = paths->neighbours[side];
    int64_t length = paths->map->sides[side].length, steps[2] = {paths->map->sides[1].length, 1};
    for (int64_t i = 0; i < length; i++) {
        float far_contacts = 0, best = 0, squares = 0;
        for (int64_t at = neighbours->starts[2 * i + 1]; at < neighbours->starts[2 * i + 2]; at++)
            far_contacts += neighbours->all[at].chance;
        for (int64_t j = 0; j < paths->map->sides[!side].length; j++) {
            float chance = paths->chances[i * steps[side] + j * steps[!side]];
            best = chance > best ? chance : best;
            squares += chance * chance;
        }
        inputs[i * stride + BURIAL] = sqrtf(far_contacts);
        inputs[i * stride + BEST] = 3 * best;
        inputs[i * stride + SQUARES] = log1pf(3 * squares);
    }
    average_over_neighbours(neighbours, length, inputs + BEST, 2, inputs + NEAR_BEST, stride);
    average_over_neighbours(neighbours, length, inputs + NEAR_BEST, 1, inputs + WIDER_BEST, stride);
}
