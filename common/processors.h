#ifndef COMMON_PROCESSORS_H
#define COMMON_PROCESSORS_H

#include <stdint.h>

/* The CPUs that this process may use: its affinity, within its container's quota. */
uint32_t usable_processors(void);

/* The tightest CPU quota of the process's cgroups and their ancestors, rounded up to whole CPUs; or
 * 0 if there is none. `process` is its folder in /proc. */
long cpu_quota(const char *process);

#endif
