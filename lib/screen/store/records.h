/* records.h: the fields of each kind of record. docs/screens.md lists them.
 *
 * The unpackers trust nothing, and pass over any fields that a later release adds at the end.
 */
#ifndef CV_RECORDS_H
#define CV_RECORDS_H

#include "ranking/ranking.h"
#include "screen/store/store.h"
#include "verdict/verdict.h"

/* What one fit found for one pair, but for its residue pairs. */
struct cv_pair_result {
    uint64_t key;
    int64_t sequences;
    double effective_sequences;
    struct cv_evidence evidence; /* its score is NaN if the pair has none */
    const char *note;
    int64_t residue_pair_count;
};

/* All that is needed to tell whether another screen may use this one's results. */
void cv_pack_screen(struct cv_packer *packer, const coevo_ranking *ranking);
/* Gives a new ranking without pairs, whose families have only names and fingerprints. */
coevo_status cv_unpack_screen(coevo_context *ctx, struct cv_cursor *cursor,
                              coevo_ranking **ranking);

void cv_pack_family(struct cv_packer *packer, const struct cv_screened_family *family);
coevo_status cv_unpack_family(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                              struct cv_screened_family *family);

void cv_pack_result(struct cv_packer *packer, const struct cv_pair_result *result,
                    const struct cv_residue_pair *best);
/* The note points into the cursor, which is left at the residue pairs. */
coevo_status cv_unpack_result(coevo_context *ctx, struct cv_cursor *cursor,
                              struct cv_pair_result *result);
/* Reads the next of them. False if it cannot belong to the pair. */
bool cv_unpack_residue_pair(struct cv_cursor *cursor, const coevo_ranking *ranking,
                            const struct cv_ranked_pair *pair, struct cv_residue_pair *found);
/* Copies the cursor's result, which is unread, under another key. */
void cv_repack_result(struct cv_packer *packer, struct cv_cursor *cursor, uint64_t key);

/* A pair's families and its verdict. */
void cv_pack_row(struct cv_packer *packer, const struct cv_ranked_pair *pair);
coevo_status cv_unpack_row(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                           int64_t index);

#endif
