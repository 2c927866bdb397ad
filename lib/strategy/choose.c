/* How every kind of search chooses its algorithm: by cost, or by the name that a caller gave. */
#include "strategy/strategy.h"

#include "base/error.h"
#include "strategy/algorithms.h"
#include "strategy/costs.h"

static const char *reason_to_decline(const am_algorithm *algorithm, const am_plan_context *context,
                                     const am_needle *needle)
{
    return algorithm->declines ? algorithm->declines(context, needle) : NULL;
}

am_cheapest am_choose_cheapest(const am_plan_context *context, const am_needle *needle)
{
    am_cheapest best = {{.ns = AM_NEVER_NS}, {.ns = AM_NEVER_NS}};
    const am_strategy *strategy;
    for (size_t number = 0; (strategy = am_strategy_at(number)); number++) {
        const am_algorithm *algorithm = strategy->algorithms[context->kind];
        if (!algorithm || !algorithm->cost || reason_to_decline(algorithm, context, needle))
            continue;
        am_priced own = {algorithm, algorithm->cost(context, needle), NULL};
        if (algorithm->compares_letters && needle->alphabet->any)
            own.ns += AM_AMBIGUITY_PASS_NS;
        /* The scan is what the others fall back on. */
        own.ns += algorithm == &am_scan ? 0 : context->overspent_ns;
        /* Without memory it stays cheap, so that the caller prepares it again and can report that.
         */
        if (algorithm->cost_by_tables && own.ns < best.of_all.ns &&
            (own.tables = algorithm->prepare(context, needle)))
            own.ns += algorithm->cost_by_tables(own.tables);
        if (own.ns < best.unsliced.ns && !algorithm->sliced)
            best.unsliced = (am_priced){algorithm, own.ns, NULL};
        am_priced loser = own;
        if (own.ns < best.of_all.ns || !best.of_all.algorithm) {
            loser = best.of_all;
            best.of_all = own;
        }
        if (loser.tables)
            loser.algorithm->release(loser.tables);
    }
    return best;
}

am_status am_choose_named(const am_plan_context *context, const char *name,
                          const am_needle *needles, size_t count, const am_algorithm **chosen,
                          am_error *error)
{
    static const char *const absent[AM_SEARCH_KINDS] = {
        [AM_FOR_SCAN] = "it does not scan text for whole patterns",
        [AM_FOR_INDEX] = "it does not look patterns up in an index",
        [AM_FOR_WINDOWS] = "it does not search for windows"};
    static const char *const parameters[] = {"q", "step", "threshold", "samples"};
    const uint32_t values[] = {context->q, context->step, context->threshold, context->samples};
    const am_algorithm *algorithm = *chosen = am_strategy_named(name)->algorithms[context->kind];
    if (!algorithm)
        return am_decline(name, absent[context->kind], error);
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        if (values[i] && !(algorithm->parameters >> i & 1))
            return AM_FAIL(error, AM_ERROR_ARGUMENT,
                           "strategy %s has no parameter %s in this kind of search", name,
                           parameters[i]);
    for (size_t i = 0; i < count; i++) {
        const char *reason = reason_to_decline(algorithm, context, &needles[i]);
        /* All windows have one shape, so no pattern is more to blame than another. */
        if (reason)
            return am_blame(error, am_decline(name, reason, error),
                            context->kind == AM_FOR_WINDOWS ? UINT64_MAX : needles[i].pattern);
    }
    return AM_OK;
}

am_status am_decline(const char *name, const char *reason, am_error *error)
{
    return AM_FAIL(error, AM_ERROR_UNSUPPORTED,
                   "strategy %s cannot serve this search: %s; auto can", name, reason);
}
