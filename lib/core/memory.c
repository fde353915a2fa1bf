/* memory.c: checked allocation, growing arrays and string arenas. */
#include "core/memory.h"

#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20, ARENA_FIRST = 1 << 10, ARENA_LARGEST = 1 << 20 };

struct cv_arena_chunk {
    struct cv_arena_chunk *older;
    size_t used, size;
    char text[];
};

static bool total_size(int64_t count, size_t size, size_t *bytes)
{
    if (count < 0 || __builtin_mul_overflow(count, size, bytes) || *bytes > PTRDIFF_MAX / 2)
        return false;
    *bytes += *bytes == 0;
    return true;
}

static void *checked(coevo_context *ctx, void *memory, int64_t count, size_t size)
{
    if (!memory)
        cv_set_error(ctx,
                     "out of memory asking for %.0f bytes; use fewer `threads`, rows or columns",
                     (double)count * (double)size);
    return memory;
}

void *cv_alloc(coevo_context *ctx, int64_t count, size_t size)
{
    size_t bytes;
    return checked(ctx, total_size(count, size, &bytes) ? calloc(1, bytes) : NULL, count, size);
}

void *cv_alloc_aligned(coevo_context *ctx, int64_t count, size_t size)
{
    size_t bytes;
    void *memory = NULL;
    if (total_size(count, size, &bytes) &&
        posix_memalign(&memory, bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE, bytes) != 0)
        memory = NULL;
#ifdef MADV_HUGEPAGE
    if (memory && bytes >= HUGE_PAGE)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return checked(ctx, memory, count, size);
}

coevo_status cv_reserve(coevo_context *ctx, void *array, int64_t *capacity, int64_t needed,
                        size_t size)
{
    if (needed <= *capacity)
        return COEVO_OK;
    int64_t count = cv_max(needed, *capacity + *capacity / 2 + 8);
    size_t bytes;
    void *memory;
    memcpy(&memory, array, sizeof memory);
    memory = total_size(count, size, &bytes) ? realloc(memory, bytes) : NULL;
    if (!checked(ctx, memory, count, size))
        return COEVO_ERR_MEMORY;
    memcpy(array, &memory, sizeof memory);
    *capacity = count;
    return COEVO_OK;
}

char *cv_strndup(coevo_context *ctx, const char *text, size_t length)
{
    char *copy = cv_alloc(ctx, (int64_t)length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *cv_strdup(coevo_context *ctx, const char *text)
{
    return cv_strndup(ctx, text, strlen(text));
}

char *cv_asprintf(coevo_context *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = cv_vformat(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = cv_alloc(ctx, (int64_t)size, 1);
    if (text) {
        va_start(arguments, format);
        cv_vformat(text, size, format, arguments);
        va_end(arguments);
    }
    return text;
}

char *cv_arena_copy(coevo_context *ctx, struct cv_arena *arena, const char *text, size_t length)
{
    struct cv_arena_chunk *chunk = arena->newest;
    if (!chunk || chunk->size - chunk->used <= length) {
        int64_t size = chunk ? cv_min(2 * (int64_t)chunk->size, ARENA_LARGEST) : ARENA_FIRST;
        size = cv_max(size, (int64_t)length + 1);
        chunk = cv_alloc(ctx, size + (int64_t)sizeof *chunk, 1);
        if (!chunk)
            return NULL;
        chunk->older = arena->newest;
        chunk->size = (size_t)size;
        arena->newest = chunk;
    }
    char *copy = memcpy(chunk->text + chunk->used, text, length);
    chunk->used += length + 1;
    return copy;
}

void cv_arena_free(struct cv_arena *arena)
{
    while (arena->newest) {
        struct cv_arena_chunk *chunk = arena->newest;
        arena->newest = chunk->older;
        free(chunk);
    }
}
