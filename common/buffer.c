#include "common/buffer.h"

#include <stdarg.h>
#include <stdio.h>

void buffer_grow(buffer *self, size_t more)
{
    size_t needed = more > SIZE_MAX / 2 - self->size ? SIZE_MAX : self->size + more + 1,
           grown = self->capacity + self->capacity / 2;
    grown = needed > grown ? needed : grown;
    self->data = reallocate(self->data, grown);
    self->capacity = grown;
}

void buffer_free(buffer *self)
{
    release(self->data);
    *self = (buffer){0};
}

void buffer_printf(buffer *self, const char *format, ...)
{
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    vsnprintf(buffer_room(self, size + 1), size + 1, format, again);
    self->size += size;
    va_end(again);
    va_end(arguments);
}

void buffer_drop_front(buffer *self, size_t size)
{
    self->size -= size;
    if (size && self->size)
        memmove(self->data, self->data + size, self->size);
}
