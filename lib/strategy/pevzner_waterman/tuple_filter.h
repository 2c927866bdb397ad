/* What the strategies that look for whole tuples on bit planes share. */
#ifndef AM_STRATEGY_PEVZNER_WATERMAN_TUPLE_FILTER_H
#define AM_STRATEGY_PEVZNER_WATERMAN_TUPLE_FILTER_H

#include "strategy/work/scan_work.h"
#include "tuples/shapes.h"

/* How a strategy chooses its tuples. */
typedef struct {
    bool (*add_families)(am_shapes *shapes); /* false: out of memory */
    size_t word_mismatches;                  /* see am_shapes_add_word_pairs() */
} am_shaper;

const char *am_gapped_tuples_decline(const am_plan_context *context, const am_needle *needle);
const char *am_multiple_declines(const am_plan_context *context, const am_needle *needle);
const char *am_multiple_wide_declines(const am_plan_context *context, const am_needle *needle);

double am_tuple_filter_cost(const am_plan_context *context, const am_needle *needle,
                            am_shaper shaper);
void *am_tuple_filter_prepare(const am_plan_context *context, const am_needle *needle,
                              am_shaper shaper);
void am_tuple_filter_release(void *tables);
bool am_tuple_filter(const void *tables, const am_needle *needle, am_scan_work *work);

/* Defines an algorithm from its am_shaper, which may depend on `context` and `needle`. */
#define AM_TUPLE_ALGORITHM(name, shaper, declining, is_for_auto)                                   \
    static double name##_cost(const am_plan_context *context, const am_needle *needle)             \
    {                                                                                              \
        return am_tuple_filter_cost(context, needle, shaper);                                      \
    }                                                                                              \
    static void *name##_prepare(const am_plan_context *context, const am_needle *needle)           \
    {                                                                                              \
        return am_tuple_filter_prepare(context, needle, shaper);                                   \
    }                                                                                              \
    const am_algorithm name = {.parameters = AM_TAKES_Q,                                           \
                               .sliced = true,                                                     \
                               .declines = (declining),                                            \
                               .cost = (is_for_auto) ? name##_cost : NULL,                         \
                               .prepare = name##_prepare,                                          \
                               .release = am_tuple_filter_release,                                 \
                               .scan = am_tuple_filter}

#endif
