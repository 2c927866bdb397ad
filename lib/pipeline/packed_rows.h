/*
 * A queue of rows that have to wait, in a few bytes each. A row is coded by how it differs from the
 * one before, and the letters that the two share are kept once. So the denser the rows, the smaller
 * each is.
 */
#ifndef AM_PIPELINE_PACKED_ROWS_H
#define AM_PIPELINE_PACKED_ROWS_H

#include "base/rows.h"

/* All zero is an empty queue. All its rows have the same parts, and none is added once one has
 * been taken, until it is empty again. */
typedef struct {
    am_bytes bytes;
    size_t count;  /* of the rows that are left */
    size_t taken;  /* bytes */
    am_match last; /* the row that was added or taken last */
    am_chars cigar, text;
} am_packed_rows;

/* False: out of memory. */
bool am_pack_row(am_packed_rows *queue, const am_match *row);

/* Takes the oldest row, which lasts until the next call. NULL: out of memory. */
const am_match *am_unpack_row(am_packed_rows *queue);

static inline void am_packed_rows_clear(am_packed_rows *queue)
{
    queue->count = 0;
}

void am_packed_rows_release(am_packed_rows *queue);

#endif
