/* kinship.c: contrasts between genomes, from which shared ancestry has gone.
 *
 * A column's states are taken as a random field over the genomes, with the variogram d + NUGGET,
 * where d is the fraction of sampled columns that differ, over its mean. Ordinary kriging predicts
 * a genome g from its relatives i:
 *
 *   C_ij = d_gi + d_gj - d_ij + NUGGET (1 + [i = j]),   w = C^-1 1 / v,   v = 1' C^-1 1
 *
 * and its contrast is (x_g - w'x) sqrt(v). With all earlier genomes as relatives the contrasts are
 * uncorrelated, like Felsenstein's (1985) on a tree. With the nearest few, and the genomes in order
 * of distinctness, they nearly are (Vecchia 1988; Guinness 2018), and no N x N matrix is inverted.
 */
#include "sieve/kinship.h"

#include "core/parallel.h"

#include <math.h>

/* What a genome shares with no relative. It also keeps strains from counting as independent. */
static const double NUGGET = 0.6;

enum { TASK_ROWS = 32, ROUGH_UNIT = 60000 };

struct measuring {
    const struct cv_sieve_kernels *kernels;
    const struct cv_sample *sample;
    bool rough;
    struct cv_kinship *kinship;
};

static coevo_status measure_rows(coevo_context *worker, void *shared, int64_t index, int slot)
{
    (void)slot;
    const struct measuring *job = shared;
    const struct cv_sample *sample = job->sample;
    int64_t count = job->kinship->count, first = index * TASK_ROWS;
    int64_t end = cv_min(first + TASK_ROWS, count), width = sample->width;
    for (int64_t b = 0; b < end; b++)
        for (int64_t a = cv_max(first, b); a < end; a++) {
            int32_t apart =
                job->rough
                    ? (int32_t)(ROUGH_UNIT * cv_rough_distance(job->kernels, sample, a, b))
                    : job->kernels
                          ->compare(sample->states + a * width, sample->states + b * width, width)
                          .different;
            job->kinship->differences[a * count + b] = (uint16_t)apart;
            job->kinship->differences[b * count + a] = (uint16_t)apart;
        }
    return cv_poll(worker);
}

static coevo_status measure(coevo_context *ctx, struct measuring job)
{
    struct cv_tasks tasks = {.stage = "comparing genomes",
                             .count = (job.kinship->count + TASK_ROWS - 1) / TASK_ROWS,
                             .run = measure_rows,
                             .shared = &job};
    return cv_parallel(ctx, &tasks);
}

/* Lends a missing family's columns from the nearest genome that has them. Distances over whatever
 * two genomes happen to share are no metric, and kriging with them gives wild weights. */
static void lend_family(const struct cv_kinship *rough, int owner, int32_t *lenders,
                        struct cv_sample *sample)
{
    int32_t columns[CV_MOST_SAMPLED], column_count = 0, lender_count = 0;
    for (int32_t at = 0; at < sample->width; at++)
        if (sample->owners[at] == owner)
            columns[column_count++] = at;
    for (int32_t genome = 0; column_count && genome < rough->count; genome++)
        if (sample->states[genome * sample->width + columns[0]] != CV_ABSENT)
            lenders[lender_count++] = genome;
    for (int64_t genome = 0; lender_count && genome < rough->count; genome++) {
        uint8_t *states = sample->states + genome * sample->width;
        if (states[columns[0]] != CV_ABSENT)
            continue;
        const uint16_t *apart = rough->differences + genome * rough->count;
        int64_t nearest = lenders[0];
        for (int32_t at = 1; at < lender_count; at++)
            nearest = apart[lenders[at]] < apart[nearest] ? lenders[at] : nearest;
        for (int32_t at = 0; at < column_count; at++)
            states[columns[at]] = sample->states[nearest * sample->width + columns[at]];
    }
}

static coevo_status find_differences(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                                     struct cv_sample *sample, struct cv_kinship *kinship)
{
    CV_TRY(measure(ctx, (struct measuring){kernels, sample, true, kinship}));
    int32_t *lenders = cv_alloc(ctx, kinship->count, sizeof *lenders);
    coevo_status status = lenders ? COEVO_OK : COEVO_ERR_MEMORY;
    for (int owner = 0; status == COEVO_OK && owner < sample->family_count; owner++) {
        lend_family(kinship, owner, lenders, sample);
        status = cv_poll(ctx);
    }
    free(lenders);
    CV_TRY(status);
    return measure(ctx, (struct measuring){kernels, sample, false, kinship});
}

/* Gives the most central genome, and sets the mean. */
static int32_t find_centre(struct cv_kinship *kinship)
{
    int64_t count = kinship->count, total = 0, least = INT64_MAX;
    int32_t centre = 0;
    for (int32_t genome = 0; genome < count; genome++) {
        int64_t sum = 0;
        for (int64_t other = 0; other < count; other++)
            sum += kinship->differences[genome * count + other];
        total += sum;
        centre = sum < least ? genome : centre;
        least = cv_min(least, sum);
    }
    kinship->mean = fmax(1, (double)total / (double)(count * count));
    return centre;
}

/* Each genome is the farthest from all before it. */
static void order_by_distinctness(struct cv_kinship *kinship, int32_t *nearest, int32_t *order)
{
    int64_t count = kinship->count;
    for (int64_t genome = 0; genome < count; genome++)
        nearest[genome] = INT32_MAX;
    int32_t next = find_centre(kinship);
    for (int64_t at = 0; at < count; at++) {
        const uint16_t *apart = kinship->differences + next * count;
        order[at] = next;
        nearest[next] = -1;
        int32_t farthest = -1;
        for (int32_t genome = 0; genome < count; genome++) {
            nearest[genome] = apart[genome] < nearest[genome] ? apart[genome] : nearest[genome];
            if (nearest[genome] > farthest)
                farthest = nearest[next = genome];
        }
    }
}

/* Reorders each row and transposes, twice: the matrix is symmetric, and needs no second copy. */
static void reorder(struct cv_kinship *kinship, const int32_t *order, int32_t *row_copy)
{
    int64_t count = kinship->count;
    uint16_t *matrix = kinship->differences;
    for (int side = 0; side < 2; side++) {
        for (int64_t a = 0; a < count; a++) {
            for (int64_t b = 0; b < count; b++)
                row_copy[b] = matrix[a * count + order[b]];
            for (int64_t b = 0; b < count; b++)
                matrix[a * count + b] = (uint16_t)row_copy[b];
        }
        for (int64_t a = 0; side == 0 && a < count; a++)
            for (int64_t b = 0; b < a; b++) {
                uint16_t lower = matrix[a * count + b];
                matrix[a * count + b] = matrix[b * count + a];
                matrix[b * count + a] = lower;
            }
    }
}

static void find_nearest(const uint16_t *apart, const int32_t *candidates, int64_t count, int most,
                         struct cv_blend *nearest)
{
    int32_t *found = nearest->genomes, bar = INT32_MAX;
    nearest->count = 0;
    for (int64_t index = 0; index < count; index++) {
        int32_t candidate = candidates[index];
        if (apart[candidate] >= bar)
            continue;
        int at = nearest->count < most ? nearest->count++ : most - 1;
        for (; at > 0 && apart[found[at - 1]] > apart[candidate]; at--)
            found[at] = found[at - 1];
        found[at] = candidate;
        bar = nearest->count == most ? apart[found[most - 1]] : bar;
    }
}

double cv_predict_genome(const struct cv_kinship *kinship, int64_t genome,
                         const int32_t *candidates, int64_t count, int most,
                         struct cv_blend *prediction)
{
    const uint16_t *apart = kinship->differences + genome * kinship->count;
    const int32_t *relatives = prediction->genomes;
    find_nearest(apart, candidates, count, most, prediction);
    /* C = L L', a row at a time, and with it L^-1 1. */
    double lower[CV_RELATIVES][CV_RELATIVES], solution[CV_RELATIVES] = {0}, precision = 0;
    for (int i = 0; i < prediction->count; i++) {
        const uint16_t *between = kinship->differences + relatives[i] * kinship->count;
        double rest = 1;
        for (int j = 0; j <= i; j++) {
            int shared = apart[relatives[i]] + apart[relatives[j]] - between[relatives[j]];
            double entry = shared / kinship->mean + NUGGET * (1 + (i == j));
            for (int k = 0; k < j; k++)
                entry -= lower[i][k] * lower[j][k];
            lower[i][j] = j < i ? entry / lower[j][j] : sqrt(entry);
            rest -= lower[i][j] * solution[j];
        }
        solution[i] = rest / lower[i][i];
        precision += solution[i] * solution[i];
    }
    for (int i = prediction->count; i-- > 0;) {
        solution[i] /= lower[i][i];
        for (int j = 0; j < i; j++)
            solution[j] -= lower[i][j] * solution[i];
        prediction->weights[i] = (float)(solution[i] / precision);
    }
    return 1 / precision;
}

/* The first genome has nothing to be contrasted with, and its blend is empty. */
static coevo_status find_contrasts(coevo_context *ctx, struct cv_kinship *kinship)
{
    int32_t *earlier = cv_alloc(ctx, kinship->count, sizeof *earlier);
    if (!earlier)
        return COEVO_ERR_MEMORY;
    for (int32_t genome = 1; genome < kinship->count; genome++) {
        struct cv_blend prediction, *contrast = &kinship->contrasts[genome];
        double variance =
            cv_predict_genome(kinship, genome, earlier, genome, CV_RELATIVES, &prediction);
        *contrast =
            (struct cv_blend){prediction.count + 1, {genome}, {(float)(1 / sqrt(variance))}};
        for (int at = 0; at < prediction.count; at++) {
            contrast->genomes[at + 1] = prediction.genomes[at];
            contrast->weights[at + 1] = -prediction.weights[at] * contrast->weights[0];
        }
        earlier[genome] = genome;
    }
    free(earlier);
    return COEVO_OK;
}

static coevo_status put_in_order(coevo_context *ctx, struct cv_genomes *genomes,
                                 struct cv_kinship *kinship)
{
    int64_t count = kinship->count;
    int32_t *order = cv_alloc(ctx, 3 * count, sizeof *order);
    if (!order)
        return COEVO_ERR_MEMORY;
    order_by_distinctness(kinship, order + count, order);
    reorder(kinship, order, order + 2 * count);
    coevo_status status = cv_choose_genomes(ctx, order, count, genomes);
    free(order);
    return status;
}

double cv_kinship_memory(int64_t genomes)
{
    return (double)genomes * (2.0 * (double)genomes + sizeof(struct cv_blend) + CV_MOST_SAMPLED);
}

coevo_status cv_find_kinship(coevo_context *ctx, const struct cv_sieve_kernels *kernels,
                             struct cv_genomes *genomes, struct cv_kinship *kinship)
{
    int64_t count = genomes->rows.count;
    *kinship = (struct cv_kinship){.count = count};
    kinship->differences = cv_alloc_aligned(ctx, count * count, sizeof *kinship->differences);
    kinship->contrasts = cv_alloc(ctx, count, sizeof *kinship->contrasts);
    if (!kinship->differences || !kinship->contrasts)
        return COEVO_ERR_MEMORY;
    struct cv_sample sample;
    coevo_status status = cv_sample_columns(ctx, genomes, CV_MOST_SAMPLED, &sample);
    if (status == COEVO_OK)
        status = find_differences(ctx, kernels, &sample, kinship);
    free(sample.states);
    CV_TRY(status);
    CV_TRY(put_in_order(ctx, genomes, kinship));
    return find_contrasts(ctx, kinship);
}

void cv_kinship_free(struct cv_kinship *kinship)
{
    free(kinship->differences);
    free(kinship->contrasts);
}
