/* read.h: reading alignments one after another, under the same tables and query. */
#ifndef CV_READ_H
#define CV_READ_H

#include "alignment/annotations.h"

/* Reads a file, but applies no table, does not tell of rare letters, and accepts a file that lacks
 * the query. */
coevo_status cv_alignment_load(coevo_context *ctx, const char *path, bool *has_query,
                               coevo_alignment **alignment);

void cv_note_rare_letters(coevo_context *ctx, const char *where, int64_t count);

/* The error for a query that `where` does not have. */
coevo_status cv_fail_query(coevo_context *ctx, const char *where);

/* Starts zeroed. */
struct cv_paths {
    const char **items;
    int64_t count, capacity;
    struct cv_arena strings;
};

/* Lists the paths in their order, with the alignments in a folder, sorted, in place of it. */
coevo_status cv_expand_paths(coevo_context *ctx, const char *const *given, int64_t count,
                             struct cv_paths *paths);
void cv_paths_free(struct cv_paths *paths);

#endif
