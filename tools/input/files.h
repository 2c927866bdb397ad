/* The command's texts and patterns, from the library's readers. A failure ends the program. */
#ifndef TOOLS_FILES_H
#define TOOLS_FILES_H

#include "common/text.h"

#include <approxmatch-io.h>

/* What a reader is made from. */
typedef struct {
    const char *const *paths;
    size_t count;
    am_reader_options options;
} file_list;

/* Its warnings go to standard error. */
am_reader *open_reader(file_list files);

/* Fails unless `path` is "-" or a readable file. */
void check_readable(const char *path);

/* The record is known. It lasts until the thread asks for the next but one. */
const am_record *record_of(const am_reader *reader, uint64_t number);

/* Patterns, a batch at a time. Set `files`, and leave the rest zero. */
typedef struct {
    file_list files;
    am_reader *reader;
    const am_batch *batch;
    const am_text *sequences, *names; /* the batch's */
    size_t count;
} pattern_reader;

/* Reads a batch of about `enough` letters. False if there are no more patterns. */
bool patterns_read(pattern_reader *self, size_t enough);

/* Lengthens the batch to about `enough` letters. */
void patterns_read_on(pattern_reader *self, size_t enough);

uint64_t patterns_longest(const pattern_reader *self);

/* Fails with the library's message, and says which pattern of the batch it is about. */
void patterns_require(const pattern_reader *self, am_status status, am_error *error);

/* Compiles the batch. */
am_pattern *patterns_compile(const pattern_reader *self, const am_pattern_options *options);

void patterns_close(pattern_reader *self);

/* The k of a pattern of so many letters. One of k and the error rate is 0. */
static inline uint64_t greatest_distance(const am_pattern_options *options, uint64_t length)
{
    return options->k + (uint64_t)(options->error_rate * (double)length + 1e-9);
}

#endif
