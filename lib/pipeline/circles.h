/*
 * The rows of circular records. The cutter lets each record run on into its own start, far enough
 * that one turn of ends has all its context. The last few rows of that turn start beyond the
 * record, and are *moved* back into it. They belong first, so the others wait until the record
 * ends, unless their order does not matter.
 */
#ifndef AM_PIPELINE_CIRCLES_H
#define AM_PIPELINE_CIRCLES_H

#include "pipeline/cutter.h"
#include "pipeline/packed_rows.h"

typedef struct {
    am_cutter *cutter;
    uint32_t want;
    bool any_order;
    am_uint64s
        answered; /* if the first row is enough: by pattern, the last record with one, plus 1 */

    am_rows *batch; /* NULL once it has been dealt with */
    size_t taken;
    uint64_t record; /* of the rows that wait */
    am_rows moved;
    size_t moved_given;
    am_packed_rows held;
    bool is_releasing;
    uint64_t first_record; /* of the cutter's list of lengths */
    am_rows ready;
} am_circles;

/* False: out of memory. */
bool am_circles_init(am_circles *circles, am_cutter *cutter, size_t patterns,
                     const am_matcher_options *options);
void am_circles_restart(am_circles *circles);

/* Borrows a batch, whose matches have starts, until am_circles_next() gives no more. */
void am_circles_give(am_circles *circles, am_rows *batch);

/* Sets the next batch, if there is one. False: out of memory. */
bool am_circles_next(am_circles *circles, am_rows **rows);

void am_circles_release(am_circles *circles);

#endif
