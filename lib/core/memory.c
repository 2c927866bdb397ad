#include "core/memory.h"

#include "core/numbers.h"

#include <stdlib.h>
#include <string.h>

void *am_allocate(size_t count, size_t size)
{
    return calloc(count ? count : 1, size);
}

bool am_buffer_grow(am_buffer *buffer, size_t capacity)
{
    if (capacity > SIZE_MAX / 2)
        return false;
    capacity = am_round_up(am_max(capacity + 1, buffer->capacity * 2), AM_CACHE_LINE);
    void *data = aligned_alloc(AM_CACHE_LINE, capacity);
    if (!data)
        return false;
    if (buffer->data)
        memcpy(data, buffer->data, buffer->size);
    free(buffer->data);
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void am_buffer_free(am_buffer *buffer)
{
    free(buffer->data);
    *buffer = (am_buffer){0};
}

bool am_buffer_append(am_buffer *buffer, const void *data, size_t size)
{
    void *room = am_buffer_push(buffer, size);
    if (room && size)
        memcpy(room, data, size);
    return room != NULL;
}
