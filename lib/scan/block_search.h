/* One thread's search of a block: filter, verify, choose sites, sort. */
#ifndef AM_SCAN_BLOCK_SEARCH_H
#define AM_SCAN_BLOCK_SEARCH_H

#include "scan/hits.h"
#include "scan/plans.h"

typedef struct {
    const am_plan *plan;
    am_shared_plan *held; /* has that, once one is made */
    am_hit_chooser chooser;
    am_scan_work work;

    AM_ARRAY(am_filter_history) histories; /* by needle; then by shared filter */
    am_ranges ranges;
    char apart[AM_CACHE_LINE];
} am_block_search;

/* Fills `hits` in the order of the output. */
am_found am_search_portion(am_block_search *self, am_portion portion, am_hits *hits,
                           am_counts *counts);

void am_block_search_release(am_block_search *self);

#endif
