/* journal.h: a screen's store while it is being filled. Call these in the order given. */
#ifndef CV_JOURNAL_H
#define CV_JOURNAL_H

#include "screen/store/lock.h"
#include "screen/store/records.h"

/* Starts zeroed but for `ranking`, which it owns. Close it after a failure too. */
struct cv_journal {
    coevo_ranking *ranking; /* its pairs are the work, and its store takes the results */
    const char *folder;     /* NULL for memory */
    bool look_only;         /* nothing is locked, made or written */
    struct cv_folder_lock lock;
    uint64_t key_seed;
    int64_t stored_count;     /* pairs that need not be computed */
    struct cv_offsets unused; /* the stored results that this screen does not use */
};

/* For a ranking that has its families and settings. If the folder holds the results of others, the
 * option on-change decides. */
coevo_status cv_journal_open(coevo_context *ctx, struct cv_journal *journal, const char *folder,
                             bool look_only);

/* Once it has its pairs: sets the record of each that the store holds already. */
coevo_status cv_journal_find_stored(coevo_context *ctx, struct cv_journal *journal);

/* Stores what the run is about, so that it can be read before it ends. */
typedef coevo_status (*cv_pack_family_fn)(const void *from, int64_t family,
                                          struct cv_packer *record);
coevo_status cv_journal_announce(coevo_context *ctx, struct cv_journal *journal,
                                 cv_pack_family_fn pack_family, const void *from);

/* Copies the missing results that the screen in another folder has; "" is none. */
coevo_status cv_journal_reuse(coevo_context *ctx, struct cv_journal *journal, const char *folder);

/* Copies one result from another store, as that of `pair`. */
coevo_status cv_journal_copy(coevo_context *ctx, const struct cv_journal *journal,
                             const struct cv_store *from, int64_t offset,
                             struct cv_ranked_pair *pair);

/* Once every pair has a record: ranks them, writes the folder's files and gives the ranking. */
coevo_status cv_journal_finish(coevo_context *ctx, struct cv_journal *journal,
                               coevo_ranking **ranking);

void cv_journal_close(struct cv_journal *journal);

#endif
