/*
 * Compresses output as BGZF: gzip members of at most 64 KiB, which any gzip reader takes and
 * samtools and tabix can index. The members are independent, so threads compress them side by side,
 * and the bytes are the same for any number of threads.
 */
#ifndef TOOLS_BGZF_H
#define TOOLS_BGZF_H

#include "common/buffer.h"
#include "output/deflate.h"

/* Appends the blocks of some content, and empties that. */
void bgzf_compress(deflater *engine, buffer *content, buffer *blocks);

/* Appends the end-of-file block. */
void bgzf_end(buffer *blocks);

typedef struct bgzf_writer bgzf_writer;

/* Takes compressed bytes in order, on the caller's thread. */
typedef void bgzf_output(void *context, const char *bytes, size_t size);

/* NULL if this build cannot compress. */
bgzf_writer *bgzf_start(size_t threads, bgzf_output *output, void *context);
void bgzf_add(bgzf_writer *self, const char *bytes, size_t size);

/* Writes the rest and the end-of-file block, and frees the writer. */
void bgzf_finish(bgzf_writer *self);

#endif
