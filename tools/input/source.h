/* A stream of bytes. Each kind reads from a file or from another source, which it then owns. */
#ifndef TOOLS_SOURCE_H
#define TOOLS_SOURCE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What the sources of one file report. The messages are valid once a read has returned 0. */
typedef struct {
    atomic_uint_fast64_t file_bytes; /* read so far */
    char problem[256];               /* why the stream ended early, or empty */
    const char *doubt;               /* why it may have, or NULL */
} source_report;

typedef struct source source;

struct source {
    /* Up to `size` bytes; 0 at the end and after a failure. `size` is at least 4096. */
    size_t (*read)(source *self, char *into, size_t size);
    void (*close)(source *self);
};

/* Notes why the stream ends early, unless that is known already. */
void source_stop(source_report *report, const char *problem);

/* The content of an open file: unpacked if it is gzip and, with `alignments`, as FASTQ if it is
 * SAM, BAM or CRAM. `reference` is for CRAM, and may be NULL. Closes the descriptor when it is
 * closed. */
source *source_from_file(int descriptor, bool alignments, const char *reference,
                         source_report *report);

/* For source_from_file(). It borrows the descriptor, and is NULL in a build without htslib. */
source *source_from_alignments(int descriptor, const char *reference, source_report *report);

/* The same as UTF-8 with no byte-order mark. UTF-16 that has no mark is found if `guess` is set. */
source *source_decoded(source *inner, bool guess, source_report *report);

/* The same, read on a thread of its own. */
source *source_read_ahead(source *inner);

#endif
