/* folder.h: the files in a screen's folder. */
#ifndef CV_FOLDER_H
#define CV_FOLDER_H

#include "ranking/ranking.h"
#include "screen/store/lock.h"
#include "screen/store/store.h"

/* Refuses ""; NULL is fine. */
coevo_status cv_check_folder_argument(coevo_context *ctx, const char *folder);

/* Makes and locks the folder, and checks that the results can be written there. */
coevo_status cv_folder_enter(coevo_context *ctx, const char *folder, struct cv_folder_lock *lock);

/* For reading, `*store` is NULL if the folder has none. */
coevo_status cv_folder_open_store(coevo_context *ctx, const char *folder, bool for_appending,
                                  struct cv_store **store);

/* Moves a screen by another recipe, whole, into a subfolder, and says so. */
coevo_status cv_folder_set_aside(coevo_context *ctx, const char *folder, int64_t recipe);

/* Writes the tables and the finished store, which keeps the unused results at its end. */
coevo_status cv_folder_write(coevo_context *ctx, const char *folder, const coevo_ranking *ranking,
                             const struct cv_offsets *unused);

#endif
