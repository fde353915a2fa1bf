/* test_machine.c: the limits of control groups, read from a made-up /proc and /sys. */
#include "core/machine.h"
#include "core/output.h"
#include "support/support.h"

#include <math.h>

static void put_file(const char *folder, const char *name, const char *content)
{
    char path[256];
    cv_format(path, sizeof path, "%s/%s", folder, name);
    assert_ok(cv_make_folder(ctx, scratch_path(folder)));
    scratch_file(path, content);
}

static void put_quota(const char *folder, const char *quota)
{
    put_file(folder, "cpu.cfs_quota_us", quota);
    put_file(folder, "cpu.cfs_period_us", "50000\n");
}

START_TEST(test_version_1_gives_the_tightest_group_above_the_process)
{
    static const char *const lists[] = {"cpu,cpuacct", "cpuacct,cpu", "cpu"};
    char groups[256];
    cv_format(groups, sizeof groups, "9:cpuset:/other\n7:memory:/job\n4:%s:/job/step\n0::/\n",
              lists[_i]);
    put_file("proc/self", "cgroup", groups);
    put_quota("sys/fs/cgroup/cpu/other", "1000\n");
    put_quota("sys/fs/cgroup/cpu/job/step", "-1\n");
    ck_assert(isinf(cv_group_cores(scratch_path("."))));
    put_quota("sys/fs/cgroup/cpu", "400000\n");
    ck_assert_double_eq(cv_group_cores(scratch_path(".")), 8);
    put_quota("sys/fs/cgroup/cpu/job", "125000\n");
    ck_assert_double_eq(cv_group_cores(scratch_path(".")), 2.5);
    put_file("sys/fs/cgroup/memory/job", "memory.limit_in_bytes", "1048576\n");
    ck_assert_double_eq(cv_group_memory(scratch_path(".")), 1 << 20);
}
END_TEST

START_TEST(test_version_2_gives_its_quota_and_memory)
{
    ck_assert(isinf(cv_group_cores(scratch_path("."))));
    put_file("proc/self", "cgroup", "1:name=systemd:/other\n0::/job/step\n");
    put_file("sys/fs/cgroup/other", "cpu.max", "1000 100000\n");
    put_file("sys/fs/cgroup/job/step", "cpu.max", "max 100000\n");
    put_file("sys/fs/cgroup/job", "cpu.max", "300000 100000\n");
    put_file("sys/fs/cgroup/job", "memory.max", "max\n");
    put_file("sys/fs/cgroup", "memory.max", "4096\n");
    ck_assert_double_eq(cv_group_cores(scratch_path(".")), 3);
    ck_assert_double_eq(cv_group_memory(scratch_path(".")), 4096);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, test_version_1_gives_the_tightest_group_above_the_process, 0, 3);
    tcase_add_test(tests, test_version_2_gives_its_quota_and_memory);
}
