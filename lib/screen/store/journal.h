/* journal.h: a screen's store while it is being filled, and the folder around it. */
#ifndef CV_JOURNAL_H
#define CV_JOURNAL_H

#include "screen/store/records.h"

enum { CV_NO_RECORD = 0 };

struct cv_journal {
    coevo_ranking *ranking; /* its pairs are the work, and its store takes the results */
    const char *folder;     /* NULL for memory */
    bool locked;
    int lock;
    uint64_t key_seed;
    int64_t stored_count; /* pairs that were there already */
    int64_t *others;      /* where the stored results are that this screen does not use */
    int64_t other_count, other_capacity;
};

/* Takes over a ranking that has its families, settings and pairs, and sets the record of each pair
 * that the folder holds already. With `look_only`, nothing is locked, made or written. Close the
 * journal after a failure too. */
coevo_status cv_journal_open(coevo_context *ctx, coevo_ranking *ranking, const char *folder,
                             bool look_only, struct cv_journal *journal);

/* Once every pair has a record: ranks them, writes the folder's files and gives the ranking. */
coevo_status cv_journal_finish(coevo_context *ctx, struct cv_journal *journal,
                               coevo_ranking **ranking);

void cv_journal_close(struct cv_journal *journal);

/* judge.c: reads each pair's record, and sets the pairs' values, verdicts and order. */
coevo_status cv_rank_pairs(coevo_context *ctx, coevo_ranking *ranking);

#endif
