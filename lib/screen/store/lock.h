/* lock.h: keeps a second screen out of a folder, be it of this process or of another. */
#ifndef CV_LOCK_H
#define CV_LOCK_H

#include "core/context.h"

/* Starts zeroed. */
struct cv_folder_lock {
    void *mapping; /* what holds the lock, where the system allows */
    bool has_file;
    int file; /* what holds it otherwise */
};

/* The lock ends with cv_unlock_folder or with the process, whatever children it has forked. */
coevo_status cv_lock_folder(coevo_context *ctx, const char *folder, struct cv_folder_lock *lock);
void cv_unlock_folder(struct cv_folder_lock *lock);

#endif
