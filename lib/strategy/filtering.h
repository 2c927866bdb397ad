/* Runs a plan's filters on a block, with the scan to fall back on where one does not pay. */
#ifndef AM_STRATEGY_FILTERING_H
#define AM_STRATEGY_FILTERING_H

#include "strategy/planner.h"

typedef struct {
    const am_plan *plan;
    am_workspace *work;
    am_counts *counts;
    bool by_tables, by_lanes; /* which variants are served by the shared candidates */
    size_t candidate, alone;  /* the next of each */
} am_filtering;

/* Runs the shared filters. False if they failed or found more than work->shared.limit. */
bool am_filtering_start(am_filtering *state, am_habit *habit_of_tables);

/* The first variant from `number` on that may have candidates, or one past all. */
size_t am_filtering_next(am_filtering *state, size_t number);

/* Marks that variant's candidates. False: out of memory. */
bool am_filtering_mark(am_filtering *state, size_t number);

#endif
