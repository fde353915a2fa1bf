/* handle.h: the matching handle, as the steps of matching fill it and later stages read it. */
#ifndef CV_HANDLE_H
#define CV_HANDLE_H

#include "matching/pairing.h"

#include <coevo/matching.h>

/* What became of a row. Of several reasons to be left out, the later one here tells most. */
enum cv_outcome {
    CV_OUTCOME_NO_PARTNER,
    CV_OUTCOME_NO_ORGANISM,
    CV_OUTCOME_ISOFORM,
    CV_OUTCOME_POOLED,
    CV_OUTCOME_PARALOG,
    CV_OUTCOME_UNCONFIDENT,
    CV_OUTCOME_INCOMPLETE,
    CV_OUTCOME_MATCHED,
    CV_OUTCOMES
};

/* Why a row is in its joined row. */
struct cv_link {
    const char *species;
    uint64_t species_key;
    double confidence;
    enum cv_link_rule rule;
};

struct coevo_matching {
    int64_t family_count, row_count;
    const coevo_alignment **families; /* snapshots */
    int rule;                         /* a CV_MATCH_ value, never CV_MATCH_AUTO */
    int64_t shared_species;           /* the most that any two of the families share */
    enum cv_id_doubt doubt;           /* the first that two of them raised */
    int64_t doubted[2];               /* those two */
    int64_t *rows;                    /* row_count x family_count; -1 for a missing member */
    struct cv_link *links;            /* likewise */
    int64_t (*outcomes)[CV_OUTCOMES]; /* for each family, how many rows had each outcome */
};

/* To follow "N rows", for those that were left out; NULL for CV_OUTCOME_MATCHED. */
const char *cv_outcome_reason(enum cv_outcome outcome);

#endif
