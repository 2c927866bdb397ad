/* Where results go: standard output, or a file that appears only once it is whole. */
#ifndef TOOLS_SINK_H
#define TOOLS_SINK_H

#include "support/buffer.h"

#include <stdbool.h>

typedef struct {
    buffer pending; /* append here, then call sink_drain() */
    int descriptor;
    const char *name;
    char *final_path, *temporary_path;
    bool is_terminal;
} sink;

/* Fails if `output`, which may be NULL for standard output, is the same regular file as `input`. */
void refuse_overwriting(const char *output, const char *input);

/* `path` may be NULL or "-" for standard output. */
void sink_open(sink *self, const char *path);

/* Writes what is pending. A closed pipe ends the program quietly; any other failure, loudly. */
void sink_flush(sink *self);

static inline void sink_drain(sink *self)
{
    if (self->pending.size >= 1 << 16)
        sink_flush(self);
}

void sink_close(sink *self);

#endif
