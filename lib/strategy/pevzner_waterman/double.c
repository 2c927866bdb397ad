/*
 * Pevzner and Waterman's Algorithm 3: k mismatches leave whole both a contiguous tuple and one with
 * gap size k + 1. A match of the whole pattern fixes the diagonal, so the test that the two lie
 * near each other always holds.
 */
#include "strategy/pevzner_waterman/tuple_filter.h"

static bool shape(am_shapes *shapes)
{
    return am_shapes_add_contiguous(shapes) && am_shapes_add_gapped(shapes);
}

AM_TUPLE_ALGORITHM(am_double, ((am_shaper){shape, 0}), am_gapped_tuples_decline, true);
