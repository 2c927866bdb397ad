/*
 * Chang and Lawler's fragments (3.3). One half of a match has at most half its errors, and so on
 * down to 2^s fragments. Those are found by the linear algorithm, and their matches are doubled.
 */
#include "strategy/chang_lawler/jumps.h"

#include "base/numbers.h"

#include <stdlib.h>

enum { MAX_LEVELS = 6 };

/* Part 1 is the pattern, and parts 2i and 2i + 1 are the halves of part i. */
typedef struct {
    am_needle needle;
    uint64_t *masks;
    am_pattern_tree tree; /* of a fragment */
} part;

typedef struct {
    size_t fragments;
    part parts[];
} tables;

/* The level at which random jumps fall furthest short of a fragment, in standard deviations. */
static unsigned choose_levels(const am_plan_context *context, const am_needle *needle)
{
    unsigned best = 1;
    double best_margin = -1e300;
    for (unsigned levels = 1;
         levels <= MAX_LEVELS && needle->length >> levels > needle->k >> levels; levels++) {
        double length = needle->length >> levels, jumps = (needle->k >> levels) + 2;
        double jump = am_log2(length) / context->letter_bits + 1;
        double margin = (length - (needle->drift >> levels) - jumps * jump) / am_sqrt(jumps);
        if (margin > best_margin) {
            best_margin = margin;
            best = levels;
        }
    }
    return best;
}

static void release(void *known)
{
    tables *all = known;
    for (size_t i = 2; i < 2 * all->fragments; i++) {
        am_pattern_tree_release(&all->parts[i].tree);
        free(all->parts[i].masks);
    }
    free(all);
}

static bool make_half(tables *all, size_t number)
{
    const am_needle *whole = &all->parts[number / 2].needle;
    part *half = &all->parts[number];
    uint32_t left = whole->length / 2, length = number % 2 ? whole->length - left : left;
    half->needle = (am_needle){.alphabet = whole->alphabet,
                               .symbols = whole->symbols + (number % 2 ? left : 0),
                               .length = length,
                               .k = whole->k / 2,
                               .drift = (uint32_t)am_min(whole->drift, whole->k / 2)};
    if (!(half->masks = am_allocate(am_mask_count(whole->alphabet, length), sizeof *half->masks)))
        return false;
    am_needle_fill_masks(&half->needle, half->masks);
    return number < all->fragments || am_pattern_tree_init(&half->tree, &half->needle);
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    size_t fragments = (size_t)1 << choose_levels(context, needle);
    tables *all = am_allocate(1, sizeof *all + 2 * fragments * sizeof(part));
    if (!all)
        return NULL;
    all->fragments = fragments;
    all->parts[1].needle = *needle;
    bool made = true;
    for (size_t number = 2; made && number < 2 * fragments; number++)
        made = make_half(all, number);
    return am_tables_if(made, all, release);
}

typedef struct {
    am_ends stack; /* of the parts' verified ends */
    am_ranges ranges;
    am_candidate_ends marks;
    am_scan_work *work;
} scratch;

static void release_marks(void *kept)
{
    am_candidates_free(&((scratch *)kept)->marks);
}

static bool find_ends(const tables *all, size_t number, scratch *room);

/* Marks where a part may end, from the ends of its halves. */
/* NOLINTNEXTLINE(misc-no-recursion): MAX_LEVELS deep */
static bool mark_by_halves(const tables *all, size_t number, scratch *room,
                           am_candidate_ends *candidates)
{
    am_ends *stack = &room->stack;
    size_t first = stack->count;
    if (!find_ends(all, 2 * number, room))
        return false;
    size_t second = stack->count;
    if (!find_ends(all, 2 * number + 1, room))
        return false;
    for (size_t i = first; i < stack->count; i++) {
        int64_t end =
            stack->items[i].end + (i < second ? all->parts[2 * number + 1].needle.length : 0);
        int64_t drift = i < second ? all->parts[number].needle.drift : 0;
        am_candidates_add(candidates, end - drift, end + drift);
    }
    stack->count = first;
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool find_ends(const tables *all, size_t number, scratch *room)
{
    am_scan_work *work = room->work;
    const part *own = &all->parts[number];
    am_ranges *ranges = &room->ranges;
    bool marked = number >= all->fragments ? am_filter_by_jump_spans(&own->tree, work, &room->marks)
                                           : mark_by_halves(all, number, room, &room->marks);
    if (marked && number >= all->fragments && own->needle.alphabet->any)
        am_mark_ambiguous_text(&own->needle, work->text, &room->marks);
    if (!am_candidates_take(&room->marks, own->needle.drift ? own->needle.length : 0, ranges) ||
        !marked)
        return false;
    for (size_t i = 0; i < ranges->count; i++)
        if (!am_verify(&work->verifier, &own->needle, work->text, ranges->items[i], &room->stack))
            return false;
    return true;
}

static bool filter(const void *all, const am_needle *needle, am_scan_work *work)
{
    (void)needle;
    static const am_scratch_kind kind = {sizeof(scratch), 2, release_marks};
    scratch *room = am_scratch(&work->scratches, &kind, 1);
    if (!room)
        return false;
    room->work = work;
    room->stack.count = 0;
    room->marks.budget = DBL_MAX;
    return am_candidates_open(&room->marks, (am_range){1, (uint32_t)work->text.length}) &&
           mark_by_halves(all, 1, room, &work->candidates);
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    (void)context;
    return needle->length / 2 > needle->k / 2 ? NULL : "half the pattern must be longer than k / 2";
}

const am_algorithm am_fragments = {
    .declines = declines,
    .prepare = prepare,
    .release = release,
    .scan = filter,
};
