/* ranking.h: the ranking handle, as later stages read it. */
#ifndef CV_RANKING_H
#define CV_RANKING_H

#include "scores/scores.h"

#include <coevo/ranking.h>

/* What a screen keeps of a family, so that it can be evaluated and drawn without the alignment. */
struct cv_screened_family {
    char *name;
    char *path; /* as it was given; "" if it came from memory */
    int64_t rows, columns;
    uint64_t fingerprint;
    int64_t *residue_numbers; /* for each column, as in cv_layout */
    char *residue_letters;    /* for each column, as in cv_layout */
    float *profile;           /* columns x COEVO_STATES: the share of rows with each state */
};

/* An option that shapes a screen, with its value as coevo_context_set takes it. */
struct cv_setting {
    char *name, *value;
    bool is_default;
};

struct cv_ranked_pair {
    int32_t family_a, family_b; /* family_a < family_b */
    int64_t sequences;          /* matched rows */
    double effective_sequences; /* NaN, as are the next four, if the pair has no score */
    double score;
    double strength;         /* the ranking's order, largest first */
    double p_value, q_value; /* also NaN when the verdict is withheld */
    const char *note;        /* "" or why to be careful; lives as long as the ranking */
    int64_t record;          /* where it is in the store */
};

struct coevo_ranking {
    int64_t family_count;
    struct cv_screened_family *families; /* in strcmp order of their names */
    int64_t pair_count, scored_count;
    struct cv_ranked_pair *pairs; /* best first; the unscored ones are last */
    int64_t setting_count;
    struct cv_setting *settings;
    char *version;              /* of the library that ran the screen */
    char *bait;                 /* "" for none */
    bool from_list;             /* whether a pair list chose the pairs */
    int64_t shard, shard_count; /* 1 of 1 for a whole screen */
    int64_t most_residue_pairs; /* no pair has more */
    struct cv_store *store;
};

/* Fills `best`, which has room for most_residue_pairs, with the best residue pairs of pairs[index],
 * best first. Unlike in scores.h, each column counts from 0 within its own family. */
coevo_status cv_ranking_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                      int64_t index, struct cv_residue_pair *best, int64_t *count);

/* A family's index, or -1. */
int64_t cv_ranking_find_family(const coevo_ranking *ranking, const char *name);

/* The value that an option had in the screen, or NULL. */
const char *cv_ranking_setting(const coevo_ranking *ranking, const char *name);

#endif
