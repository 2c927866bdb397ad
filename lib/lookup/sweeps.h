/*
 * The patterns that are scanned for instead of looked up. One sweep over the text serves as many of
 * them as their hits can be held for, which is nearly always all. A sweep for one pattern, or for a
 * caller who takes any order, holds nothing and gives its rows as they come.
 */
#ifndef AM_LOOKUP_SWEEPS_H
#define AM_LOOKUP_SWEEPS_H

#include "lookup/held.h"
#include "lookup/stored_scan.h"

typedef struct {
    const am_index *index;
    const am_query *query;
    const am_matcher_options *options;
    am_uint32s patterns;            /* all that are scanned for, in order */
    AM_ARRAY(float) expected_bytes; /* of the hits of each, as far as a sweep has shown */
    size_t first, stop;             /* among those: the last sweep's */
    size_t min_held_bytes;          /* tests lower it */
    bool streams;
    am_query part; /* the sweep's patterns, numbered from 0 */
    AM_ARRAY(am_needle) needles;
    am_stored_scan scan;
    am_held_hits held; /* by the part's numbers */
} am_sweeps;

/* Forgets any earlier search. `patterns` is to be filled next. */
void am_sweeps_open(am_sweeps *sweeps, const am_index *index, const am_query *query,
                    const am_matcher_options *options);

static inline bool am_sweep_is_running(const am_sweeps *sweeps)
{
    return sweeps->scan.runner.engine != NULL;
}

/* These two return false if memory or threads run out. */

/* Starts a sweep for the patterns after the last one's. */
bool am_sweep_start(am_sweeps *sweeps);

/* The next batch, which is empty unless the sweep streams; NULL when it has ended. */
bool am_sweep_next(am_sweeps *sweeps, am_rows **rows);

void am_sweeps_release(am_sweeps *sweeps);

#endif
