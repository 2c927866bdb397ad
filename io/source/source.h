/* A stream of bytes. Each kind reads from a file or from another source, which it then owns. */
#ifndef IO_SOURCE_H
#define IO_SOURCE_H

#include "support/scope.h"

/* What the sources of one file report, from any thread. */
typedef struct {
    scope *owner;
    atomic_uint_fast64_t file_bytes; /* read so far */
    atomic_bool failed;
    char problem[320];          /* once `failed`: why the stream ended early */
    am_status status;           /* likewise */
    int system_error;           /* or 0 */
    atomic_bool lacks_bgzf_end; /* so the file may be truncated */
} source_report;

typedef struct source source;

struct source {
    /* Up to `size` bytes; 0 at the end and after a failure. `size` is at least 4096. */
    size_t (*read)(source *self, char *into, size_t size);
    void (*close)(source *self);
    /* Moves to a byte, of `size` in all. NULL for a pipe, and for what is unpacked as it is read.
     */
    void (*seek)(source *self, uint64_t offset);
    uint64_t size;
};

/* Notes why the stream ends early, unless that is known already. Returns 0. */
size_t source_stop(source_report *report, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The same for a value of errno. */
size_t source_stop_for(source_report *report, int cause);

/* For callbacks and threads: a failure within `run` stops the stream, and makes this false. */
bool source_attempt(source_report *report, void (*run)(void *context), void *context);

/* The same for one read. */
size_t source_read_or_stop(source *self, char *into, size_t size, source_report *report);

/* "-" is standard input. */
source *source_from_file(const char *path, source_report *report);

/* The bytes are borrowed. */
source *source_from_memory(am_text bytes);

/* The same bytes. `*start` is the first 4096 or all of them, and lasts until the source is closed.
 */
source *source_peeked(source *inner, am_text *start);

/* The same bytes, held in memory so that they can be sought in, if there are fewer than `most`. */
source *source_held(source *inner, size_t most);

/* The same as UTF-8 with no byte-order mark. UTF-16 that has no mark is found if `guess` is set. */
source *source_decoded(source *inner, bool guess, source_report *report);

/* The same, read on a thread of its own. */
source *source_read_ahead(source *inner, source_report *report);

/* The content of gzip. `start` is as source_peeked() gave it. */
source *source_from_gzip(source *inner, am_text start, source_report *report);

/* The content of xz, zstd or bzip2, which is what `kind` says. */
source *source_from_compressed(source *inner, const char *kind, source_report *report);

/* UCSC's 2bit as FASTA. */
source *source_from_two_bit(source *inner, source_report *report);

/* Whose tags are wanted. The first read's that has any show that there are some; with all comes the
 * header, whose read groups they name. */
typedef enum { NO_TAGS, FIRST_TAGS, ALL_TAGS } wanted_tags;

/* CRAM or uncompressed BAM as SAM, with only what tells of the reads themselves. `reference` is for
 * CRAM, and may be NULL. */
source *source_from_alignments(source *inner, const char *reference, wanted_tags tags,
                               source_report *report);

#endif
