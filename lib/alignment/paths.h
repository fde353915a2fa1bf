/* paths.h: the files of a job, and their families' names. */
#ifndef CV_PATHS_H
#define CV_PATHS_H

#include "core/memory.h"

/* Starts zeroed. */
struct cv_paths {
    const char **items, **names;
    int64_t count, capacity;
    struct cv_arena strings;
};

/* Lists the paths in their order, with the alignments in a folder, sorted, in place of it. Free the
 * list after a failure too. */
coevo_status cv_expand_paths(coevo_context *ctx, const char *const *given, int64_t count,
                             struct cv_paths *paths);
void cv_paths_free(struct cv_paths *paths);

#endif
