/*
 * For patterns that share an exact end, as guides share a PAM. The few places where that end
 * matches are gathered once for each block, and all the patterns are compared at those alone.
 */
#ifndef AM_STRATEGY_OWN_GATHER_H
#define AM_STRATEGY_OWN_GATHER_H

#include "strategy/work/scan_work.h"

enum { AM_MAX_SHARED_END = 7 };

typedef struct {
    bool at_head;
    size_t length;
    uint8_t symbols[AM_MAX_SHARED_END]; /* the outermost first */
    am_uint32s needles;
    AM_ARRAY(am_outward_rows) rows; /* of each */
    double place_ns;                /* for comparing them all at one place */
    double ns;                      /* expected for each letter of text */
} am_gather_group;

typedef AM_ARRAY(am_gather_group) am_gather_groups;

bool am_may_be_gathered(const am_plan_context *context);

/* Groups the needles for which that beats the `costs` of each letter. False: out of memory; the
 * groups have to be released either way. */
bool am_choose_gather_groups(am_gather_groups *groups, const am_plan_context *context,
                             const float *costs);
void am_gather_groups_release(am_gather_groups *groups);

/* Adds to the work's candidates for the set, for as long as am_set_filter_may_go_on(). */
void am_gather_filter(const am_gather_group *group, am_scan_work *work);

#endif
