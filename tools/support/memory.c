#include "common/memory.h"

#include "support/messages.h"

#include <stdlib.h>

static void *checked(void *memory)
{
    if (!memory)
        fail(EXIT_IO, "out of memory");
    return memory;
}

void *allocate(uint64_t size)
{
    return checked(size < SIZE_MAX ? calloc(1, size + 1) : NULL);
}

void *reallocate(void *memory, size_t size)
{
    return checked(size < SIZE_MAX ? realloc(memory, size) : NULL);
}

void release(void *memory)
{
    free(memory);
}
