/*
 * Pevzner and Waterman's section 8. Some word of the pattern has at most k' mismatches (Lemma 12),
 * which leave two of its k' + 2 parts whole (Lemma 11, which is stated for k' = 1). A greater k'
 * gives longer tuples, and more of them.
 */
#include "strategy/pevzner_waterman/tuple_filter.h"

#include "base/numbers.h"

static am_shaper words_with(size_t mismatches)
{
    return (am_shaper){am_shapes_add_word_pairs, mismatches};
}

static bool has_room(const am_needle *needle, size_t mismatches)
{
    return needle->length >= am_word_parts(needle->k, mismatches);
}

const char *am_multiple_declines(const am_plan_context *context, const am_needle *needle)
{
    const char *reason = am_gapped_tuples_decline(context, needle);
    return reason || has_room(needle, 1) ? reason : "it needs at least 3 (k / 2 + 1) letters";
}

const char *am_multiple_wide_declines(const am_plan_context *context, const am_needle *needle)
{
    const char *reason = am_gapped_tuples_decline(context, needle);
    return reason || (needle->k >= 2 && has_room(needle, 2))
               ? reason
               : "it needs k >= 2 and at least 4 (k / 3 + 1) letters";
}

static am_shaper best_wide_words(const am_plan_context *context, const am_needle *needle)
{
    size_t best = 2;
    for (size_t tried = 3; tried <= am_min(needle->k, AM_MAX_WORD_MISMATCHES); tried++)
        if (has_room(needle, tried) && am_tuple_filter_cost(context, needle, words_with(tried)) <
                                           am_tuple_filter_cost(context, needle, words_with(best)))
            best = tried;
    return words_with(best);
}

AM_TUPLE_ALGORITHM(am_multiple, words_with(1), am_multiple_declines, true);
AM_TUPLE_ALGORITHM(am_multiple_wide, best_wide_words(context, needle), am_multiple_wide_declines,
                   false);
