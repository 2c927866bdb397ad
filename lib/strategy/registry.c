#include "strategy/strategy.h"

#include <string.h>

static const am_strategy *const strategies[] = {
    &am_strategy_dp,         &am_strategy_scan,        &am_strategy_landau_vishkin,
    &am_strategy_pigeonhole, &am_strategy_composition, &am_strategy_double,
    &am_strategy_multiple,   &am_strategy_exact,       &am_strategy_let,
    &am_strategy_set,        &am_strategy_fragments,   &am_strategy_leq,
    &am_strategy_chang_marr, &am_strategy_laq,
};

const am_strategy *am_strategy_at(size_t number)
{
    return number < sizeof strategies / sizeof(am_strategy *) ? strategies[number] : NULL;
}

const am_strategy *am_strategy_named(const char *name)
{
    size_t number = 0;
    while (am_strategy_at(number) && strcmp(am_strategy_at(number)->name, name) != 0)
        number++;
    return am_strategy_at(number);
}
