#include "scan/plans.h"

enum { FIRST_PATIENCE = 2, MOST_DOUBLINGS = 20 };

bool am_plans_prepare(am_plans *plans, am_span block)
{
    am_shared_plan *old = plans->current;
    if (am_plan_skips(&plans->blank, block.length))
        return true;
    if (old && (plans->blank.named || block.length < plans->blank.context.block_length / 4))
        return true;
    pthread_mutex_lock(&plans->lock);
    am_regret regret = plans->regret;
    pthread_mutex_unlock(&plans->lock);
    if (old && regret.shared_ns + regret.single_ns <
                   old->plan.making_ns * (FIRST_PATIENCE << plans->revisions))
        return true;
    am_shared_plan *made = am_allocate(1, sizeof *made);
    if (!made)
        return false;
    made->plan = plans->blank;
    made->plan.context.overspent_ns = old ? am_fmax(old->plan.context.overspent_ns / 2,
                                                    regret.single_ns / (regret.single_letters + 1))
                                          : 0;
    made->users = 1;
    if (!am_plan_make(&made->plan, block)) {
        free(made);
        return false;
    }
    pthread_mutex_lock(&plans->lock);
    plans->current = made;
    plans->regret = (am_regret){0};
    pthread_mutex_unlock(&plans->lock);
    plans->revisions += old && plans->revisions < MOST_DOUBLINGS;
    am_plan_let_go(old);
    return true;
}

bool am_plans_follow(am_plans *plans, am_shared_plan **held)
{
    if (plans->current == *held)
        return false;
    am_plan_let_go(*held);
    pthread_mutex_lock(&plans->lock);
    *held = plans->current;
    (*held)->users++;
    pthread_mutex_unlock(&plans->lock);
    return true;
}

void am_plans_note(am_plans *plans, const am_shared_plan *held, am_regret *regret)
{
    if (regret->shared_ns + regret->single_letters == 0)
        return;
    pthread_mutex_lock(&plans->lock);
    if (held == plans->current) {
        plans->regret.shared_ns += regret->shared_ns;
        plans->regret.single_ns += regret->single_ns;
        plans->regret.single_letters += regret->single_letters;
    }
    pthread_mutex_unlock(&plans->lock);
    *regret = (am_regret){0};
}

void am_plan_let_go(am_shared_plan *held)
{
    if (held && --held->users == 0) {
        am_plan_release(&held->plan);
        free(held);
    }
}
