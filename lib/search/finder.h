/* One thread's search of a block: filter, verify, choose sites, sort. */
#ifndef AM_SEARCH_FINDER_H
#define AM_SEARCH_FINDER_H

#include "search/method.h"
#include "strategy/planner.h"

typedef struct {
    const am_plan *plan;
    uint32_t report;
    am_workspace work;

    am_buffer habits, ranges, ends, spare;
    char apart[AM_CACHE_LINE];
} am_finder;

/* The text before and beyond an end that decides its row. */
void am_finder_context(const am_query *query, size_t *before, size_t *beyond);

/* Fills `hits` with am_hit, in the order of the output. */
am_found am_find(am_finder *finder, am_portion portion, am_buffer *hits, am_counts *counts);

void am_finder_release(am_finder *finder);

#endif
