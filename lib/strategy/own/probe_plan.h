/*
 * Which q-grams of a DNA pattern to look up in an index, and with how many errors each.
 *
 * A *probe* covers h adjacent places of the pattern, so in any match some sample of the text starts
 * at one of them. Looking up the neighbours within e errors at those places either finds that
 * sample, or shows that the match has e + 1 errors there. Probes that count no error twice add up,
 * and a plan is a row of them that adds up to k + 1. probe_plan.c finds the cheapest.
 */
#ifndef AM_STRATEGY_OWN_PROBE_PLAN_H
#define AM_STRATEGY_OWN_PROBE_PLAN_H

#include "tuples/neighbours.h"

enum { AM_MAX_PROBE_ERRORS = 3 };

typedef struct {
    uint32_t first, last; /* places */
    uint32_t stop;        /* no piece goes further */
    uint32_t errors;
} am_probe;

typedef struct {
    AM_ARRAY(am_probe) probes; /* empty if there is no plan */
    double ns, grams;
    uint32_t most_errors;
} am_probe_plan;

typedef struct {
    size_t q, step;
    double gram_ns; /* looking one q-gram up, and checking what chance puts in its lists */
    /* NULL, or for each of the pattern's q-grams what its lists cost beyond that. */
    const float *excess_ns;
    uint32_t most_errors;
    /* The plan has to hold for this many more Ns, wherever they are. */
    uint32_t unseen_codes;
} am_probe_costs;

typedef struct {
    AM_ARRAY(float) places, probes, best;
    am_uint32s known; /* how many symbols before each place are not N */
} am_probe_planner;

static inline am_piece am_probe_piece(am_probe probe, size_t place, size_t step)
{
    return (am_piece){place, probe.stop - place, probe.errors, step > 1};
}

/* What am_plan_probes() would take, in nanoseconds. */
double am_probe_planning_ns(const am_needle *needle, const am_probe_costs *costs);

/* False: out of memory. */
bool am_plan_probes(const am_needle *needle, const am_probe_costs *costs, am_probe_planner *planner,
                    am_probe_plan *plan);

void am_probe_planner_release(am_probe_planner *planner);

#endif
