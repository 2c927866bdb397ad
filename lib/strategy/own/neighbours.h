/* What the two halves of the strategy `neighbours` share. */
#ifndef AM_STRATEGY_OWN_NEIGHBOURS_H
#define AM_STRATEGY_OWN_NEIGHBOURS_H

#include "qgram/edge_samples.h"
#include "strategy/own/probe_plan.h"
#include "strategy/work/lookup_work.h"
#include "verify/band_check.h"

typedef struct {
    AM_ARRAY(float) excess_ns;
    am_uint32s gram_places; /* for each of the neighbours */
    am_neighbours neighbours;
    am_probe_planner planner;
    am_probe_plan own_plan;
    const am_edge_table *edges; /* by segment; NULL if no neighbour can be among them */
    am_band_checker checker;
} am_neighbour_scratch;

extern const am_scratch_kind am_neighbour_scratch_kind;

/* What an item of a list costs to rule out. */
double am_neighbour_item_ns(const am_plan_context *context, const am_needle *needle);

/* Looks the work's neighbours up in its segment. */
bool am_look_up_neighbours(am_lookup_work *work);

#endif
