/*
 * A scan's plan over time. The first is made from the first block that needs one. Threads add up
 * how much more the filters have cost than the plan foresaw, and once that is a few times what
 * planning takes, a new plan is made from the block in hand. Each time it takes twice as much, so
 * that text for which no plan is good is not planned for again and again.
 */
#ifndef AM_SCAN_PLANS_H
#define AM_SCAN_PLANS_H

#include "strategy/planner.h"

#include <pthread.h>

typedef struct {
    am_plan plan;
    atomic_size_t users;
} am_shared_plan;

typedef struct {
    am_plan blank; /* set by am_plan_init(), and never made */
    pthread_mutex_t lock;
    _Atomic(am_shared_plan *) current;
    am_regret regret; /* under the current plan; it needs the lock, as a change of that does */
    unsigned revisions;
} am_plans;

/* For the caller's thread, before a block is searched. False: out of memory. */
bool am_plans_prepare(am_plans *plans, am_span block);

/* Swaps the plan that a thread holds, which may be NULL, for the current one. True if it was
 * another. */
bool am_plans_follow(am_plans *plans, am_shared_plan **held);

/* Takes over what a thread has noted under the plan that it holds. */
void am_plans_note(am_plans *plans, const am_shared_plan *held, am_regret *regret);

/* NULL is allowed. */
void am_plan_let_go(am_shared_plan *held);

#endif
