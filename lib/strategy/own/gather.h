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
} am_gather_group;

typedef AM_ARRAY(am_gather_group) am_gather_groups;

void am_gather_filter(const void *groups, am_scan_work *work);

#endif
