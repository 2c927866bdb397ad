/*
 * Chang and Lawler's linear expected time algorithm (3.1). The text is cut into maximum jumps. A
 * match is k + 1 words of the pattern with a letter between each two, so k + 2 jumps cover it.
 */
#include "strategy/chang_lawler/jumps.h"

#include "base/numbers.h"

bool am_jump_ring_init(am_jump_ring *ring, const am_plain_pattern *pattern, am_scan_work *work)
{
    static const am_scratch_kind starts = {.item_size = sizeof(uint32_t)};
    *ring =
        (am_jump_ring){.size = pattern->errors + 2, .shortest = pattern->length - pattern->drift};
    /* With zeros for the jumps before the text, the last real jump also closes all that are open.
     */
    ring->starts = am_scratch(&work->scratches, &starts, ring->size);
    return ring->starts && memset(ring->starts, 0, ring->size * sizeof *ring->starts);
}

void am_note_jump(am_jump_ring *ring, size_t from, size_t to, am_candidate_ends *candidates)
{
    ring->starts[ring->oldest] = (uint32_t)from;
    ring->oldest = ring->oldest + 1 < ring->size ? ring->oldest + 1 : 0;
    size_t first_end = ring->starts[ring->oldest] + ring->shortest;
    if (to >= first_end) {
        am_candidates_add(candidates, (int64_t)am_max(first_end, ring->marked + 1), (int64_t)to);
        ring->marked = to;
    }
}

bool am_filter_by_jump_spans(const am_pattern_tree *tables, am_scan_work *work,
                             am_candidate_ends *candidates)
{
    am_span text = work->text;
    am_jump_ring ring;
    if (!am_jump_ring_init(&ring, &tables->pattern, work))
        return false;
    for (size_t at = 0, landed; at < text.length; at = landed) {
        landed = am_min(am_jump(&tables->tree, tables->pattern.rank, text.letters, at, text.length),
                        text.length);
        am_note_jump(&ring, at, landed, candidates);
    }
    work->inspected += text.length;
    return true;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    return needle->codons ? NULL : am_plain_pattern_declines(context, needle);
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    return needle->codons ? am_codon_tree_new(needle) : am_pattern_tree_new(context, needle);
}

static bool filter(const void *tables, const am_needle *needle, am_scan_work *work)
{
    return needle->codons ? am_codon_filter(tables, needle, work)
                          : am_filter_by_jump_spans(tables, work, &work->candidates);
}

const am_algorithm am_let = {
    .compares_letters = true,
    .declines = declines,
    .prepare = prepare,
    .release = am_pattern_tree_free,
    .scan = filter,
};
