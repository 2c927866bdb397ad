/* The plan of a scan: an algorithm for each needle, and the filters that needles share. */
#ifndef AM_STRATEGY_PLANNER_H
#define AM_STRATEGY_PLANNER_H

#include "strategy/pattern_set.h"

typedef struct {
    const am_algorithm *algorithm;
    void *tables;
    float scan_ns; /* what the scan would cost for each letter; 0 if the filter is never given up */
    float end_ns, range_ns; /* see am_candidate_ends */
    bool in_lanes;          /* on short blocks it shares a vector with other needles */
    bool is_gathered;       /* its algorithm runs only where gathering does not pay */
} am_choice;

typedef struct {
    am_plan_context context;
    const am_algorithm *named;    /* NULL for auto */
    const am_strategy *commonest; /* the strategy of most needles */
    am_choice *choices;           /* by needle; NULL until the plan is made */
    am_pattern_set set;
    am_uint32s alone; /* the needles that are in no table of pieces, and then UINT32_MAX */
} am_plan;

/* Checks that what the options name can serve. Tables are left to am_plan_make(). */
am_status am_plan_init(am_plan *plan, const am_query *query, const am_matcher_options *options,
                       am_error *error);

/* Whether a block is so small that `auto` just verifies all of it, which needs no plan. */
bool am_plan_skips(const am_plan *plan, size_t length);

/* Makes the plan unless it is made, for blocks like one of this length. False: out of memory. */
bool am_plan_make(am_plan *plan, size_t length);
void am_plan_release(am_plan *plan);

/* What a scan by `auto` would cost for each letter: a sweep of the text, and each needle. */
typedef struct {
    double sweep_ns, table_sweep_ns;
    float *alone_ns, *in_table_ns;
} am_scan_estimate;

/* It builds no table. False: out of memory. */
bool am_estimate_scan(const am_query *query, const am_matcher_options *options, double letters,
                      am_scan_estimate *estimate);
void am_scan_estimate_release(am_scan_estimate *estimate);

#endif
