/* Where results go: standard output, or a file that appears only once it is whole. */
#ifndef TOOLS_SINK_H
#define TOOLS_SINK_H

#include "common/buffer.h"
#include "output/bgzf.h"

#include <stdbool.h>

typedef struct {
    buffer pending; /* append here, then call sink_drain() */
    int descriptor;
    const char *name;
    char *final_path, *temporary_path;
    bgzf_writer *compressor; /* or NULL */
    bool owns_descriptor, is_terminal, has_lost_reader;
} sink;

/* `path` may be NULL or "-" for standard output. A name in .gz is compressed, on `threads` threads.
 * The sink may not move while it is open. */
void sink_open(sink *self, const char *path, size_t threads);

/* The same, where the name does not decide. */
void sink_open_as(sink *self, const char *path, size_t threads, bool compressed);

/* Warns if the name suggests another kind of packing. */
bool is_named_as_gzip(const char *path);
_Noreturn void fail_to_compress(const char *path);

/* For an output that is no sink, so that it is finished even if every sink's reader has gone. */
void begin_output(void);

/* Writes what is pending. A closed pipe ends the program quietly, unless it has another output to
 * finish. Any other failure ends it loudly. */
void sink_flush(sink *self);

static inline void sink_drain(sink *self)
{
    if (self->pending.size >= 1 << 16)
        sink_flush(self);
}

void sink_close(sink *self);

#endif
