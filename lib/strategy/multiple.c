/*
 * Pevzner and Waterman's section 8: some word of 2m / (k + 2) letters has one mismatch at most
 * (Lemma 12), which leaves two of its three thirds whole (Lemma 11).
 */
#include "strategy/tuple_filter.h"

static const char *declines(const am_setting *setting, const am_variant *variant)
{
    const char *reason = am_gapped_tuples_decline(setting, variant);
    return reason || variant->length / 3 > variant->k / 2 ? reason : "it needs m >= 3 (k / 2 + 1)";
}

static double cost(const am_setting *setting, const am_variant *variant)
{
    return am_tuple_filter_cost(setting, variant, am_shapes_add_thirds);
}

static void *prepare(const am_setting *setting, const am_variant *variant)
{
    return am_tuple_filter_prepare(setting, variant, am_shapes_add_thirds);
}

const am_strategy am_strategy_multiple = {
    .name = "multiple",
    .summary = "two thirds of a word with one mismatch (Pevzner and Waterman, section 8)",
    .sliced = true,
    .declines = declines,
    .cost = cost,
    .prepare = prepare,
    .release = am_tuple_filter_release,
    .filter = am_tuple_filter,
};
