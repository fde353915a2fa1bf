/* machine.c: cores and memory, as affinity, resource limits and control groups cap them. */
#include "core/machine.h"

#include "core/text.h"

#include <fcntl.h>
#include <math.h>
#include <sched.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { TEXT_SIZE = 2048 };

static bool read_small_file(const char *path, char text[TEXT_SIZE])
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    ssize_t length = read(file, text, TEXT_SIZE - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

/* A file's one number, or the ratio of its two. "max" and a missing file mean no limit. */
static double read_limit(const char *path)
{
    char text[TEXT_SIZE];
    double amount, period;
    if (!read_small_file(path, text))
        return INFINITY;
    size_t length = strcspn(text, " \n");
    if (!cv_parse_number(text, length, &amount) || amount <= 0)
        return INFINITY;
    const char *rest = text + length + 1;
    if (text[length] == ' ' && cv_parse_number(rest, strcspn(rest, "\n"), &period) && period > 0)
        return amount / period;
    return amount;
}

/* The tightest limit from the process's group up to the root. `marker` precedes the group's path
 * in /proc/self/cgroup. */
static double group_limit(const char *marker, const char *root, const char *name)
{
    char groups[TEXT_SIZE], path[TEXT_SIZE];
    char *group = read_small_file("/proc/self/cgroup", groups) ? strstr(groups, marker) : NULL;
    double limit = INFINITY;
    if (!group)
        return limit;
    group += strlen(marker);
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        cv_format(path, sizeof path, "%s%s/%s", root, group, name);
        limit = fmin(limit, read_limit(path));
    }
    return limit;
}

int cv_usable_cores(void)
{
    double cores = (double)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return (int)fmax(1, fmin(cores, ceil(group_limit("0::", "/sys/fs/cgroup", "cpu.max"))));
}

double cv_usable_memory(void)
{
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    bytes = fmin(bytes, group_limit("0::", "/sys/fs/cgroup", "memory.max"));
    return fmin(bytes, group_limit(":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes"));
}

double cv_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
