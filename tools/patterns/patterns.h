/* Reads the patterns of a command, from -p and -f in the order given, a batch at a time. */
#ifndef TOOLS_PATTERNS_H
#define TOOLS_PATTERNS_H

#include "input/parser.h"
#include "input/passed.h"
#include "patterns/table.h"
#include "support/name_set.h"

typedef struct {
    const char *value;
    bool is_file;
} pattern_origin;

typedef struct {
    const pattern_origin *origins;
    size_t origin_count;
    table_options table;
    const char *reference;
    size_t longest; /* a longer pattern is refused as soon as it is seen to be */
    bool degap, keep_qualities, names_may_repeat;
    bool may_anchor; /* so that a message may advise it */
} pattern_options;

typedef struct {
    pattern_options options;

    /* The last batch. Its entries in `list` are numbered from 0, and a -p has no file. */
    am_text *sequences;
    size_t count;
    record_list list;
    buffer letters;
    buffer places;    /* row_place */
    buffer qualities; /* if kept: one for each of `letters`, and 0 where there is none */

    bool passed_over_column; /* of a table, that could be patterns too */
    size_t opened;
    bool is_open, in_text, is_table, has_read_table, warned_of_prefix, warned_of_second,
        warned_of_pooling;
    uint64_t in_file, closed_bytes;
    stream from;
    passed_members passed;
    buffer member_names, first_problem;
    parser parse;
    table_reader table;
    record_list parsed_list;
    parsed chunk;
    name_set names, headers; /* of the current text */
    char repeated[64];
    buffer sequence_storage;
} pattern_reader;

static inline uint32_t patterns_alphabet(const pattern_reader *self)
{
    return self->options.table.alphabet;
}

/* The k of a pattern of so many letters. One of k and the error rate is 0. */
static inline uint64_t greatest_distance(const am_pattern_options *options, uint64_t length)
{
    return options->k + (uint64_t)(options->error_rate * (double)length + 1e-9);
}

uint64_t patterns_longest(const pattern_reader *self);

/* Reads a batch of about `enough` letters. False if there are no more patterns. */
bool patterns_read(pattern_reader *self, size_t enough);

/* Whether there may be more after the batch. */
bool patterns_remain(const pattern_reader *self);

/* Lengthens the batch to about `enough` letters. */
void patterns_read_on(pattern_reader *self, size_t enough);

/* Of the files: 0 if that is not known; and so far. */
uint64_t patterns_total_bytes(const pattern_reader *self);
uint64_t patterns_bytes_read(const pattern_reader *self);

/* Fails with the library's message, and says which pattern of the batch it is about. */
void patterns_require(const pattern_reader *self, am_status status, const am_error *error);

/* Compiles the batch. */
am_pattern *patterns_compile(const pattern_reader *self, const am_pattern_options *options);

void patterns_close(pattern_reader *self);

#endif
