#ifndef TOOLS_PROCESSORS_H
#define TOOLS_PROCESSORS_H

#include <stdint.h>

/* The CPUs that this process may use: its affinity, within its container's quota. */
uint32_t usable_processors(void);

#endif
