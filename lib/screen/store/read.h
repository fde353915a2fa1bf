/* read.h: what reading a finished store and an unfinished one share. */
#ifndef CV_READ_H
#define CV_READ_H

#include "screen/store/records.h"

/* Fails if the folder has no store. */
coevo_status cv_open_screen_store(coevo_context *ctx, const char *folder, struct cv_store **store);

/* These two take over the store. */
coevo_status cv_read_finished(coevo_context *ctx, struct cv_store *store, coevo_ranking **ranking);
coevo_status cv_read_partial(coevo_context *ctx, struct cv_store *store, coevo_ranking **ranking);

/* Reads a record for each family, from the cursor's on, and stays on the last. */
coevo_status cv_read_families(coevo_context *ctx, struct cv_cursor *cursor, coevo_ranking *ranking);

#endif
