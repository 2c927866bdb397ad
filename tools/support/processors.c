#include "support/processors.h"

#include <approxmatch.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The cgroup's "quota period", rounded up to whole CPUs; 0 if there is none. */
static long quota(void)
{
    char line[64] = "", *rest;
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "r");
    if (!file)
        return 0;
    if (!fgets(line, sizeof line, file))
        line[0] = '\0';
    fclose(file);
    long time = strtol(line, &rest, 10), period = strtol(rest, NULL, 10);
    return time > 0 && period > 0 ? (time + period - 1) / period : 0;
}

uint32_t usable_processors(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN), allowed = quota();
#ifdef CPU_COUNT
    cpu_set_t set;
    if (sched_getaffinity(0, sizeof set, &set) == 0)
        count = CPU_COUNT(&set);
#endif
    if (allowed && allowed < count)
        count = allowed;
    return (uint32_t)(count < 1 ? 1 : count > AM_MAX_THREADS ? AM_MAX_THREADS : count);
}
