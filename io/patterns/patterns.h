/* Reads patterns that are typed or in files, in the order given, a batch at a time. */
#ifndef IO_PATTERNS_H
#define IO_PATTERNS_H

#include "common/name_set.h"
#include "patterns/table.h"
#include "texts/parser.h"
#include "texts/passed.h"

typedef struct {
    const char *const *origins;
    const uint8_t *typed; /* by origin: it is a pattern, and not a path */
    size_t origin_count;
    table_options table;
    const char *reference;
    size_t longest; /* a longer pattern is refused as soon as it is seen to be */
    bool degap, keep_qualities, names_may_repeat;
    bool may_anchor; /* so that a message may advise it */
} pattern_options;

typedef struct {
    pattern_options options;

    /* The last batch. Its entries in `list` are numbered from 0, and a typed one has no file. */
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
    buffer first_problem;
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

/* Empties the batch. */
void patterns_drop(pattern_reader *self);

/* Whether there may be more after the batch. */
bool patterns_remain(const pattern_reader *self);

/* Lengthens the batch to about `enough` letters. */
void patterns_read_on(pattern_reader *self, size_t enough);

uint64_t patterns_bytes_read(const pattern_reader *self);

/* Says in an error of the library which pattern of the batch it is about. */
void patterns_explain(const pattern_reader *self, am_error *error);

#endif
