/*
 * Chang and Lawler's sublinear expected time algorithm (3.2). A match holds a whole region, which
 * k + 1 maximum jumps then get through. Where they do not, the rest of the region is never read.
 */
#include "strategy/literal.h"

#include "core/numbers.h"

static bool filter(const void *known, const am_variant *variant, am_workspace *work)
{
    const am_literal_tree *tables = known;
    const am_literal *pattern = &tables->pattern;
    size_t region = am_region_length(variant);
    for (size_t start = 0; start + region <= work->text.length; start += region) {
        size_t at = start,
               stop = am_min(start + variant->length + variant->drift, work->text.length);
        for (size_t jump = 0; jump <= pattern->errors && at <= stop; jump++)
            at = am_jump(&tables->tree, pattern->rank, work->text.letters, at, stop);
        work->inspected += am_min(at - start, region);
        if (at > start + region)
            am_mark_region(variant, start, at - 1, &work->marks);
    }
    return true;
}

const am_strategy am_strategy_set = {
    .name = "set",
    .summary =
        "k + 1 maximum jumps from each half-pattern region; sublinear (Chang and Lawler, 3.2)",
    .literal = true,
    .declines = am_literal_declines,
    .prepare = am_literal_tree_new,
    .release = am_literal_tree_free,
    .filter = filter,
};
