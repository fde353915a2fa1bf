/* pairing.h: what a rule that matches two families is given, and how it answers. */
#ifndef CV_PAIRING_H
#define CV_PAIRING_H

#include "alignment/alignment.h"

/* An organism that both families have. */
struct cv_species {
    const char *name;
    uint64_t key;
    bool pooled;            /* stands for many organisms, so being alone in it proves nothing */
    int64_t counts[2];      /* at least 1 each */
    const int64_t *rows[2]; /* its rows in each family, ascending, paired ones included */
};

/* Why two rows are a pair. */
enum cv_link_rule {
    CV_LINK_UNIQUE,
    CV_LINK_PROXIMITY,
    CV_LINK_SHUFFLED,
    CV_LINK_COEVOLUTION,
    CV_LINK_ROWS,
    CV_LINK_KNOWN
};

/* Why ids that two families share may not be organisms. */
enum cv_id_doubt {
    CV_NO_DOUBT,
    CV_IDS_ARE_SERIAL,
    CV_IDS_ARE_PROTEINS,
    CV_FEW_IDS_SHARED,
    CV_KEYS_OF_TWO_JOBS,
};

struct cv_pairing {
    const coevo_alignment *families[2];
    int64_t species_count;
    struct cv_species *species;
    enum cv_id_doubt doubt;
    int64_t pair_count;
    int64_t *partners[2]; /* for each row of a family: its row in the other, or -1 */
    uint8_t *link_rules;  /* for each paired row of the first family: an enum cv_link_rule */
    double *confidences;  /* likewise: 0 to 1, or NaN */
    int64_t *grouped[2];  /* the memory behind the species' rows */
};

/* Pairs two rows that have no partner yet. */
static inline void cv_pairing_add(struct cv_pairing *pairing, int64_t row_a, int64_t row_b,
                                  enum cv_link_rule rule, double confidence)
{
    pairing->partners[0][row_a] = row_b;
    pairing->partners[1][row_b] = row_a;
    pairing->link_rules[row_a] = (uint8_t)rule;
    pairing->confidences[row_a] = confidence;
    pairing->pair_count++;
}

/* Whether two families were extracted from one alignment. */
static inline bool cv_share_a_source(const coevo_alignment *a, const coevo_alignment *b)
{
    return a->source != 0 && a->source == b->source;
}

/* The kind of key to group by next, given how many pairs of rows each kind before CV_KEY_ID could
 * still compare. It is CV_KEY_ID when none could. */
enum cv_key_kind cv_choose_key_kind(const double *reaches);

/* Whether two families' ids are genomes' names after all, though organisms were read off their
 * shape: they recur, as no gene's id does. */
bool cv_shape_misleads(const coevo_alignment *a, const coevo_alignment *b);

/* Groups the rows by organism, with no pairs yet. Free the pairing after a failure too. */
coevo_status cv_pairing_init(coevo_context *ctx, const coevo_alignment *a, const coevo_alignment *b,
                             struct cv_pairing *pairing);
void cv_pairing_free(struct cv_pairing *pairing);

#endif
