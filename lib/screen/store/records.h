/* records.h: the fields of each kind of record. docs/screens.md lists them.
 *
 * The unpackers trust nothing, and pass over any fields that a later release adds at the end.
 */
#ifndef CV_RECORDS_H
#define CV_RECORDS_H

#include "ranking/ranking.h"
#include "screen/store/store.h"
#include "verdict/first_release.h"

/* A result's values for the verdict. Under the first recipe they are a cv_first_summary's. */
enum { CV_VALUE_EVIDENCE, CV_VALUE_P, CV_VERDICT_VALUES };

/* What one fit found for one pair, but for its residue pairs. */
struct cv_pair_result {
    uint64_t key;
    int64_t sequences;
    double effective_sequences;
    double score; /* NaN if the pair has none */
    double values[CV_FIRST_SUMMARY_VALUES];
    const char *note;
    int64_t residue_pair_count;
};

/* All that is needed to tell whether another screen may use this one's results. */
void cv_pack_screen(struct cv_packer *packer, const coevo_ranking *ranking);
/* Gives a new ranking without pairs, whose families have only names and fingerprints. */
coevo_status cv_unpack_screen(coevo_context *ctx, struct cv_cursor *cursor,
                              coevo_ranking **ranking);

/* The pairs that a run has set out to do. */
void cv_pack_work(struct cv_packer *packer, const coevo_ranking *ranking);
coevo_status cv_unpack_work(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking);

/* family_record.c */
void cv_pack_family(struct cv_packer *packer, const coevo_alignment *alignment);
/* Reads all but the profile, which stays in the store. */
coevo_status cv_unpack_family(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                              struct cv_screened_family *family);
coevo_status cv_unpack_profile(coevo_context *ctx, struct cv_cursor *cursor,
                               const struct cv_screened_family *family, float *profile);

void cv_pack_result(struct cv_packer *packer, const struct cv_pair_result *result,
                    const struct cv_residue_pair *best);
/* The note points into the cursor, which is left at the residue pairs. */
coevo_status cv_unpack_result(coevo_context *ctx, struct cv_cursor *cursor,
                              struct cv_pair_result *result);
/* Reads the next of them. False if it cannot belong to the pair. */
bool cv_unpack_residue_pair(struct cv_cursor *cursor, const coevo_ranking *ranking,
                            const struct cv_ranked_pair *pair, struct cv_residue_pair *found);
/* Reads all `count` of them, and fails unless they belong to it. */
coevo_status cv_check_residue_pairs(coevo_context *ctx, struct cv_cursor *cursor,
                                    const coevo_ranking *ranking, const struct cv_ranked_pair *pair,
                                    int64_t count);
/* Copies the cursor's result, which is unread, under another key. */
void cv_repack_result(struct cv_packer *packer, struct cv_cursor *cursor, uint64_t key);

/* A pair's families and its verdict. */
void cv_pack_row(struct cv_packer *packer, const struct cv_ranked_pair *pair);
coevo_status cv_unpack_row(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking,
                           int64_t index);

/* source.c: for a ranking whose `store` holds the records of its pairs and families. */
extern const struct cv_ranking_source cv_store_source;
/* Starts `packer` as a copy of a family's record. The cursor is on the ranking's store. */
coevo_status cv_copy_family(coevo_context *ctx, struct cv_cursor *cursor,
                            const struct cv_screened_family *family, struct cv_packer *packer);

#endif
