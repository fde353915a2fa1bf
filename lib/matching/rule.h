/* rule.h: what a rule that matches two families is given, and how it answers. */
#ifndef CV_RULE_H
#define CV_RULE_H

#include "alignment/alignment.h"

/* An organism that both families have. */
struct cv_species {
    const char *name;
    uint64_t key;
    bool pooled;            /* stands for many organisms, so being alone in it is no evidence */
    int64_t counts[2];      /* at least 1 each */
    const int64_t *rows[2]; /* its rows in each family, ascending, paired ones included */
};

/* Why two rows are a pair. */
enum cv_link {
    CV_LINK_UNIQUE,
    CV_LINK_PROXIMITY,
    CV_LINK_SHUFFLED,
    CV_LINK_COEVOLUTION,
    CV_LINK_ROWS,
    CV_LINK_KNOWN
};

struct cv_pairing {
    const coevo_alignment *families[2];
    int64_t species_count;
    struct cv_species *species;
    int64_t pair_count;
    int64_t *partners[2]; /* for each row of a family: its row in the other, or -1 */
    uint8_t *links;       /* for each paired row of the first family: an enum cv_link */
    double *confidences;  /* likewise: 0 to 1, or NaN */
    int64_t *grouped[2];  /* the memory behind the species' rows */
};

/* Pairs two rows that have no partner yet. */
static inline void cv_pairing_add(struct cv_pairing *pairing, int64_t row_a, int64_t row_b,
                                  enum cv_link link, double confidence)
{
    pairing->partners[0][row_a] = row_b;
    pairing->partners[1][row_b] = row_a;
    pairing->links[row_a] = (uint8_t)link;
    pairing->confidences[row_a] = confidence;
    pairing->pair_count++;
}

/* Groups the rows by organism, with no pairs yet. Free the pairing after a failure too. */
coevo_status cv_pairing_init(coevo_context *ctx, const coevo_alignment *a, const coevo_alignment *b,
                             struct cv_pairing *pairing);
void cv_pairing_free(struct cv_pairing *pairing);

/* Each of these rules adds pairs among the rows that are still free. A known pair may join rows
 * that are in no species, or in two different ones. */
coevo_status cv_match_known(coevo_context *ctx, struct cv_pairing *pairing);
void cv_match_unique(struct cv_pairing *pairing);
coevo_status cv_match_proximity(coevo_context *ctx, struct cv_pairing *pairing);

/* Pairs row n with row n, or families from one joined alignment as they were. */
coevo_status cv_match_rows(coevo_context *ctx, struct cv_pairing *pairing);

/* The rule that the option `match` means for two families: never CV_MATCH_AUTO. */
int cv_choose_rule(const coevo_context *ctx, const coevo_alignment *a, const coevo_alignment *b);

/* Applies a rule, after the safer ones that it builds on. `shuffled` starts as `proximity`. */
coevo_status cv_apply_rule(coevo_context *ctx, int rule, struct cv_pairing *pairing);

#endif
