/* kernels.h: the inner loops, built from one source for each instruction set. */
#ifndef CV_KERNELS_H
#define CV_KERNELS_H

#include "alignment/alignment.h"

enum {
    CV_MAX_LANES = 16,
    CV_MAX_CLASSES = COEVO_STATES - 1,
    CV_CODE_PADDING = 64, /* rows of codes are padded with zeros to a multiple of this */
};

/* A tile holds 32 * lanes rows as bits: for each column and state, one vector that marks the rows
 * with that state. */
struct cv_tile {
    const void *bits;
    int64_t columns;
};

/* A block is `lanes` sites, fitted side by side. Its arrays end in the dimension [lanes].
 *
 * A site's first `classes` states are stored. The others share one value, which follows from the
 * stored ones because couplings, fields and duals each sum to zero over a site's states. */
struct cv_block {
    int64_t rows, sites, stride;
    const uint8_t *codes;         /* [rows][stride]: each site's state, in the site's numbering */
    const int32_t *first_feature; /* [sites + 1]: a feature is a site with one of its states */
    const float *row_scales;      /* [rows]: how much of a row's dual goes into the couplings */
    const float *gram; /* [rows][rows], or NULL: the logits that one row's dual gives another */
    int64_t first_site;
    int classes;
    float field_scale; /* the coupling penalty over the field penalty */
    float *inputs;     /* [sites]: 1 where a site feeds the lane, else 0 */
    float *reach;      /* how far the logits move for a unit change of a scaled dual */
    float *damping;    /* the share of the reach that a step allows for; below 1 over-relaxes */
    float *couplings;  /* [features][classes] */
    float *fields;     /* [classes] */
    float *duals;      /* [rows][classes] */
    struct cv_change *changes; /* scratch: one for each site */
};

/* A site whose state differs between one row and the next, with its two features. */
struct cv_change {
    int32_t site, from, to;
};

struct cv_kernels {
    const char *name;
    int lanes;

    /* Finds the pairs of a tile row and one of `count` other rows that agree in `least` columns or
     * more. Adds how many each has to `tile_counts` and `row_counts`. `least` is at least 1. */
    void (*count_neighbours)(const struct cv_tile *tile, const uint8_t *rows, int64_t count,
                             int64_t least, int32_t *tile_counts, int32_t *row_counts);

    /* Of the tile rows marked in the vector `open`, of which there is one at least, the first that
     * agrees most with `row`. Sets `*matches`. */
    int (*nearest)(const struct cv_tile *tile, const void *open, const uint8_t *row,
                   int64_t *matches);

    /* Takes one step of dual coordinate ascent on each listed row in turn. Adds to each lane of
     * `gaps` the rows' duality gaps as they were met, each times its `shares` entry. */
    void (*ascend)(const struct cv_block *block, const int32_t *visits, int64_t count,
                   const float *shares, float *gaps);

    /* Writes one row of a block's `gram`, which is the same for all blocks. */
    void (*fill_gram)(const struct cv_block *block, int64_t row, float *gram);

    /* As ascend, from `gram`. It leaves the couplings untouched, and takes every other site as an
     * input. */
    void (*ascend_gram)(const struct cv_block *block, const int32_t *visits, int64_t count,
                        const float *shares, float *gaps);

    /* Gives the norm of each site's couplings as they are stored: [sites]. */
    void (*measure)(const struct cv_block *block, float *norms);

    /* Sums the duals into the couplings from sites `begin` to `end`, written from the start of
     * `couplings`. It ignores `inputs`. */
    void (*rebuild)(const struct cv_block *block, int64_t begin, int64_t end, float *couplings);
};

/* The kernels that the option `kernel` asks for, or an error if this processor lacks them. */
coevo_status cv_kernels_select(coevo_context *ctx, const struct cv_kernels **kernels);

#endif
