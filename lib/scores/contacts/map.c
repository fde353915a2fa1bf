/* map.c: turns a map's measures into standard scores, and those into the network's inputs.
 *
 * Nearly all pairs of a map do not touch, even between partners, so its bulk shows the noise. A
 * norm x first loses its average product (Dunn, Wahl and Gloor, Bioinformatics 24:333, 2008):
 *
 *   c_ij = x_ij - mean(x_i.) mean(x_.j) / mean(x)
 *   z_ij = (c_ij - mean c) / s,   s^2 = mean min((c - mean c)^2, (4 s)^2)
 *   tail = ln mean clip(z, 0, 4.5)^3
 *
 * Local pairs, and for z the columns that hardly vary, have next to no weight in these means.
 * tools/train/inputs.py computes the same; the network must be trained anew after any change.
 */
#include "scores/contacts/map.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

typedef int32_t measure_bits __attribute__((vector_size(sizeof(cv_measures))));

enum { CLIPPING_ROUNDS = 3 };

/* The weight of a pair that shows no noise. It counts only in a map that has no others. */
static const float TRACE = 1e-4F;

/* In spreads: where contacts stop adding to the spread, to a column's noise and to the tail. */
static const float SPREAD_CLIP = 4, COLUMN_CLIP = 3, TAIL_CLIP = 4.5F;

/* A column's noise and the tail lean on normal noise, as if that had this many pairs. */
static const double COLUMN_PRIOR_PAIRS = 5, TAIL_PRIOR_PAIRS = 100, NORMAL_TAIL = 0.8;

/* In effective rows: the network is told no depth beyond those that it was trained on. */
static const double LEAST_DEPTH = 30, USUAL_DEPTH = 500, MOST_DEPTH = 10000;

float cv_plain_score(const struct cv_map_source *source, int64_t i, int64_t j)
{
    double expected = source->norm_sums[i] * source->norm_sums[j] / source->total;
    return (float)((cv_measures_of(source->summary, i, j)[CV_NORM] - expected) / source->spread);
}

coevo_status cv_map_source_init(coevo_context *ctx, const struct cv_fit_summary *summary,
                                const struct cv_training *training, struct cv_map_source *source)
{
    double *sums = cv_summary_norm_sums(ctx, summary), squares = 1e-20, total = 1e-20;
    for (int64_t i = 0; sums && i < summary->columns; i++) {
        total += sums[i];
        squares += sums[i] * sums[i];
    }
    *source = (struct cv_map_source){summary, training, sums, total, squares / total, 1};
    if (!sums)
        return COEVO_ERR_MEMORY;
    double corrected_squares = 0;
    for (int64_t i = 0; i < summary->columns; i++)
        for (int64_t j = i + 1; j < summary->columns; j++)
            corrected_squares += cv_plain_score(source, i, j) * cv_plain_score(source, i, j);
    source->spread = sqrt(corrected_squares / (double)cv_pairs_of(summary->columns) + 1e-14);
    return COEVO_OK;
}

static float lesser(float a, float b)
{
    return a < b ? a : b;
}

static const float *measures_at(const struct cv_contact_map *map, int64_t i, int64_t j)
{
    return cv_measures_of(map->source->summary, map->sides[0].first + i, map->sides[1].first + j);
}

static float mean_weight(const struct cv_contact_map *map, int64_t i, int64_t j)
{
    return cv_map_is_local(map, i, j) ? TRACE : 1 + TRACE;
}

/* The sum of mean_weight over a column's pairs. */
static double column_weight(const struct cv_contact_map *map, int side, int64_t column)
{
    int64_t pairs = map->sides[!side].length - map->within, local = 0;
    if (map->within)
        local = cv_min(CV_LOCAL, column) + cv_min(CV_LOCAL, pairs - column);
    return (double)(pairs - local) + TRACE * (double)pairs;
}

static float noise_weight(const struct cv_contact_map *map, int64_t i, int64_t j)
{
    float activity = map->sides[0].columns[i].activity * map->sides[1].columns[j].activity;
    return cv_map_is_local(map, i, j) ? TRACE : activity + TRACE;
}

static int distinct_sides(const struct cv_contact_map *map)
{
    return map->within ? 1 : 2;
}

static void find_mean_norms(struct cv_contact_map *map)
{
    for (int64_t i = 0; i < map->sides[0].length; i++) {
        float sums[CV_NORMS] = {0};
        for (int64_t j = cv_map_row_start(map, i); j < map->sides[1].length; j++) {
            const float *measures = measures_at(map, i, j);
            for (int norm = 0; norm < CV_NORMS; norm++) {
                float weighted = mean_weight(map, i, j) * measures[norm];
                sums[norm] += weighted;
                map->sides[1].columns[j].mean_norms[norm] += weighted;
            }
        }
        for (int norm = 0; norm < CV_NORMS; norm++)
            map->sides[0].columns[i].mean_norms[norm] += sums[norm];
    }
    double totals[CV_NORMS] = {0}, total_weight = 1e-12;
    for (int side = 0; side < distinct_sides(map); side++)
        for (int64_t at = 0; at < map->sides[side].length; at++) {
            float *means = map->sides[side].columns[at].mean_norms;
            double weight = column_weight(map, side, at);
            total_weight += weight;
            for (int norm = 0; norm < CV_NORMS; norm++) {
                totals[norm] += means[norm];
                means[norm] = (float)(means[norm] / (weight + 1e-12));
            }
        }
    for (int norm = 0; norm < CV_NORMS; norm++)
        map->inverse_means[norm] = (float)(1 / (totals[norm] / total_weight + 1e-20));
}

/* Gives c less its centre, as far as that is known. */
static inline void correct(const struct cv_contact_map *map, int64_t i, int64_t j,
                           cv_measures *corrected)
{
    const float *measures = measures_at(map, i, j);
    const struct cv_map_column *down = &map->sides[0].columns[i];
    const struct cv_map_column *across = &map->sides[1].columns[j];
    float norms[CV_NORMS];
    for (int norm = 0; norm < CV_NORMS; norm++)
        norms[norm] = measures[norm] -
                      down->mean_norms[norm] * across->mean_norms[norm] * map->inverse_means[norm];
    float whole = measures[CV_NORM] - down->norm_sum * across->norm_sum * map->inverse_total;
    *corrected = (cv_measures){norms[0],    norms[1],    norms[2],    measures[3],
                               measures[4], measures[5], measures[6], whole} -
                 map->centres;
}

struct moments {
    double weight, sums[CV_MEASURES + 1], squares[CV_MEASURES + 1];
};

static struct moments sum_moments(const struct cv_contact_map *map, const cv_measures *most_squares)
{
    struct moments moments = {.weight = 1e-12};
    for (int64_t i = 0; i < map->sides[0].length; i++) {
        cv_measures sums = {0}, squares = {0}, value;
        float weights = 0;
        for (int64_t j = cv_map_row_start(map, i); j < map->sides[1].length; j++) {
            float weight = noise_weight(map, i, j);
            correct(map, i, j, &value);
            /* A minimum without branches: floats that are not negative sort as their bits do. */
            measure_bits over = (measure_bits)(value * value) - (measure_bits)*most_squares;
            squares += weight * (cv_measures)((measure_bits)*most_squares + (over & over >> 31));
            sums += weight * value;
            weights += weight;
        }
        moments.weight += weights;
        for (int measure = 0; measure <= CV_MEASURES; measure++) {
            moments.sums[measure] += sums[measure];
            moments.squares[measure] += squares[measure];
        }
    }
    return moments;
}

static coevo_status find_spreads(coevo_context *ctx, struct cv_contact_map *map)
{
    cv_measures most_squares = (cv_measures){0} + INFINITY;
    for (int round = 0; round <= CLIPPING_ROUNDS; round++) {
        CV_TRY(cv_poll(ctx));
        struct moments moments = sum_moments(map, &most_squares);
        for (int measure = 0; measure <= CV_MEASURES; measure++) {
            double centre = round == 0 ? moments.sums[measure] / moments.weight : 0;
            double variance = fmax(moments.squares[measure] / moments.weight - centre * centre, 0);
            map->centres[measure] += (float)centre;
            map->inverse_spreads[measure] = (float)(1 / sqrt(variance + 1e-14));
            most_squares[measure] = SPREAD_CLIP * SPREAD_CLIP * (float)variance;
        }
        map->varying_pairs = moments.weight;
    }
    return COEVO_OK;
}

static coevo_status find_tail_and_scales(coevo_context *ctx, struct cv_contact_map *map)
{
    int64_t height = map->sides[0].length, width = map->sides[1].length;
    double *both = cv_alloc(ctx, height + width, sizeof *both), cubes = 0;
    if (!both)
        return COEVO_ERR_MEMORY;
    double *squares[2] = {both, map->within ? both : both + height};
    for (int64_t i = 0; i < height; i++)
        for (int64_t j = cv_map_row_start(map, i); j < width; j++) {
            cv_measures value;
            correct(map, i, j, &value);
            float z = value[CV_NORM] * map->inverse_spreads[CV_NORM];
            float square = lesser(z * z, COLUMN_CLIP * COLUMN_CLIP) * mean_weight(map, i, j);
            float high = lesser((z + fabsf(z)) / 2, TAIL_CLIP);
            squares[0][i] += square;
            squares[1][j] += square;
            cubes += high * high * high * noise_weight(map, i, j);
        }
    double prior_pairs = map->within ? TAIL_PRIOR_PAIRS / 2 : TAIL_PRIOR_PAIRS;
    map->tail =
        (float)log((cubes + NORMAL_TAIL * prior_pairs) / (map->varying_pairs + prior_pairs));
    for (int side = 0; side < distinct_sides(map); side++)
        for (int64_t at = 0; at < map->sides[side].length; at++) {
            double variance = (squares[side][at] + COLUMN_PRIOR_PAIRS) /
                              (column_weight(map, side, at) + COLUMN_PRIOR_PAIRS);
            map->sides[side].columns[at].noise_scale = (float)(1 / sqrt(variance + 0.2));
        }
    free(both);
    return COEVO_OK;
}

static bool has_residue(const uint8_t *row, const struct cv_map_side *side)
{
    for (int64_t at = 0; at < side->length; at++)
        if (row[side->first + at] != CV_GAP)
            return true;
    return false;
}

static void find_depth(struct cv_contact_map *map)
{
    const struct cv_training *training = map->source->training;
    for (int64_t index = 0; index < training->rows; index++) {
        const uint8_t *row = training->states + index * training->columns;
        if (has_residue(row, &map->sides[0]) && has_residue(row, &map->sides[1]))
            map->effective_rows += training->weights[index];
    }
    double depth = fmin(fmax(map->effective_rows, LEAST_DEPTH), MOST_DEPTH);
    map->log_depth = (float)log(depth / USUAL_DEPTH);
}

static coevo_status start_columns(coevo_context *ctx, struct cv_contact_map *map)
{
    struct cv_map_side *sides = map->sides;
    int64_t before_second = map->within ? 0 : sides[0].length;
    sides[0].columns = cv_alloc(ctx, before_second + sides[1].length, sizeof *sides->columns);
    if (!sides[0].columns)
        return COEVO_ERR_MEMORY;
    sides[1].columns = sides[0].columns + before_second;
    for (int side = 0; side < distinct_sides(map); side++)
        for (int64_t at = 0; at < sides[side].length; at++) {
            /* A column whose norms are a tenth of the typical hardly varies. */
            double sum = map->source->norm_sums[sides[side].first + at];
            sides[side].columns[at].norm_sum = (float)sum;
            sides[side].columns[at].activity =
                (float)fmin(fmax(10 * sum / map->source->typical - 0.5, 0), 1);
        }
    return COEVO_OK;
}

coevo_status cv_map_measure(coevo_context *ctx, const struct cv_map_source *source,
                            const struct cv_family *down, const struct cv_family *across,
                            struct cv_contact_map *map)
{
    *map = (struct cv_contact_map){
        .source = source,
        .sides = {{.first = down->first_column, .length = down->columns},
                  {.first = across->first_column, .length = across->columns}},
        .within = down == across,
        .inverse_total = (float)(1 / source->total)};
    CV_TRY(start_columns(ctx, map));
    find_depth(map);
    find_mean_norms(map);
    CV_TRY(find_spreads(ctx, map));
    return find_tail_and_scales(ctx, map);
}

void cv_map_free(struct cv_contact_map *map)
{
    free(map->sides[0].columns);
}

void cv_map_pair_inputs(const struct cv_contact_map *map, int64_t i, int64_t j, float *inputs)
{
    cv_measures z = {0};
    if (!map->within || i != j)
        correct(map, i, j, &z);
    z *= map->inverse_spreads;
    float scale = map->sides[0].columns[i].noise_scale * map->sides[1].columns[j].noise_scale;
    float others[] = {
        z[CV_NORM] * scale, 4 * scale - 4,
        !map->within,       map->source->summary->recipe != CV_RECIPE_DEFAULT,
        4 * map->tail,      map->log_depth,
    };
    _Static_assert(sizeof z + sizeof others == CV_PAIR_INPUTS * sizeof(float), "all the inputs");
    memcpy(inputs, &z, sizeof z);
    memcpy(inputs + CV_MEASURES + 1, others, sizeof others);
}

void cv_map_column_inputs(const struct cv_contact_map *map, int side, int64_t column, float *inputs)
{
    const struct cv_map_column *own = &map->sides[side].columns[column];
    const float *profile =
        map->source->summary->profile + (map->sides[side].first + column) * COEVO_STATES;
    float entropy = 0;
    for (int state = 0; state < COEVO_STATES; state++) {
        inputs[state] = 2 * sqrtf(profile[state]);
        entropy -= profile[state] * logf(profile[state] + 1e-9F);
    }
    inputs[COEVO_STATES] = entropy - 1.5F;
    inputs[COEVO_STATES + 1] = (float)(2 * own->norm_sum / map->source->typical - 2);
    inputs[COEVO_STATES + 2] = 2 * own->noise_scale - 2;
}
