/* The public handle. */
#ifndef IO_READER_H
#define IO_READER_H

#include "patterns/groups.h"
#include "texts/whole.h"

typedef enum { NOT_YET, OF_MATCHES, OF_RECORDS, OF_PIECES, OF_PATTERNS } reading_kind;

struct am_reader {
    scope memory;
    am_reader_options options; /* with its own copies of the strings */
    const char *const *paths;
    size_t path_count;
    reading_kind kind;
    am_error failure; /* its status is AM_OK until there is one */
    am_batch batch;

    /* The arguments of the call in hand. */
    uint64_t done;
    size_t letters;
    bool goes_on;

    text_reader texts;
    whole_records whole;
    bool is_feeding, is_abandoned; /* a matcher has had pieces; and has been stopped */
    pattern_reader patterns;
    pattern_groups groups;
    buffer names, labels; /* am_text */
};

/* Runs one step of reading, unless the reader has failed or serves another kind. */
am_status reader_step(am_reader *self, reading_kind kind, void (*step)(void *reader),
                      am_error *error);

#endif
