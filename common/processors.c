#include "common/processors.h"

#include <approxmatch.h>
#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *open_in(const char *folder, const char *name)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX ? fopen(path, "r") : NULL;
}

/* A file's first two numbers. Whatever is missing, or is "max", reads as 0. */
static void read_numbers(const char *folder, const char *name, long long numbers[2])
{
    char line[64] = "", *rest;
    FILE *file = open_in(folder, name);
    if (file && !fgets(line, sizeof line, file))
        line[0] = '\0';
    if (file)
        fclose(file);
    numbers[0] = strtoll(line, &rest, 10);
    numbers[1] = strtoll(rest, NULL, 10);
}

static long quota_in(const char *folder, bool version_2)
{
    long long quota[2], period[2];
    read_numbers(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", quota);
    if (!version_2 && quota[0] > 0) {
        read_numbers(folder, "cpu.cfs_period_us", period);
        quota[1] = period[0];
    }
    return quota[0] > 0 && quota[1] > 0 ? (long)((quota[0] - 1) / quota[1] + 1) : 0;
}

static long tighter(long a, long b)
{
    return a && (!b || a < b) ? a : b;
}

static bool lists_cpu(const char *list)
{
    for (; *list; list += strcspn(list, ","), list += *list == ',')
        if (strcspn(list, ",") == 3 && strncmp(list, "cpu", 3) == 0)
            return true;
    return false;
}

/* The lines of the file are "number:controllers:path", with no controllers for version 2. */
static void find_group(const char *process, bool version_2, char group[PATH_MAX])
{
    FILE *file = open_in(process, "cgroup");
    group[0] = '\0';
    for (char line[PATH_MAX]; file && fgets(line, sizeof line, file);) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        if (rest && (version_2 ? !*controllers : lists_cpu(controllers)))
            snprintf(group, PATH_MAX, "%.*s", (int)strcspn(rest, "\n"), rest);
    }
    if (file)
        fclose(file);
}

/* In a container, the mount's `root` is often the group itself and not the hierarchy's top. */
static long quota_under(const char *process, const char *mount, const char *root, bool version_2)
{
    char group[PATH_MAX], folder[PATH_MAX];
    find_group(process, version_2, group);
    size_t shared = strcmp(root, "/") == 0 ? 0 : strlen(root);
    bool inside = strncmp(group, root, shared) == 0 && group[shared] == '/' && group[shared + 1] &&
                  !strstr(group, "/..");
    if (snprintf(folder, sizeof folder, "%s%s", mount, inside ? group + shared : "") >= PATH_MAX)
        return 0;
    long quota = quota_in(folder, version_2);
    for (char *slash; (slash = strrchr(folder + strlen(mount), '/'));) {
        *slash = '\0';
        quota = tighter(quota, quota_in(folder, version_2));
    }
    return quota;
}

long cpu_quota(const char *process)
{
    long quota = 0;
    FILE *mounts = open_in(process, "mountinfo");
    for (char line[3 * PATH_MAX]; mounts && fgets(line, sizeof line, mounts);) {
        const char *kind = strstr(line, " - cgroup");
        char root[1024], mount[1024], type[16], options[256];
        if (kind && sscanf(line, "%*s %*s %*s %1023s %1023s", root, mount) == 2 &&
            sscanf(kind, " - %15s %*s %255s", type, options) == 2 &&
            (strcmp(type, "cgroup2") == 0 || lists_cpu(options)))
            quota = tighter(quota, quota_under(process, mount, root, strcmp(type, "cgroup2") == 0));
    }
    if (mounts)
        fclose(mounts);
    return quota;
}

uint32_t usable_processors(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t set;
    if (sched_getaffinity(0, sizeof set, &set) == 0)
        count = CPU_COUNT(&set);
#endif
    count = count > 1 ? tighter(count, cpu_quota("/proc/self")) : 1;
    return (uint32_t)(count > AM_MAX_THREADS ? AM_MAX_THREADS : count);
}
