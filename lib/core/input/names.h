/* names.h: a set of texts, numbered in the order that they were first added. */
#ifndef CV_NAMES_H
#define CV_NAMES_H

#include "core/input/span.h"
#include "core/memory.h"

/* Starts zeroed. The texts are borrowed. */
struct cv_names {
    int64_t count, capacity, slot_count;
    struct cv_span *texts;
    int64_t *slots; /* a number plus 1, or 0 when free */
};

/* Gives the text's number, which is the old `count` if the text is new. */
coevo_status cv_names_add(coevo_context *ctx, struct cv_names *names, struct cv_span text,
                          int64_t *number);

/* The text's number, or -1. */
int64_t cv_names_find(const struct cv_names *names, struct cv_span text);

void cv_names_free(struct cv_names *names);

#endif
