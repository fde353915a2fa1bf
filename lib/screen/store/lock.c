/* lock.c: an flock that forked children do not inherit.
 *
 * An flock lasts while anything refers to the open file, and a child gets a copy of every
 * descriptor. So the lock is handed to a mapping that children do not get, and the descriptor is
 * closed. POSIX record locks are not inherited either, but do not keep out another thread.
 */
#include "screen/store/lock.h"

#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

static coevo_status open_and_lock(coevo_context *ctx, const char *folder, const char *path,
                                  struct cv_folder_lock *lock)
{
    lock->file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->file < 0)
        return cv_fail_system(ctx, folder, "write to the folder");
    lock->has_file = flock(lock->file, LOCK_EX | LOCK_NB) == 0;
    if (lock->has_file)
        return COEVO_OK;
    bool taken = errno == EWOULDBLOCK;
    close(lock->file);
    if (taken)
        return cv_fail(ctx, COEVO_ERR_IO,
                       "%s: locked, since another screen is at work there; wait for it, or use "
                       "another folder (each shard needs its own)",
                       folder);
    cv_warn(ctx, "%s: this file system has no locks; run only one screen at a time there", folder);
    return COEVO_OK;
}

static void hand_to_mapping(const char *path, struct cv_folder_lock *lock)
{
#ifdef MADV_DONTFORK
    void *mapping = mmap(NULL, 1, PROT_NONE, MAP_SHARED, lock->file, 0);
    if (mapping == MAP_FAILED)
        return;
    int second = madvise(mapping, 1, MADV_DONTFORK) == 0 ? open(path, O_RDWR | O_CLOEXEC) : -1;
    if (second < 0) {
        munmap(mapping, 1);
        return;
    }
    close(lock->file);
    /* If the file system let the lock go with its descriptor, the second one takes it over. */
    *lock = (struct cv_folder_lock){mapping, flock(second, LOCK_EX | LOCK_NB) == 0, second};
    if (!lock->has_file)
        close(second);
#else
    (void)path;
    (void)lock;
#endif
}

coevo_status cv_lock_folder(coevo_context *ctx, const char *folder, struct cv_folder_lock *lock)
{
    char *path = cv_asprintf(ctx, "%s/.lock", folder);
    if (!path)
        return COEVO_ERR_MEMORY;
    coevo_status status = open_and_lock(ctx, folder, path, lock);
    if (lock->has_file)
        hand_to_mapping(path, lock);
    free(path);
    return status;
}

void cv_unlock_folder(struct cv_folder_lock *lock)
{
    if (lock->mapping)
        munmap(lock->mapping, 1);
    if (lock->has_file) {
        flock(lock->file, LOCK_UN); /* which closing would not do while a child has a copy */
        close(lock->file);
    }
    *lock = (struct cv_folder_lock){0};
}
