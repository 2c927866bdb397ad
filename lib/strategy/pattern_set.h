/* The filters that serve many needles in one pass: tables of pieces, gathered places, and a pattern
 * in each lane. */
#ifndef AM_STRATEGY_PATTERN_SET_H
#define AM_STRATEGY_PATTERN_SET_H

#include "strategy/own/gather.h"
#include "strategy/own/piece_table.h"

typedef struct {
    am_lane_patterns patterns;
    uint32_t needles[AM_SCREEN_LANES];
    size_t count;
} am_lane_group;

typedef struct {
    AM_ARRAY(am_piece_table) tables;
    double replaced_ns; /* what scanning would cost for the needles in them, for each letter */
    am_gather_groups gathered;
    double ungathered_ns; /* the same for those */
    AM_ARRAY(am_lane_group) groups;
} am_pattern_set;

/*
 * These put the needles in tables, or in groups to be gathered, where that beats their `costs` for
 * each letter, and set those to 0. With `all`, every needle goes in one. All three return false if
 * memory runs out.
 */
bool am_choose_tables(am_pattern_set *set, const am_plan_context *context, float *costs, bool all);
bool am_choose_gathered(am_pattern_set *set, const am_plan_context *context, float *costs,
                        bool all);
bool am_add_to_lanes(am_pattern_set *set, const am_plan_context *context, uint32_t needle);

/* Sets each needle's cost with the first table that would be chosen, and returns that of its pass.
 * All are for each of the text's `letters`. */
double am_estimate_table(const am_plan_context *context, const float *costs, double letters,
                         float *shares);

/* The scan needs thousands of letters to fill its lanes. On fewer, patterns fill them instead. */
bool am_lanes_pay(const am_kernels *kernels, size_t length);
void am_lanes_filter(const am_lane_group *group, am_scan_work *work);

void am_pattern_set_release(am_pattern_set *set);

#endif
