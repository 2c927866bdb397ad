/* Chooses a strategy for each variant. */
#ifndef AM_STRATEGY_PLANNER_H
#define AM_STRATEGY_PLANNER_H

#include "strategy/shared.h"

typedef struct {
    const am_strategy *strategy;
    void *tables;
    float scan_ns; /* what the scan would cost for each letter, if the filter may be given up */
    float end_ns, range_ns; /* see am_marks */
    bool in_lanes;
} am_choice;

typedef struct {
    am_setting setting;
    const am_strategy *named;  /* NULL for auto */
    const am_strategy *leader; /* the strategy of most variants */
    am_choice *choices;        /* by variant; NULL until the plan is made */
    am_shared_filters shared;
    am_buffer
        alone; /* uint32_t: the variants that are in no table of pieces, and then UINT32_MAX */
} am_plan;

/* Checks that what the options name can serve. Tables are left to am_plan_make(). */
am_status am_plan_init(am_plan *plan, const am_query *query, const am_matcher_options *options,
                       am_error *error);

/* Whether a block is so small that `auto` just verifies all of it, which needs no plan. */
bool am_plan_skips(const am_plan *plan, size_t length);

/* Makes the plan unless it is made. False: out of memory. */
bool am_plan_make(am_plan *plan);
void am_plan_release(am_plan *plan);

#endif
