/* Whole reads, a batch at a time, from one file or from two that are kept in step. */
#ifndef TOOLS_BATCH_H
#define TOOLS_BATCH_H

#include "input/texts.h"

typedef struct {
    am_text header, letters;
    const char *qualities; /* NULL in FASTA */
} read_view;

typedef struct {
    text_reader texts;
    buffer letters, qualities;
    buffer ends;    /* where each whole read ends in those two; see batch.c */
    uint64_t first; /* the number of the first */
    bool has_ended;
    am_text *sequences; /* of the batch, for the library */
    buffer sequence_storage;
} read_file;

typedef struct {
    read_file files[2];
    size_t file_count;
    size_t count; /* reads of each file */
} read_batch;

/* Each of the one or two paths is a file of its own. */
void batch_open(read_batch *self, text_options options);

/* False at the end. Fails on damage, and if mates differ in name or in number. */
bool batch_read(read_batch *self);

read_view batch_get(const read_batch *self, size_t file, size_t read);

/* If the options keep originals. */
am_text batch_original(const read_batch *self, size_t file, size_t read);

/* As FASTA or FASTQ, whichever it was, with only the letters from `start` to before `stop`. */
void put_read(buffer *out, read_view read, size_t start, size_t stop);

void batch_close(read_batch *self);

#endif
