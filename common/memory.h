/* The command and the readers each define these. A failure does not return: it ends the program, or
 * the reader's call. */
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* Zeroed. */
void *allocate(uint64_t size);

/* These two take NULL. */
void *reallocate(void *memory, size_t size);
void release(void *memory);

#endif
