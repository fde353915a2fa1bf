/* kernels.h: the inner loops, built from one source for each instruction set. */
#ifndef CV_KERNELS_H
#define CV_KERNELS_H

#include "alignment/alignment.h"

enum {
    CV_STRIPE_SITES = 16, /* a line is one float for each site of a stripe: 64 bytes */
    CV_LINE_WORDS = 8,    /* of 8 bytes, by which an address can be scaled for free */
    CV_MAX_CLASSES = COEVO_STATES - 1,
    CV_CODE_PADDING = 64, /* rows of codes are padded with zeros to a multiple of this */
    CV_PANEL_SITES = 64,  /* the couplings from so many sites are swept, or rebuilt, together */

    CV_GROUP_ROWS = 4,
    CV_GROUP_SUBSETS = (1 << CV_GROUP_ROWS) - 1,
    CV_BATCH_GROUPS = 120, /* at most */
    CV_BATCH_ROWS = CV_BATCH_GROUPS * CV_GROUP_ROWS,
    CV_BATCH_SUBSETS = CV_BATCH_GROUPS * CV_GROUP_SUBSETS,

    CV_SUBSET_LINES = 3 * CV_BATCH_SUBSETS,

    CV_CODE_BITS = 5,
    CV_MATCHES_PADDING = 48, /* the kernels read this far beyond the last of any `matches` */
    CV_LOGITS_PADDING = 6,   /* and write this many rows beyond the `logits` of a batch */
    CV_FEATURES_AHEAD = 48,  /* how far a sweep prefetches, and so the padding of `features` */
};

/* A coarse reading rounds couplings to this, and so reaches logits of 32. */
#define CV_COARSE_LOGIT_UNIT 0x1p-10F

/* Where one coupling's line starts, in floats, among those of `stride` features. */
static inline int64_t cv_coupling_at(int64_t stride, int64_t feature, int64_t class)
{
    return ((class / 2 * stride + feature) * 2 + class % 2) * CV_STRIPE_SITES;
}

static inline int64_t cv_panel_count(int64_t sites)
{
    return (sites + CV_PANEL_SITES - 1) / CV_PANEL_SITES;
}

/* A tile holds 32 * lanes rows as bits: for each column and state, one vector that marks the rows
 * with that state. */
struct cv_tile {
    const void *bits;
    int64_t columns;
};

/* Rows that are visited together, in groups of close relatives; the same for every stripe.
 *
 * It lists each feature that its rows have, save each site's commonest, with the subset of each
 * group that has it. Within a panel the features are sorted into runs by their number of subsets,
 * so that the processor can predict the loops. */
struct cv_batch {
    int count;
    int32_t rows[CV_BATCH_ROWS]; /* in the order of their visits */
    uint16_t
        positions[CV_BATCH_ROWS];     /* of each: its group * CV_GROUP_ROWS + its bit in a subset */
    float gap_weights[CV_BATCH_ROWS]; /* of each, in an estimate of the duality gap */
    /* The rest is NULL where only a stripe's `matches` are used. */
    int64_t bytes;     /* of all the lists */
    uint16_t *matches; /* the sites in which visits n and m < n agree, at n (n - 1) / 2 + m */
    struct cv_panel_start {
        int32_t run, feature, subset;
    } * panels; /* one more than there are panels */
    struct cv_run {
        uint16_t features, subsets_each;
    } * runs;
    uint32_t *features; /* a feature's number << CV_CODE_BITS | its code */
    uint16_t *subsets;  /* group * CV_GROUP_SUBSETS + bits - 1, times CV_LINE_WORDS */
};

/* A stripe is CV_STRIPE_SITES sites, fitted side by side. Its float arrays are of lines.
 *
 * A site's first `classes` states are stored. The others share one value, which follows from the
 * stored ones because couplings, fields and duals each sum to zero over a site's states. */
struct cv_stripe {
    int64_t rows, sites, stride;
    const uint8_t *codes;         /* [rows][stride]: each site's state, in the site's numbering */
    const int32_t *first_feature; /* [sites + 1]: a feature is a site with one of its states */
    const float *row_scales;      /* [rows], not lines: s in step.h */
    const uint16_t *matches;      /* [rows][rows], or NULL: the sites in which two rows agree */
    int64_t first_site;
    int classes;           /* even */
    bool masked;           /* whether a site is fed by fewer than all the others */
    float field_scale;     /* the coupling penalty over the field penalty */
    uint8_t *observed;     /* [rows][CV_STRIPE_SITES]: the codes of the stripe's own sites */
    float *inputs;         /* [sites]: 1 where a site feeds the lane, else 0 */
    float *reach;          /* r in step.h, times the share of it that a step allows for */
    float *couplings;      /* [classes / 2][features][2] */
    float *fields;         /* [classes] */
    float *duals;          /* [rows][classes] */
    float *logits, *steps; /* [rows of the batch at hand][classes] */
    float *subsets;        /* scratch: CV_SUBSET_LINES */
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

    /* Gives the number of sites in which `row` agrees with each of `count` rows: the listed ones,
     * or the first if `others` is NULL. */
    void (*count_matches)(const struct cv_stripe *stripe, int32_t row, const int32_t *others,
                          int64_t count, uint16_t *matches);

    /* Adds the `steps` of batch `done` to the duals, couplings and fields, and then gives the
     * `logits` of batch `next`. Either may be NULL. A `coarse` reading is quicker; it gives false
     * if the logits are too large for it. */
    bool (*exchange)(const struct cv_stripe *stripe, const struct cv_batch *done,
                     const struct cv_batch *next, bool coarse);

    /* Takes one step on each row in turn, from `logits` into `steps`, or else from the stripe's
     * `matches` into its duals. Adds to the line `gaps` the rows' duality gaps as they were met,
     * each times its weight. */
    void (*ascend)(const struct cv_stripe *stripe, const struct cv_batch *batch, float *gaps);

    /* Gives the norm of each site's couplings as they are stored: [sites] lines. */
    void (*measure)(const struct cv_stripe *stripe, float *norms);

    /* Sums the duals of all rows, which `batches` hold once each, into the couplings from one
     * panel: [classes / 2][`stride`][2] lines. It ignores `inputs`. */
    void (*rebuild)(const struct cv_stripe *stripe, const struct cv_batch *batches, int64_t count,
                    int64_t panel, float *couplings, int64_t stride);

    /* Adds `momentum` times their change since `previous` to some lines, and updates `previous`. */
    void (*extrapolate)(float *values, float *previous, int64_t lines, float momentum);
};

/* The kernels that the option `kernel` asks for, or an error if this processor lacks them. */
coevo_status cv_kernels_select(coevo_context *ctx, const struct cv_kernels **kernels);

#endif
