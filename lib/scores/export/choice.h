/* choice.h: the residue pairs that an export holds. */
#ifndef CV_CHOICE_H
#define CV_CHOICE_H

#include "scores/export/pair_rows.h"
#include "scores/scores.h"

/* What a format asks of the choice, beside the options. */
enum cv_choice_rule {
    CV_CHOOSE_IN_COLUMN_ORDER = 1, /* and not best first */
    CV_CHOOSE_QUERY_RESIDUES = 2,  /* the format cannot name a column where the query has a gap */
    CV_CHOOSE_FOR_DRAWING = 4,     /* `auto` options give few pairs, and no close neighbours */
};

struct cv_chosen_pair {
    int32_t column_a, column_b;
    float score;
};

struct cv_choice {
    const coevo_scores *scores;
    int32_t *family_of; /* for each column */
    struct cv_chosen_pair *pairs;
    int64_t count;
};

/* Free the choice after a failure too. */
coevo_status cv_choose_pairs(coevo_context *ctx, const coevo_scores *scores, int rules,
                             struct cv_choice *choice);
void cv_choice_free(struct cv_choice *choice);

struct cv_pair_row cv_choice_row(const struct cv_choice *choice, int64_t index);

/* Checks for cancelling once in many rows. */
static inline coevo_status cv_poll_rows(coevo_context *ctx, int64_t index)
{
    return index % 4096 == 4095 ? cv_poll(ctx) : COEVO_OK;
}

#endif
