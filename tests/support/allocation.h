/* allocation.h: making each of the library's allocations fail in turn.
 *
 * A suite that uses this goes in `allocation_suites`, so that the linker sends it the library's
 * calls of the allocator.
 */
#ifndef TESTS_ALLOCATION_H
#define TESTS_ALLOCATION_H

#include "support/support.h"

enum shortage {
    SHORTAGE_ONCE,    /* one allocation fails */
    SHORTAGE_LASTING, /* and so do all after it */
};

/* Runs `job` with its first allocation failing, then with its second, and so on until it meets no
 * failure. It must free all that it allocates, and give COEVO_ERR_MEMORY with a message in `ctx`
 * whenever an allocation failed. Returns how many runs failed. */
long fail_each_allocation(coevo_status (*job)(const void *argument), const void *argument,
                          enum shortage shortage);

#endif
