/* map.h: the pairs of columns within one family or between two, measured against their noise. */
#ifndef CV_CONTACT_MAP_H
#define CV_CONTACT_MAP_H

#include "scores/summary.h"

enum {
    CV_LOCAL = 4, /* columns this near in a chain are coupled anyway, so they show no noise */
    CV_NORMS = CV_PROPERTY_NORM + 1,
    CV_PAIR_INPUTS = 14,
    CV_COLUMN_INPUTS = COEVO_STATES + 3,
};

/* The measures, then CV_NORM again, corrected over the whole alignment and not over the map. */
typedef float cv_measures __attribute__((vector_size(32), aligned(4)));
_Static_assert(sizeof(cv_measures) == (CV_MEASURES + 1) * sizeof(float), "one more than measures");

/* What all the maps of a fit share. */
struct cv_map_source {
    const struct cv_fit_summary *summary;
    const struct cv_training *training;
    double *norm_sums;     /* for each column; the caller frees them */
    double total, typical; /* of those sums; columns that never vary leave `typical` unchanged */
    double spread;         /* of the corrected norm, in the whole alignment */
};

struct cv_map_column {
    float mean_norms[CV_NORMS];
    float norm_sum;
    float activity;    /* from 0, if the column hardly varies, to 1 */
    float noise_scale; /* what evens out the noise of this column's pairs */
};

/* A family, as one side of a map. Indices into a map count from each side's first column. */
struct cv_map_side {
    int64_t first, length;
    struct cv_map_column *columns;
};

struct cv_contact_map {
    const struct cv_map_source *source;
    struct cv_map_side sides[2];
    bool within;           /* then both sides are the same */
    double effective_rows; /* of the rows with residues on both sides */
    double varying_pairs;  /* how many pairs show the noise */
    float inverse_means[CV_NORMS], inverse_total, tail, log_depth;
    cv_measures centres, inverse_spreads;
};

coevo_status cv_map_source_init(coevo_context *ctx, const struct cv_fit_summary *summary,
                                const struct cv_training *training, struct cv_map_source *source);

/* The corrected norm of two columns of the whole alignment, over its spread. */
float cv_plain_score(const struct cv_map_source *source, int64_t i, int64_t j);

/* `across` is `down` or a later family. The map needs freeing even after a failure. */
coevo_status cv_map_measure(coevo_context *ctx, const struct cv_map_source *source,
                            const struct cv_family *down, const struct cv_family *across,
                            struct cv_contact_map *map);
void cv_map_free(struct cv_contact_map *map);

/* The network's inputs; those of a pair are not yet squashed. */
void cv_map_pair_inputs(const struct cv_contact_map *map, int64_t i, int64_t j, float *inputs);
void cv_map_column_inputs(const struct cv_contact_map *map, int side, int64_t column,
                          float *inputs);

static inline bool cv_map_is_local(const struct cv_contact_map *map, int64_t i, int64_t j)
{
    return map->within && llabs(i - j) <= CV_LOCAL;
}

/* Row i's distinct pairs start at this column, since a map within a family is symmetric. */
static inline int64_t cv_map_row_start(const struct cv_contact_map *map, int64_t i)
{
    return map->within ? i + 1 : 0;
}

#endif
