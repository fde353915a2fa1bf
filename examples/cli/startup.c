/* startup.c: keeps OpenBLAS from hanging as it loads, under `ulimit -v` or `ulimit -d`.
 *
 * Before main it maps 128 MiB for each core, for threads that the library never uses, and retries
 * for ever if it cannot. Only the environment can ask for fewer, and that cannot be changed before
 * libc has started. So under a limit the program first starts itself anew, with one thread asked.
 */
#include <stdbool.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { OPENBLAS_OPENMP = 2, FIRST_BUFFER_BYTES = 136 << 20 };

int openblas_get_parallel(void) __attribute__((weak));

static char one_pthread[] = "OPENBLAS_NUM_THREADS=1", one_openmp[] = "OMP_NUM_THREADS=1";

static bool is_limited(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* Whether the variable's first entry, which is the one that getenv finds, is `setting`. */
static bool is_set(char **environment, const char *setting)
{
    size_t name_length = strcspn(setting, "=") + 1;
    while (*environment && strncmp(*environment, setting, name_length) != 0)
        environment++;
    return *environment && strcmp(*environment, setting) == 0;
}

/* Returns only if it need not, or cannot. */
static void restart_with_one_thread(char **arguments, char **environment)
{
    if (is_set(environment, one_pthread) && is_set(environment, one_openmp))
        return;
    size_t count = 0;
    while (environment[count])
        count++;
    char **longer = calloc(count + 3, sizeof *longer);
    if (!longer)
        return;
    longer[0] = one_pthread;
    longer[1] = one_openmp;
    memcpy(longer + 2, environment, count * sizeof *longer);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the path's address so. */
    execve((const char *)getauxval(AT_EXECFN), arguments, longer);
    free(longer);
}

/* The OpenMP build maps a buffer even for one thread. */
static void require_first_buffer(void)
{
    static const char message[] = "coevo: error: memory is short: OpenBLAS needs 136M more address "
                                  "space to load; raise the limit (ulimit -v or -d)\n";
    if (!openblas_get_parallel || openblas_get_parallel() != OPENBLAS_OPENMP)
        return;
    void *room =
        mmap(NULL, FIRST_BUFFER_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED) {
        (void)!write(STDERR_FILENO, message, sizeof message - 1);
        _exit(EXIT_FAILURE);
    }
    munmap(room, FIRST_BUFFER_BYTES);
}

static void before_loading(int count, char **arguments, char **environment)
{
    (void)count;
    if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)) {
        restart_with_one_thread(arguments, environment);
        require_first_buffer();
    }
}

/* The loader calls this before any library's constructor. */
__attribute__((section(".preinit_array"),
               used)) static void (*const hook)(int, char **, char **) = before_loading;
#endif
