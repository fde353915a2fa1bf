/* ranking.h: the ranking handle, as later stages read it. */
#ifndef CV_RANKING_H
#define CV_RANKING_H

#include "core/memory.h"
#include "scores/scores.h"

#include <coevo/ranking.h>

/* Part of the note of a pair whose fit gave up. */
#define CV_NOT_CONVERGED "did not converge"
/* In a note, before the reason why a scored pair has no p-value. */
#define CV_WITHHELD "verdict withheld: "

/* What a screen keeps of a family, so that it can be evaluated and drawn without the alignment. */
struct cv_screened_family {
    char *name;
    char *path; /* as it was given; the name if it came from memory */
    int64_t rows, columns;
    uint64_t fingerprint;
    int64_t *residue_numbers; /* for each column, as in cv_layout */
    char *residue_letters;    /* for each column, as in cv_layout */
    int64_t record;           /* where the source keeps its profile */
};

/* An option of a screen, with its value as coevo_context_set takes it. */
struct cv_setting {
    char *name, *value;
    bool is_default;
    bool is_input; /* tells what to read or choose: kept to repeat the run, but never compared */
};

struct cv_ranked_pair {
    int32_t family_a, family_b; /* family_a < family_b */
    int64_t sequences;          /* matched rows */
    double effective_sequences; /* NaN, as are the next four, if the pair has no score */
    double score;
    double evidence;         /* the ranking's order, largest first */
    double p_value, q_value; /* also NaN when the verdict is withheld */
    const char *note;        /* "" or why to be careful; lives as long as the ranking */
    int64_t record;          /* where the source keeps its residue pairs */
};

/* What is too large to hold for every pair or family stays with the ranking's maker. */
struct cv_ranking_source {
    coevo_status (*residue_pairs)(coevo_context *ctx, const coevo_ranking *ranking, int64_t index,
                                  struct cv_residue_pair *best, int64_t *count);
    coevo_status (*profile)(coevo_context *ctx, const coevo_ranking *ranking, int64_t family,
                            float *profile);
    coevo_status (*write_store)(coevo_context *ctx, const coevo_ranking *ranking,
                                coevo_output *output);
    void (*release)(coevo_ranking *ranking); /* may be NULL */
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
    int64_t recipe;             /* see CV_RECIPE */
    uint64_t basis;             /* stands for the recipe and the settings in each pair's key */
    uint64_t selection;         /* a hash of the pairs of all the shards */
    int64_t selected_count;     /* and their number */
    int64_t chosen_from;        /* how many pairs the q-values allow for; at least selected_count */
    int64_t pending_count;      /* pairs that an unfinished screen has yet to do; not in `pairs` */
    const struct cv_ranking_source *source;
    struct cv_store *store; /* the source's own */
    struct cv_arena strings;
};

/* Counts the rows that have each state, in `width` columns from `first`. CV_COLUMNS_COUNTED at a
 * time stay in the cache. */
enum { CV_COLUMNS_COUNTED = 256 };
void cv_count_states(const coevo_alignment *alignment, int64_t first, int64_t width,
                     int32_t (*counts)[COEVO_STATES]);

/* Fills columns x COEVO_STATES values with the share of rows that have each state. */
void cv_column_profile(const coevo_alignment *alignment, float *profile);

/* Makes room for a family's columns, whose number is set. */
coevo_status cv_family_make_room(coevo_context *ctx, struct cv_screened_family *family);

/* Sets `*kept` to a copy of `text` that lives as long as the ranking. */
coevo_status cv_ranking_keep(coevo_context *ctx, coevo_ranking *ranking, const char *text,
                             char **kept);

/* Likewise for the note of pairs[index]; pairs not far apart share one copy of equal notes. */
coevo_status cv_ranking_set_note(coevo_context *ctx, coevo_ranking *ranking, int64_t index,
                                 const char *note);

/* Sets `*ranking` to `made` if `status` is COEVO_OK, and frees `made` otherwise. */
coevo_status cv_ranking_hand_over(coevo_status status, coevo_ranking *made,
                                  coevo_ranking **ranking);

/* Fills `best`, which has room for most_residue_pairs, with the best residue pairs of pairs[index],
 * best first. Unlike in scores.h, each column counts from 0 within its own family. */
coevo_status cv_ranking_residue_pairs(coevo_context *ctx, const coevo_ranking *ranking,
                                      int64_t index, struct cv_residue_pair *best, int64_t *count);

/* Fills columns x COEVO_STATES values, as cv_column_profile did from the family's alignment. */
coevo_status cv_ranking_profile(coevo_context *ctx, const coevo_ranking *ranking, int64_t family,
                                float *profile);

/* Fills a table's first two columns with the families of the first pairs. */
coevo_status cv_ranking_name_rows(coevo_context *ctx, const coevo_ranking *ranking,
                                  coevo_table *table);

/* A family's index, or -1. */
int64_t cv_ranking_find_family(const coevo_ranking *ranking, const char *name);

/* The value that an option had in the screen, or NULL. */
const char *cv_ranking_setting(const coevo_ranking *ranking, const char *name);

/* order.c. Best first is by evidence, then score, then families; unscored pairs are last. */
void cv_ranking_sort_by_families(coevo_ranking *ranking);
void cv_ranking_sort_best_first(coevo_ranking *ranking);

/* Sets each pair's q-value from the p-values. The tests are the `chosen_from` pairs, less those
 * here that have no p-value; pairs that are not here count as p = 1. */
coevo_status cv_ranking_set_q_values(coevo_context *ctx, coevo_ranking *ranking);

#endif
