/* The filters that serve many variants in one pass: tables of pieces, and a pattern in each lane.
 */
#ifndef AM_STRATEGY_SHARED_H
#define AM_STRATEGY_SHARED_H

#include "strategy/piece_table.h"

typedef struct {
    am_lane_patterns patterns;
    uint32_t variants[AM_WINDOWS];
    size_t count;
} am_lane_group;

typedef struct {
    am_buffer tables;   /* am_piece_table */
    double replaced_ns; /* what scanning would cost for the variants in them, for each letter */
    am_buffer groups;   /* am_lane_group */
} am_shared_filters;

/*
 * Puts the variants in tables where that beats their `costs` for each letter, and sets those to 0.
 * With `all`, every variant goes in one. Both return false if memory runs out.
 */
bool am_choose_tables(am_shared_filters *shared, const am_setting *setting, float *costs, bool all);
bool am_add_to_lanes(am_shared_filters *shared, const am_setting *setting, uint32_t variant);

/* The scan needs thousands of letters to fill its lanes. On fewer, patterns fill them instead. */
bool am_lanes_pay(const am_kernels *kernels, size_t length);
void am_lanes_filter(const am_lane_group *group, am_workspace *work);

void am_shared_filters_release(am_shared_filters *shared);

#endif
