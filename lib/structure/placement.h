/* placement.h: which family lies where in a structure. */
#ifndef CV_PLACEMENT_H
#define CV_PLACEMENT_H

#include "structure/structure.h"
#include "truth/truth.h"

struct cv_profile {
    const char *name;
    int64_t columns;          /* 0 for a family that is only a name in the chain table */
    const float *frequencies; /* columns x COEVO_STATES */
};

/* A family aligned to a chain. */
struct cv_hit {
    int32_t family, chain;
    double bits;
    bool is_assigned;           /* by the chain table */
    bool is_favorite;           /* about as good as the family's best hit */
    int64_t first, end, length; /* the residues that it spans, and how many have a column */
    int32_t *column_of;         /* for each residue of the chain; -1 for none */
};

struct cv_hits {
    int64_t count, capacity;
    struct cv_hit *items;
};

/* Fills in a hit from the best local alignment. Free its `column_of` after a failure too. */
coevo_status cv_align_to_chain(coevo_context *ctx, const struct cv_profile *profile,
                               const struct cv_chain *chain, struct cv_hit *hit);

/* Gives the hits that stand, by family and then by chain, and warns of families with none. Free
 * them after a failure too. */
coevo_status cv_place_families(coevo_context *ctx, const coevo_structure *structure,
                               const struct cv_profile *profiles, int64_t count,
                               struct cv_hits *hits);
void cv_hits_free(struct cv_hits *hits);

/* Adds the interactions and contacts. By now a hit's `family` is the truth's number for it. */
coevo_status cv_find_contacts(coevo_context *ctx, const coevo_structure *structure,
                              const struct cv_hits *hits, coevo_truth *truth);

#endif
