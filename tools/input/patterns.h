/* Reads the patterns of a command, from -p and -f in the order given, a batch at a time. */
#ifndef TOOLS_PATTERNS_H
#define TOOLS_PATTERNS_H

#include "input/parser.h"
#include "input/table.h"

typedef struct {
    const char *value;
    bool is_file;
} pattern_origin;

typedef struct {
    const pattern_origin *origins;
    size_t origin_count;
    uint32_t alphabet;
    const char *reference;
    size_t longest; /* a longer pattern is refused as soon as it is seen to be */

    /* The last batch. Its entries in `list` are numbered from 0, and a -p has no file. */
    am_text *sequences;
    size_t count;
    record_list list;

    size_t opened;
    bool is_open, is_table;
    uint64_t in_file, closed_bytes;
    stream from;
    parser parse;
    table_reader table;
    record_list parsed_list;
    parsed chunk;
    buffer letters, sequence_storage;
} pattern_reader;

/* Reads a batch of about `enough` letters. False if there are no more patterns. */
bool patterns_read(pattern_reader *self, size_t enough);

/* Of the files: 0 if that is not known; and so far. */
uint64_t patterns_total_bytes(const pattern_reader *self);
uint64_t patterns_bytes_read(const pattern_reader *self);

/* Fails with the library's message, and says which pattern of the batch it is about. */
void patterns_require(const pattern_reader *self, am_status status, const am_error *error);

/* Compiles the batch. */
am_pattern *patterns_compile(const pattern_reader *self, const am_pattern_options *options);

void patterns_close(pattern_reader *self);

#endif
