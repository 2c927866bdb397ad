/* CPU quotas, in made-up /proc and cgroup folders. */
#include "common/processors.h"
#include "indexes.h"
#include "suites.h"

#include <stdio.h>
#include <sys/stat.h>

static void put(const char *name, const char *content)
{
    write_file(temporary_path(name), text_of(content));
}

static long quota_with(const char *groups, const char *root, const char *type)
{
    char mounts[1000];
    snprintf(mounts, sizeof mounts,
             "21 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
             "30 21 0:9 / %s rw - cgroup cgroup rw,cpuset\n"
             "33 21 0:30 %s %s rw shared:9 - %s\n",
             temporary_path("other"), root, temporary_path("top"), type);
    put("mountinfo", mounts);
    put("cgroup", groups);
    return cpu_quota(temporary_path(""));
}

static void make_groups(void)
{
    const char *const folders[] = {"other", "top", "top/job", "top/job/step"};
    for (size_t i = 0; i < LENGTH(folders); i++)
        ck_assert_int_eq(mkdir(temporary_path(folders[i]), 0700), 0);
    put("other/cpu.cfs_quota_us", "1\n");
    put("other/cpu.cfs_period_us", "1\n");
}

START_TEST(version_2_takes_the_tightest_ancestor)
{
    const char *type = "cgroup2 cgroup2 rw";
    make_groups();
    put("top/job/step/cpu.max", "max 100000\n");
    ck_assert_int_eq(quota_with("0::/job/step\n", "/", type), 0);
    put("top/job/cpu.max", "250000 100000\n");
    put("top/cpu.max", "800000 100000\n");
    ck_assert_int_eq(quota_with("0::/job/step\n", "/", type), 3);
    ck_assert_int_eq(quota_with("0::/pod/job/step\n", "/pod", type), 3);
    ck_assert_int_eq(quota_with("0::/\n", "/", type), 8);
    ck_assert_int_eq(quota_with("0::/../outside\n", "/", type), 8);
}
END_TEST

START_TEST(version_1_reads_the_cpu_controller)
{
    const char *type = "cgroup cgroup rw,cpu,cpuacct";
    make_groups();
    put("top/cpu.cfs_quota_us", "-1\n");
    put("top/cpu.cfs_period_us", "100000\n");
    put("top/job/cpu.cfs_quota_us", "200000\n");
    put("top/job/cpu.cfs_period_us", "50000\n");
    ck_assert_int_eq(quota_with("3:cpuset:/\n2:cpu,cpuacct:/job/step\n0::/\n", "/", type), 4);
    ck_assert_int_eq(quota_with("3:cpuset:/job\n2:cpu,cpuacct:/\n", "/", type), 0);
    put("top/cpu.cfs_quota_us", "50000\n");
    ck_assert_int_eq(quota_with("2:cpu,cpuacct:/docker/1f\n", "/docker/1f", type), 1);
    ck_assert_int_eq(cpu_quota(temporary_path("absent")), 0);
}
END_TEST

void add_processors_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "quotas");
    tcase_add_test(tests, version_2_takes_the_tightest_ancestor);
    tcase_add_test(tests, version_1_reads_the_cpu_controller);
}
