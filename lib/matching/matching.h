/* matching.h: the matching handle, and the shortcuts that a screen takes. */
#ifndef CV_MATCHING_H
#define CV_MATCHING_H

#include "matching/rule.h"

#include <coevo/matching.h>

/* What became of a row. Of several reasons to be left out, the later one here tells most. */
enum cv_fate {
    CV_FATE_NO_PARTNER,
    CV_FATE_POOLED,
    CV_FATE_PARALOG,
    CV_FATE_UNCONFIDENT,
    CV_FATE_INCOMPLETE,
    CV_FATE_MATCHED,
    CV_FATES
};

/* Why a row is in its joined row. */
struct cv_bond {
    const char *species;
    uint64_t species_key;
    double confidence;
    enum cv_link link;
};

struct coevo_matching {
    int64_t family_count, row_count;
    const coevo_alignment **families;
    int rule;                   /* a CV_MATCH_ value, never CV_MATCH_AUTO */
    int64_t shared_species;     /* the most that any two of the families share */
    int64_t *rows;              /* row_count x family_count; -1 for a missing member */
    struct cv_bond *bonds;      /* likewise */
    int64_t (*fates)[CV_FATES]; /* for each family, how many rows met each fate */
};

/* As coevo_matching_new, but silent, and no matched row is no error: `row_count` is then 0, and
 * `shared_species` is 0 too if the families have no organism in common. */
coevo_status cv_matching_new(coevo_context *ctx, const coevo_alignment *const *families,
                             int64_t count, coevo_matching **matching);

/* COEVO_ERR_DATA, with the reason and the remedy, if the matching has no rows. */
coevo_status cv_matching_require_rows(coevo_context *ctx, const coevo_matching *matching);

/* As coevo_matching_join, but with states and layout alone: all that a fit needs. */
coevo_status cv_matching_join_states(coevo_context *ctx, const coevo_matching *matching,
                                     coevo_alignment **joined);

/* How many rows two families would match, in time near-linear in their rows. It is exact but for
 * `coevolution`, which is not run: there it is the most that the rule could match. */
coevo_status cv_count_matches(coevo_context *ctx, const coevo_alignment *a,
                              const coevo_alignment *b, int64_t *rows, int64_t *shared_species);

/* Re-deals each family's matched rows at random within each species. */
coevo_status cv_shuffle_matching(coevo_context *ctx, coevo_matching *matching);

/* Fills in the matching's rows, bonds and fates from the pairings of each two families. */
coevo_status cv_gather_rows(coevo_context *ctx, coevo_matching *matching);

/* Tells the rule, and what was left out. */
void cv_note_matching(coevo_context *ctx, const coevo_matching *matching);

#endif
