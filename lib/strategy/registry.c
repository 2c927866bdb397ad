#include "strategy/strategy.h"

#include <string.h>

static const am_strategy *const strategies[] = {
    &am_strategy_dp,
    &am_strategy_scan,
    &am_strategy_pigeonhole,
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
