/* machine.c: cores and memory, as affinity, resource limits and control groups cap them. */
#include "core/machine.h"

#include "core/input/span.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { TEXT_SIZE = 8192 };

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

/* A file's one number, or the ratio of its two. "max", -1 and a missing file mean no limit. */
static double read_limit(const char *folder, const char *name)
{
    char path[PATH_MAX], text[TEXT_SIZE];
    double amount, period;
    cv_format(path, sizeof path, "%s/%s", folder, name);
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

/* Version 2 has one line, with no controllers; version 1 has one for each list of them. */
static bool lists_controller(struct cv_span list, const char *controller)
{
    while (*controller && list.length > 0)
        if (cv_span_is(cv_next_field(&list, ","), controller))
            return true;
    return !*controller && list.length == 0;
}

/* The tightest limit from the process's group up to the top, which is all that a container may
 * show. `controller` is "" for version 2. The limit is in the file `amount`, over that in `period`
 * if one is named. */
static double group_limit(const char *root, const char *controller, const char *amount,
                          const char *period)
{
    char folder[PATH_MAX], groups[TEXT_SIZE];
    double limit = INFINITY;
    cv_format(folder, sizeof folder, "%s/proc/self/cgroup", root);
    if (!read_small_file(folder, groups))
        return limit;
    for (struct cv_span lines = cv_span_of(groups); lines.length > 0;) {
        struct cv_span line = cv_next_field(&lines, "\n"); /* number:controllers:path */
        cv_next_field(&line, ":");
        struct cv_span controllers = cv_next_field(&line, ":");
        if (!lists_controller(controllers, controller))
            continue;
        size_t top = cv_format(folder, sizeof folder, "%s/sys/fs/cgroup/%s", root, controller);
        cv_format(folder + top, sizeof folder - top, "%.*s/", (int)line.length, line.text);
        for (char *end; (end = strrchr(folder + top, '/'));) {
            *end = '\0';
            double divisor = period ? read_limit(folder, period) : 1;
            if (isfinite(divisor))
                limit = fmin(limit, read_limit(folder, amount) / divisor);
        }
    }
    return limit;
}

double cv_group_cores(const char *root)
{
    return fmin(group_limit(root, "", "cpu.max", NULL),
                group_limit(root, "cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us"));
}

double cv_group_memory(const char *root)
{
    return fmin(group_limit(root, "", "memory.max", NULL),
                group_limit(root, "memory", "memory.limit_in_bytes", NULL));
}

int cv_usable_cores(void)
{
    double cores = (double)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return (int)fmax(1, fmin(cores, ceil(cv_group_cores(""))));
}

static double resource_limit(int resource)
{
    struct rlimit limit;
    bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return limited ? (double)limit.rlim_cur : INFINITY;
}

double cv_address_limit(void)
{
    return fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
}

double cv_usable_memory(void)
{
    double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(installed, fmin(cv_address_limit(), cv_group_memory("")));
}

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double cv_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double cv_thread_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}
