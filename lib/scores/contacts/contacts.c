/* contacts.c: runs the network twice over each map.
 *
 * The first round sees the couplings and the columns' profiles (map.c). The second also sees which
 * columns are neighbours in space (paths.c): within a family by the first round, and between two by
 * their finished maps. A pair's score is the second's log odds of a contact, less those of a pair
 * of which nothing is known.
 *
 * The network's inputs are in units of a map's noise. A map with too few pairs to show that gets
 * the plain corrected norm instead, over its root mean square in the whole alignment.
 */
#include "scores/contacts/contacts.h"

#include "core/memory.h"
#include "scores/contacts/confidence.h"
#include "scores/contacts/network.h"

#include <math.h>

struct prediction {
    const struct cv_layout *layout;
    struct cv_map_source source;
    struct cv_neighbours *neighbours; /* of each family */
    float *values, *confidences;
};

static int64_t offset_of(const struct prediction *prediction, const struct cv_contact_map *map)
{
    return map->sides[0].first * prediction->layout->columns + map->sides[1].first;
}

/* Turns the map's log odds, which lie in the place of its confidences, into scores and those. */
static void record(const struct prediction *prediction, const struct cv_contact_map *map)
{
    int64_t columns = prediction->layout->columns, offset = offset_of(prediction, map);
    int64_t mirror = map->sides[1].first * columns + map->sides[0].first;
    float *confidences = prediction->confidences, *values = prediction->values;
    struct cv_confidence_law law = cv_confidence_law_of(map, confidences + offset, columns);
    for (int64_t i = 0; i < map->sides[0].length; i++) {
        for (int64_t j = cv_map_row_start(map, i); j < map->sides[1].length; j++) {
            int64_t at = offset + i * columns + j, mirrored = mirror + j * columns + i;
            float log_odds = confidences[at];
            confidences[at] = confidences[mirrored] = cv_confidence(&law, log_odds, j - i);
            if (values)
                values[at] = values[mirrored] =
                    !cv_map_shows_noise(map) ? cv_plain_score(map->source, map->sides[0].first + i,
                                                              map->sides[1].first + j)
                                             : log_odds - CV_PRIOR_LOG_ODDS;
        }
        if (map->within)
            confidences[offset + i * columns + i] = NAN;
    }
}

static coevo_status run_second_round(coevo_context *ctx, const struct prediction *prediction,
                                     struct cv_paths *paths)
{
    const struct cv_contact_map *map = paths->map;
    paths->chances = cv_alloc(ctx, map->sides[0].length * map->sides[1].length, sizeof(float));
    if (!paths->chances)
        return COEVO_ERR_MEMORY;
    cv_paths_find_chances(paths);
    coevo_status status = cv_run_round(ctx, map->within ? &cv_within_round : &cv_between_round, map,
                                       paths, prediction->confidences + offset_of(prediction, map),
                                       prediction->layout->columns);
    free(paths->chances);
    return status;
}

/* A map between two families needs those within them to have been done. */
static coevo_status predict_map(coevo_context *ctx, const struct prediction *prediction, int64_t a,
                                int64_t b)
{
    const struct cv_family *families = prediction->layout->families;
    int64_t width = families[b].columns;
    float *first = cv_alloc(ctx, families[a].columns * width, sizeof *first);
    if (!first)
        return COEVO_ERR_MEMORY;
    struct cv_contact_map map;
    struct cv_paths paths = {.map = &map,
                             .neighbours = {&prediction->neighbours[a], &prediction->neighbours[b]},
                             .log_odds = first};
    coevo_status status =
        cv_map_measure(ctx, &prediction->source, &families[a], &families[b], &map);
    if (status == COEVO_OK)
        status = cv_run_round(ctx, &cv_first_round, &map, NULL, first, width);
    if (status == COEVO_OK && a == b)
        status = cv_neighbours_find(ctx, first, width, width, &prediction->neighbours[a]);
    if (status == COEVO_OK)
        status = run_second_round(ctx, prediction, &paths);
    if (status == COEVO_OK && a == b) {
        cv_neighbours_free(&prediction->neighbours[a]);
        status = cv_neighbours_find(ctx, prediction->confidences + offset_of(prediction, &map),
                                    width, prediction->layout->columns, &prediction->neighbours[a]);
    }
    if (status == COEVO_OK)
        record(prediction, &map);
    cv_map_free(&map);
    free(first);
    return status;
}

static coevo_status predict_maps(coevo_context *ctx, const struct prediction *prediction)
{
    for (int64_t b = 0; b < prediction->layout->family_count; b++)
        for (int64_t a = b; a >= 0; a--)
            CV_TRY(predict_map(ctx, prediction, a, b));
    return COEVO_OK;
}

coevo_status cv_predict_contacts(coevo_context *ctx, const struct cv_layout *layout,
                                 const struct cv_training *training,
                                 const struct cv_fit_summary *summary, float *values,
                                 float *confidences)
{
    for (int64_t at = 0; at < layout->columns * layout->columns; at++)
        confidences[at] = NAN;
    if (!values && training->effective_rows < CV_FEWEST_ROWS_FOR_CONFIDENCE)
        return COEVO_OK;
    struct prediction prediction = {
        .layout = layout,
        .neighbours = cv_alloc(ctx, layout->family_count, sizeof *prediction.neighbours),
        .values = values,
        .confidences = confidences};
    if (!prediction.neighbours)
        return COEVO_ERR_MEMORY;
    coevo_status status = cv_map_source_init(ctx, summary, training, &prediction.source);
    if (status == COEVO_OK)
        status = predict_maps(ctx, &prediction);
    for (int64_t family = 0; family < layout->family_count; family++)
        cv_neighbours_free(&prediction.neighbours[family]);
    free(prediction.neighbours);
    free(prediction.source.norm_sums);
    return status;
}

double cv_prediction_memory(int64_t columns)
{
    /* The first round's log odds and chances, and at most as much again for the neighbours. */
    return 4 * sizeof(float) * (double)columns * (double)columns + cv_round_memory(columns);
}
