/*
 * Brings the mates of SAM together, however the file is sorted: a line waits in memory until its
 * mate's comes. In a file that is sorted by name or unaligned, that is the next line.
 */
#ifndef IO_COLLATOR_H
#define IO_COLLATOR_H

#include "common/buffer.h"

#include <approxmatch.h>
#include <stdbool.h>

typedef enum {
    READ_ALONE,     /* it has no mate, or its file has only first mates or only second ones */
    READ_WITH_MATE, /* one of two that come one after the other, the first mate first */
    READ_ORPHANED
} read_company;

typedef struct waiting_line waiting_line;

/* All zero is an empty one. */
typedef struct {
    waiting_line *oldest, *newest;
    void *by_name; /* a search tree of all but the newest */
    size_t count;
    bool has_side[2], has_given_up;
    waiting_line *ready[2], *given;
} collator;

/* Adds the line of a paired read, once collator_take() has no more. False if its mate has already
 * been given out alone. */
bool collator_add(collator *self, am_text line, size_t name_length, bool is_second);

/* The next line that need not wait, which lasts until the next call. At the file's end none does.
 */
bool collator_take(collator *self, bool has_ended, am_text *line, read_company *company);

void collator_free(collator *self);

#endif
