/* Pevzner and Waterman's Algorithm 1: k errors leave one of k + 1 pieces of the pattern whole. */
#include "strategy/pevzner_waterman/tuple_filter.h"

/* An exact end is a piece that no error can touch. */
static am_shaper shaper_for(const am_plan_context *context, const am_needle *needle)
{
    const am_shaper by_end = {am_shapes_add_exact_end, 0},
                    by_pieces = {am_shapes_add_contiguous, 0};
    return am_has_exact_ends(needle) && am_tuple_filter_cost(context, needle, by_end) <
                                            am_tuple_filter_cost(context, needle, by_pieces)
               ? by_end
               : by_pieces;
}

AM_TUPLE_ALGORITHM(am_pigeonhole, shaper_for(context, needle), NULL, true);
