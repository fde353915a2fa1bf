/* read.h: from a file or from memory to its alignments. */
#ifndef CV_READ_H
#define CV_READ_H

#include "alignment/alignment.h"

/* A file, or else `size` bytes at `data`. */
struct cv_alignment_source {
    const char *name; /* of its family */
    const char *path;
    const void *data;
    size_t size;
};

/* Starts zeroed, and owns its items. */
struct cv_alignments {
    coevo_alignment **items;
    int64_t count, capacity;
};

/* Takes the alignment over, also when it fails. */
coevo_status cv_alignments_add(coevo_context *ctx, struct cv_alignments *list,
                               coevo_alignment *alignment);
void cv_alignments_free(struct cv_alignments *list);

/* Adds the source's alignments to the list. It applies no table, does not tell of rare letters, and
 * accepts a file that lacks the query. */
coevo_status cv_load_alignments(coevo_context *ctx, struct cv_alignment_source source,
                                struct cv_alignments *list);

void cv_note_rare_letters(coevo_context *ctx, const char *where, int64_t count);

/* The error for a query that `where` does not have. */
coevo_status cv_fail_query(coevo_context *ctx, const char *where);

#endif
