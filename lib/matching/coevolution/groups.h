/* groups.h: the rows that compete for each other. Side 0 is the first family. */
#ifndef CV_GROUPS_H
#define CV_GROUPS_H

#include "matching/pairing.h"

/* The free rows of one species, or one pair that is settled already. */
struct cv_group {
    int64_t counts[2];
    int64_t *rows[2];
    int64_t first[2]; /* where its rows start among those of its set */
    uint64_t key;     /* of its sequences: orders groups without regard to names or file order */
    bool settled, pooled;
    int half;
    double absence; /* the prior odds that two rows have no partner, against their being a pair */

    /* counts[0] x counts[1] */
    float *similarity;    /* how alike the two rows' regression coefficients are */
    float *contacts;      /* the log odds that the coupled columns give */
    float *probabilities; /* of each pair */
};

/* A run of groups. */
struct cv_group_set {
    struct cv_group *groups;
    int64_t count;
    int64_t rows[2];
};

struct cv_grouping {
    struct cv_group_set all;
    int64_t *rows;
    float *cells;
};

static inline int64_t cv_group_cells(const struct cv_group *group)
{
    return group->counts[0] * group->counts[1];
}

/* Free the grouping after a failure too. */
coevo_status cv_grouping_init(coevo_context *ctx, const struct cv_pairing *pairing,
                              struct cv_grouping *grouping);
void cv_grouping_free(struct cv_grouping *grouping);

/* By half, then settled pairs first, then from small to large. */
void cv_group_set_sort(struct cv_group_set set);

/* Makes a set, and sets `first` in its groups. */
struct cv_group_set cv_group_set_of(struct cv_group *groups, int64_t count);

/* Copies the sequences of one side, in the set's order. Release them with free(). */
uint8_t *cv_group_set_states(coevo_context *ctx, struct cv_group_set set,
                             const coevo_alignment *family, int side);

/* Sets each group's half, keeping close relatives together. */
coevo_status cv_group_set_halve(coevo_context *ctx, struct cv_group_set set,
                                const struct cv_pairing *pairing);

#endif
