/* paths.h: what the first round's contacts tell the second about neighbours in space. */
#ifndef CV_PATHS_H
#define CV_PATHS_H

#include "scores/contacts/map.h"

enum { CV_PAIR_PATH_INPUTS = 4, CV_COLUMN_PATH_INPUTS = 5 };

/* A family's likely contacts within itself. Those of column i are from starts[2 i] to
 * starts[2 i + 2], and the local ones among them end at starts[2 i + 1]. */
struct cv_neighbours {
    int64_t *starts;
    struct cv_neighbour {
        int32_t column;
        float chance;
    } * all;
};

/* `log_odds` is length x length, in rows `stride` apart. The neighbours need freeing even after a
 * failure. */
coevo_status cv_neighbours_find(coevo_context *ctx, const float *log_odds, int64_t length,
                                int64_t stride, struct cv_neighbours *neighbours);
void cv_neighbours_free(struct cv_neighbours *neighbours);

struct cv_paths {
    const struct cv_contact_map *map;
    const struct cv_neighbours *neighbours[2]; /* of each side */
    const float *log_odds;                     /* the map's, from the first round */
    float *chances;                            /* the same shape */
};

/* Fills `chances` from the rest. */
void cv_paths_find_chances(const struct cv_paths *paths);

/* Writes the inputs, not yet squashed, of row i's pairs with the columns from `first` up to `end`,
 * `stride` floats apart. `scratch` has room for twice the map's width. */
void cv_paths_pair_inputs(const struct cv_paths *paths, int64_t i, int64_t first, int64_t end,
                          float *scratch, float *inputs, int64_t stride);

/* Likewise for all the columns of one side. */
void cv_paths_column_inputs(const struct cv_paths *paths, int side, float *inputs, int64_t stride);

#endif
