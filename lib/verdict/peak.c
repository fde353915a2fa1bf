/* peak.c: reduces the residue pairs between two families to a peak and a tail.
 *
 *   c(i, j) = norm - average product - 0.4 charge        (Dunn et al., Bioinformatics 24:333, 2008)
 *   y       = standard(standard(c) sqrt min(1, max(H_i, H_j) / 1.6)),  H a column's entropy
 *   z       = standard(y (v_i v_j)^-1/4),  v a column's mean of min(y^2, 9)
 *   s       = z + 3 ln(1 + (mean of e^min(z, 5) over the 80 neighbours) / 3)
 *   height  = 1/2 ln mean e^2s
 *   tail    = mean clip(z, 0, 3)^4
 *
 * Nothing is read of any other family's columns.
 */
#include "verdict/peak.h"

#include "core/memory.h"

#include <math.h>

/* Opposite charges attract, while noise has no preferred sign. */
static const double CHARGE_WEIGHT = 0.4;
/* A column whose norms sum to less than this share of the usual hardly varies: it has no noise. */
static const double SILENT = 0.1;
/* In nats. Two columns with less are mostly coupled by one substitution that a clade shares. */
static const double FULL_ENTROPY = 1.6;
/* In spreads: where contacts stop adding to the noise, to a column's own and to the tail, and to a
 * neighbour's support. */
static const double NOISE_CLIP = 4, TAIL_CLIP = 3, SUPPORT_CLIP = 5;
/* Columns that follow the tree's deep splits are noisy with every other. Their noise is evened out
 * only halfway, since those of an interface are raised too; and as if so many more cells had 1. */
static const double EVENING_POWER = 0.25, EVENING_CELLS = 10;
/* The mean of the clipped e^z in noise, and how much a patch counts beside a lone coupling. */
static const double USUAL_ODDS = 3, SUPPORT_WEIGHT = 3;

enum {
    CLIPPING_ROUNDS = 3,
    /* Columns this near in a chain, about one turn of a helix, tend to touch the same partners. */
    REACH = 4,
    NEIGHBOURS = (2 * REACH + 1) * (2 * REACH + 1) - 1,
};

struct column {
    int64_t index; /* in the joined alignment */
    double norm_sum, weight, evening;
    double squares, cells; /* of its cells that show the noise */
    bool varies;
};

struct pair_map {
    int64_t height, width;
    struct column *down, *across; /* one array: `across` follows `down` */
    float *values, *odds;         /* height x width */
    float *column_odds;           /* width: the sums of `odds` over the rows within reach */
    bool *is_noise;               /* height x width */
};

static double entropy_of(const float *profile)
{
    double total = 0, entropy = 0;
    for (int state = 0; state < CV_GAP; state++)
        total += profile[state];
    for (int state = 0; state < CV_GAP; state++)
        if (profile[state] > 0)
            entropy -= profile[state] / total * log(profile[state] / total);
    return entropy;
}

/* Returns the sum of all the columns' sums. */
static double describe_columns(const struct cv_fit_summary *summary, struct column *columns,
                               int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        for (int64_t j = i + 1; j < count; j++) {
            float norm = cv_measures_of(summary, columns[i].index, columns[j].index)[CV_NORM];
            columns[i].norm_sum += norm;
            columns[j].norm_sum += norm;
        }
    double total = 0, squares = 0;
    for (int64_t i = 0; i < count; i++) {
        total += columns[i].norm_sum;
        squares += columns[i].norm_sum * columns[i].norm_sum;
    }
    for (int64_t i = 0; i < count; i++) {
        double entropy = entropy_of(summary->profile + columns[i].index * COEVO_STATES);
        columns[i].weight = sqrt(fmin(1, entropy / FULL_ENTROPY));
        /* squares / total is a mean that any number of silent columns leaves unchanged. */
        columns[i].varies = entropy > 0 && columns[i].norm_sum * total > SILENT * squares;
    }
    return total;
}

/* Returns the number of cells that show the noise. */
static int64_t correct_norms(const struct cv_fit_summary *summary, const struct cv_artefacts *found,
                             const struct pair_map *map)
{
    int64_t columns = map->height + map->width, noise_cells = 0;
    double total = describe_columns(summary, map->down, columns);
    double scale = total > 0 ? 1 / (total * (1 - 1 / (double)columns)) : 0;
    for (int64_t i = 0, at = 0; i < map->height; i++)
        for (int64_t j = 0; j < map->width; j++, at++) {
            const struct column *a = &map->down[i], *b = &map->across[j];
            if (cv_in_overlap(found, a->index, b->index))
                continue;
            const float *measures = cv_measures_of(summary, a->index, b->index);
            map->values[at] = (float)(measures[CV_NORM] - a->norm_sum * b->norm_sum * scale -
                                      CHARGE_WEIGHT * measures[CV_CHARGE]);
            map->is_noise[at] = a->varies && b->varies;
            noise_cells += map->is_noise[at];
        }
    return noise_cells;
}

/* Puts the values in units of the noise. Cells that show none become 0. */
static void standardise(const struct pair_map *map, int64_t noise_cells)
{
    int64_t cells = map->height * map->width;
    double centre = 0, spread = INFINITY;
    for (int64_t at = 0; at < cells; at++)
        centre += map->is_noise[at] ? map->values[at] / (double)noise_cells : 0;
    for (int round = 0; round <= CLIPPING_ROUNDS && spread > 0; round++) {
        double squares = 0, most = NOISE_CLIP * spread;
        for (int64_t at = 0; at < cells; at++) {
            double distance = map->is_noise[at] ? fabs(map->values[at] - centre) : 0;
            squares += distance < most ? distance * distance : most * most;
        }
        spread = sqrt(squares / (double)cv_max(noise_cells, 1));
    }
    for (int64_t at = 0; at < cells; at++)
        map->values[at] =
            map->is_noise[at] && spread > 1e-9 ? (float)((map->values[at] - centre) / spread) : 0;
}

static void discount_conserved_pairs(const struct pair_map *map)
{
    for (int64_t i = 0; i < map->height; i++)
        for (int64_t j = 0; j < map->width; j++)
            map->values[i * map->width + j] *=
                (float)fmax(map->down[i].weight, map->across[j].weight);
}

static void even_out_columns(const struct pair_map *map)
{
    for (int64_t i = 0, at = 0; i < map->height; i++)
        for (int64_t j = 0; j < map->width; j++, at++) {
            double square = fmin(map->values[at] * map->values[at], TAIL_CLIP * TAIL_CLIP);
            map->down[i].squares += square;
            map->across[j].squares += square;
            map->down[i].cells += map->is_noise[at];
            map->across[j].cells += map->is_noise[at];
        }
    for (struct column *column = map->down; column < map->across + map->width; column++)
        column->evening = pow((column->squares + EVENING_CELLS) / (column->cells + EVENING_CELLS),
                              -EVENING_POWER);
    for (int64_t i = 0; i < map->height; i++)
        for (int64_t j = 0; j < map->width; j++)
            map->values[i * map->width + j] *=
                (float)(map->down[i].evening * map->across[j].evening);
}

static double measure_tail(const struct pair_map *map, int64_t noise_cells)
{
    double sum = 0;
    for (int64_t at = 0; at < map->height * map->width; at++) {
        double z = fmin(fmax(map->values[at], 0), TAIL_CLIP);
        sum += z * z * z * z;
    }
    return sum / (double)cv_max(noise_cells, 1);
}

static double measure_height(const struct pair_map *map)
{
    int64_t height = map->height, width = map->width;
    for (int64_t at = 0; at < height * width; at++)
        map->odds[at] = expf(fminf(map->values[at], (float)SUPPORT_CLIP));
    double best = 0, sum = 0; /* of e^2(s - best) */
    for (int64_t i = 0; i < height; i++) {
        for (int64_t j = 0; j < width; j++)
            map->column_odds[j] = 0;
        for (int64_t near = cv_max(0, i - REACH); near < cv_min(height, i + REACH + 1); near++)
            for (int64_t j = 0; j < width; j++)
                map->column_odds[j] += map->odds[near * width + j];
        for (int64_t j = 0; j < width; j++) {
            double odds = -map->odds[i * width + j];
            for (int64_t near = cv_max(0, j - REACH); near < cv_min(width, j + REACH + 1); near++)
                odds += map->column_odds[near];
            double supported = map->values[i * width + j] +
                               SUPPORT_WEIGHT * log1p(odds / (USUAL_ODDS * NEIGHBOURS));
            if (supported > best) {
                sum *= exp(2 * (best - supported));
                best = supported;
            }
            sum += exp(2 * (supported - best));
        }
    }
    return best + 0.5 * log(sum / (double)(height * width));
}

coevo_status cv_measure_peak(coevo_context *ctx, const struct cv_fit_summary *summary,
                             const struct cv_stretch families[2], const struct cv_artefacts *found,
                             struct cv_peak *peak)
{
    int64_t height = families[0].end - families[0].first;
    int64_t width = families[1].end - families[1].first;
    struct pair_map map = {
        .height = height,
        .width = width,
        .down = cv_alloc(ctx, height + width, sizeof *map.down),
        .values = cv_alloc(ctx, height * width, sizeof *map.values),
        .odds = cv_alloc(ctx, height * width, sizeof *map.odds),
        .column_odds = cv_alloc(ctx, width, sizeof *map.column_odds),
        .is_noise = cv_alloc(ctx, height * width, sizeof *map.is_noise),
    };
    bool allocated = map.down && map.values && map.odds && map.column_odds && map.is_noise;
    if (allocated) {
        map.across = map.down + height;
        for (int64_t at = 0; at < height + width; at++)
            map.down[at].index =
                at < height ? families[0].first + at : families[1].first + at - height;
        peak->noise_cells = correct_norms(summary, found, &map);
        standardise(&map, peak->noise_cells);
        discount_conserved_pairs(&map);
        standardise(&map, peak->noise_cells);
        even_out_columns(&map);
        standardise(&map, peak->noise_cells);
        peak->tail = measure_tail(&map, peak->noise_cells);
        peak->height = measure_height(&map);
    }
    free(map.down);
    free(map.values);
    free(map.odds);
    free(map.column_odds);
    free(map.is_noise);
    return allocated ? COEVO_OK : COEVO_ERR_MEMORY;
}
