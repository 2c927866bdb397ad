/* The plan of a scan: an algorithm for each needle, and the filters that needles share. */
#ifndef AM_STRATEGY_PLANNER_H
#define AM_STRATEGY_PLANNER_H

#include "strategy/work/scan_work.h"

typedef struct {
    const am_algorithm *algorithm; /* NULL if a shared filter has the needle on long blocks */
    void *tables;
    float scan_ns; /* what the scan would cost for each letter; 0 if the filter is never given up */
    float end_ns, range_ns;         /* see am_candidate_ends */
    uint8_t shared[AM_BLOCK_SIZES]; /* the bit of the shared filter that has it, or 0 */
} am_choice;

typedef struct {
    const am_algorithm *algorithm;
    void *claim;
    double replaced_ns; /* what a scan for its needles would cost, for each letter */
    double expected_ns; /* what it should spend on their candidates */
} am_shared_filter;

enum { AM_MAX_SHARED_FILTERS = 8 };

typedef struct {
    am_plan_context context;
    const am_algorithm *named;    /* NULL for auto */
    const am_strategy *commonest; /* the strategy of most needles */
    am_choice *choices;           /* by needle; NULL until the plan is made */
    AM_ARRAY(am_shared_filter) shared;
    am_uint32s alone[AM_BLOCK_SIZES]; /* the needles that none of those has, and then UINT32_MAX */
    double making_ns;                 /* about what making it has taken */
} am_plan;

static inline am_block_size am_size_of_block(const am_kernels *kernels, size_t length)
{
    return length < 2 * (size_t)kernels->bytes * kernels->bytes ? AM_SHORT_BLOCK : AM_LONG_BLOCK;
}

/* Checks that what the options name can serve. Tables are left to am_plan_make(). */
am_status am_plan_init(am_plan *plan, const am_query *query, const am_matcher_options *options,
                       am_error *error);

/* Whether a block is so small that `auto` just verifies all of it, which needs no plan. */
bool am_plan_skips(const am_plan *plan, size_t length);

/* Makes the plan unless it is made, for blocks like this one. False: out of memory. */
bool am_plan_make(am_plan *plan, am_span block);
void am_plan_release(am_plan *plan);

/* What a scan by `auto` would cost for each letter: a sweep of the text, and each needle;
 * without the tables that repeats slow down, and with them. */
typedef struct {
    double sweep_ns, table_sweep_ns;
    float *alone_ns, *in_table_ns;
} am_scan_estimate;

/* It builds no table. False: out of memory. */
bool am_estimate_scan(const am_query *query, const am_matcher_options *options, double letters,
                      am_scan_estimate *estimate);
void am_scan_estimate_release(am_scan_estimate *estimate);

#endif
