/* memory.h: allocation that checks its sizes and leaves a message when it fails.
 *
 * After NULL, return COEVO_ERR_MEMORY. Everything here is released with free().
 */
#ifndef CV_MEMORY_H
#define CV_MEMORY_H

#include "core/context.h"

#include <stdlib.h>

/* Zeroed; a count of zero is fine. */
void *cv_alloc(coevo_context *ctx, int64_t count, size_t size);

/* Aligned for any vector and not zeroed. Large ones ask for huge pages. */
void *cv_alloc_aligned(coevo_context *ctx, int64_t count, size_t size);

/* Makes room for `needed` elements. `array` is the address of the pointer, which stays valid after
 * a failure. New room is not zeroed. */
coevo_status cv_reserve(coevo_context *ctx, void *array, int64_t *capacity, int64_t needed,
                        size_t size);

char *cv_strdup(coevo_context *ctx, const char *text);
char *cv_strndup(coevo_context *ctx, const char *text, size_t length);
char *cv_asprintf(coevo_context *ctx, const char *format, ...) CV_PRINTF(2, 3);

/* Many small strings that never move and are freed together. Starts zeroed. */
struct cv_arena {
    struct cv_arena_chunk *newest;
};
char *cv_arena_copy(coevo_context *ctx, struct cv_arena *arena, const char *text, size_t length);
void cv_arena_free(struct cv_arena *arena);

static inline int64_t cv_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t cv_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

#endif
