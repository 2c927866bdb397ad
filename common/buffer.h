/* Growable memory. */
#ifndef COMMON_BUFFER_H
#define COMMON_BUFFER_H

#include "common/memory.h"

#include <string.h>

typedef struct {
    char *data;
    size_t size, capacity; /* in bytes */
} buffer;

#define ITEMS(from, type) ((type *)(void *)(from).data)
#define COUNT(from, type) ((from).size / sizeof(type))

void buffer_grow(buffer *self, size_t more);
void buffer_free(buffer *self);

/* Room for `more` bytes after the content. */
static inline char *buffer_room(buffer *self, size_t more)
{
    if (self->capacity - self->size <= more)
        buffer_grow(self, more);
    return self->data + self->size;
}

static inline void buffer_append(buffer *self, const void *data, size_t size)
{
    char *room = buffer_room(self, size);
    if (size)
        memcpy(room, data, size);
    self->size += size;
}

static inline void buffer_append_byte(buffer *self, char byte)
{
    *buffer_room(self, 1) = byte;
    self->size++;
}

static inline void buffer_append_string(buffer *self, const char *string)
{
    buffer_append(self, string, strlen(string));
}

void buffer_printf(buffer *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

void buffer_drop_front(buffer *self, size_t size);

static inline uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline int compare(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

#endif
