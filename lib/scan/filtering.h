/* Runs a plan's filters on a block, with the scan to fall back on where one does not pay. */
#ifndef AM_SCAN_FILTERING_H
#define AM_SCAN_FILTERING_H

#include "strategy/planner.h"

typedef struct {
    const am_plan *plan;
    am_scan_work *work;
    am_counts *counts;
    am_block_size size;
    unsigned given_up;       /* a bit for each shared filter that has not paid on this block */
    size_t candidate, alone; /* the next needle in each of the two lists */
} am_filtering;

/* Runs the set's filters. False if they failed or found more than work->set_candidates.limit. */
bool am_filtering_start(am_filtering *state, am_filter_history histories[AM_MAX_SHARED_FILTERS]);

/* The first needle from `number` on that may have candidates, or one past all. */
size_t am_filtering_next(am_filtering *state, size_t number);

/* Marks that needle's candidates. False: out of memory. */
bool am_filtering_mark(am_filtering *state, size_t number);

#endif
