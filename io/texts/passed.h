/* Counts the files of an archive that are read and passed over, for one message at its end. */
#ifndef IO_PASSED_H
#define IO_PASSED_H

#include "texts/stream.h"

typedef struct {
    uint64_t read, passed;
    const char *first_passed;
    bool told;
} passed_members;

/* Of the stream's current text. */
void note_member(passed_members *self, const stream *from, bool is_read);

/* At the file's end. It is a problem of the stream if nothing in an archive holds `what`. */
void tell_of_passed_members(passed_members *self, stream *from, const char *what);

#endif
