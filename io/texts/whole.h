/* Joins the pieces of a text into whole records, a batch at a time. */
#ifndef IO_WHOLE_H
#define IO_WHOLE_H

#include "texts/texts.h"

#include <approxmatch-io.h>

/* All zero at first. */
typedef struct {
    buffer letters, qualities;
    buffer ends;    /* where each whole record ends in those two */
    buffer batch;   /* am_text */
    uint64_t first; /* the number of the first */
    bool has_ended;
} whole_records;

/* Drops the records below `done`, and reads on until there are enough. Fails on damage, once the
 * records before it have been given. */
void whole_read(whole_records *self, text_reader *texts, uint64_t done);

/* Adds what only a whole record has, if this is one of the batch. */
void whole_describe(const whole_records *self, uint64_t number, am_record *described);

#endif
