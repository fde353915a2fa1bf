/* startup.c: keeps OpenBLAS from starting threads as it loads.
 *
 * It would start one for each core, before main. The library never uses them, each reserves 128 MB
 * of address space, and under `ulimit -v` they retry for ever, so that the program cannot exit.
 * OPENBLAS_NUM_THREADS cannot be set early enough, but OpenBLAS also counts the cores that it may
 * run on: so the program holds itself to one while its libraries load.
 */
#include "cli.h"

#if defined(__linux__) && defined(__GLIBC__)
#include <sched.h>

static cpu_set_t allowed;
static bool held;

/* Sanitizers are not ready this early. */
__attribute__((no_sanitize("address", "thread", "undefined"))) static void hold_to_one_core(void)
{
    static cpu_set_t one;
    int core = sched_getcpu();
    if (core < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    CPU_SET(core, &one);
    held = sched_setaffinity(0, sizeof one, &one) == 0;
}

/* The loader calls this before any library's constructor. */
__attribute__((section(".preinit_array"),
               used)) static void (*const before_loading)(void) = hold_to_one_core;

void cli_finish_startup(void)
{
    if (held)
        sched_setaffinity(0, sizeof allowed, &allowed);
}
#else
void cli_finish_startup(void)
{
}
#endif
