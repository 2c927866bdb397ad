/* Every allocation of the library goes through here. Sizes are 64-bit, so that one which a 32-bit
 * size_t cannot hold fails instead of wrapping. */
#ifndef AM_BASE_MEMORY_H
#define AM_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

enum { AM_CACHE_LINE = 64 };

/* Zeroed memory, to be released with free(); NULL if there is none. */
void *am_allocate(uint64_t count, size_t size);

/* Unset memory that starts on a cache line. The byte before it tells how far it is from the start
 * of its block. */
void *am_allocate_aligned(size_t size);

static inline void am_free_aligned(void *memory)
{
    if (memory)
        free((uint8_t *)memory - ((uint8_t *)memory)[-1]);
}

#endif
