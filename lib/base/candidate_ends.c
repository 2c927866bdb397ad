#include "base/candidate_ends.h"

#include "base/numbers.h"

static bool extend_with_zeros(am_uint64s *bitmap, size_t words)
{
    size_t missing = am_sub_saturated(words, bitmap->count);
    uint64_t *added = AM_PUSH(*bitmap, missing);
    if (added)
        memset(added, 0, missing * sizeof *added);
    return added != NULL;
}

bool am_candidates_open(am_candidate_ends *candidates, am_range ends)
{
    AM_ASSERT(!candidates->top);
    size_t words = ends.last / 64 + 1;
    if (!extend_with_zeros(&candidates->bits, words) ||
        !extend_with_zeros(&candidates->summary, words / 64 + 1))
        return false;
    candidates->first = (int64_t)am_max(ends.first, 1);
    candidates->last = ends.last;
    candidates->top_shift = am_bits_for(words / 64 / 64 + 1);
    return true;
}

void am_candidates_free(am_candidate_ends *candidates)
{
    AM_FREE(candidates->bits);
    AM_FREE(candidates->summary);
}

bool am_candidates_add(am_candidate_ends *candidates, int64_t first, int64_t last)
{
    first = first < candidates->first ? candidates->first : first;
    last = last > candidates->last ? candidates->last : last;
    if (first > last)
        return true;
    uint64_t *bits = candidates->bits.items, *summary = candidates->summary.items;
    size_t from = (size_t)first, to = (size_t)last;
    bool joins = (bits[(from - 1) / 64] >> (from - 1) % 64 | bits[to / 64] >> to % 64) & 1;
    uint64_t fresh = to - from + 1;
    for (size_t word = from / 64; word <= to / 64; word++) {
        uint64_t mask = word == from / 64 ? UINT64_MAX << from % 64 : UINT64_MAX;
        if (word == to / 64)
            mask &= UINT64_MAX >> (63 - to % 64);
        if (bits[word] & mask)
            fresh -= (uint64_t)__builtin_popcountll(bits[word] & mask);
        bits[word] |= mask;
        summary[word / 64] |= UINT64_C(1) << word % 64;
        candidates->top |= UINT64_C(1) << (word / 64 >> candidates->top_shift);
    }
    candidates->count++;
    candidates->spent += candidates->mark_ns + (double)fresh * candidates->end_ns +
                         (joins ? 0 : candidates->range_ns);
    return !am_candidates_overspent(candidates);
}

static bool append_runs(uint64_t word, uint32_t base, uint32_t gap, am_ranges *ranges)
{
    while (word) {
        uint64_t past_run = word + (word & -word);
        uint32_t first = base + (uint32_t)__builtin_ctzll(word);
        uint32_t last = base + (past_run ? (uint32_t)__builtin_ctzll(past_run) : 64) - 1;
        word &= past_run;
        size_t count = ranges->count;
        am_range *list = ranges->items;
        if (count && first - list[count - 1].last - 1 <= gap) {
            list[count - 1].last = last;
            continue;
        }
        am_range *range = AM_PUSH(*ranges, 1);
        if (!range)
            return false;
        *range = (am_range){first, last};
    }
    return true;
}

/* Clears every mark even when memory runs out. */
static bool drain(am_candidate_ends *candidates, uint32_t gap, am_ranges *ranges)
{
    uint64_t *bits = candidates->bits.items, *summary = candidates->summary.items;
    bool whole = true;
    for (; candidates->top; candidates->top &= candidates->top - 1) {
        size_t group = (size_t)__builtin_ctzll(candidates->top) << candidates->top_shift,
               stop =
                   am_min(group + ((size_t)1 << candidates->top_shift), candidates->summary.count);
        for (; group < stop; group++)
            for (; summary[group]; summary[group] &= summary[group] - 1) {
                size_t word = group * 64 + (size_t)__builtin_ctzll(summary[group]);
                if (ranges && whole)
                    whole = append_runs(bits[word], (uint32_t)word * 64, gap, ranges);
                bits[word] = 0;
            }
    }
    candidates->spent = 0;
    return whole;
}

void am_candidates_clear(am_candidate_ends *candidates)
{
    drain(candidates, 0, NULL);
}

bool am_candidates_take(am_candidate_ends *candidates, uint32_t gap, am_ranges *ranges)
{
    ranges->count = 0;
    return drain(candidates, gap, ranges);
}
