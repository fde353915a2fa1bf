/* allocation.c: stands between the library and the allocator, counting and refusing its calls. */
#include "support/allocation.h"

#include "core/context.h"

#include <errno.h>
#include <limits.h>
#include <stdatomic.h>

static atomic_bool watching;
static atomic_long calls, live;
static long first_failure, last_failure;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
int __real_posix_memalign(void **memory, size_t alignment, size_t size);
void __real_free(void *memory);

/* `blocks` is how many more are live if the call goes ahead. */
static bool refuses(int blocks)
{
    if (!watching)
        return false;
    long call = ++calls;
    if (call >= first_failure && call <= last_failure) {
        errno = ENOMEM;
        return true;
    }
    live += blocks;
    return false;
}

void *__wrap_malloc(size_t size)
{
    return refuses(1) ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return refuses(1) ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return refuses(!memory) ? NULL : __real_realloc(memory, size);
}

int __wrap_posix_memalign(void **memory, size_t alignment, size_t size)
{
    return refuses(1) ? ENOMEM : __real_posix_memalign(memory, alignment, size);
}

void __wrap_free(void *memory)
{
    live -= watching && memory;
    __real_free(memory);
}

long fail_each_allocation(coevo_status (*job)(const void *argument), const void *argument,
                          enum shortage shortage)
{
    for (first_failure = 1;; first_failure++) {
        last_failure = shortage == SHORTAGE_LASTING ? LONG_MAX : first_failure;
        ctx->error[0] = '\0';
        calls = live = 0;
        watching = true;
        coevo_status status = job(argument);
        watching = false;
        ck_assert_msg(live == 0, "allocation %ld leaks: %s", first_failure, ctx->error);
        if (calls < first_failure) {
            assert_ok(status);
            return first_failure - 1;
        }
        ck_assert_msg(status == COEVO_ERR_MEMORY && strstr(ctx->error, "memory"),
                      "allocation %ld gave %s: %s", first_failure, coevo_status_text(status),
                      ctx->error);
    }
}
