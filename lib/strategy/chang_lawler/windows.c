/*
 * Chang and Lawler's substring matching (4.1). Maximum jumps on the patterns' suffix tree find the
 * stretches of text that may hold a match. In the reciprocal step, jumps on each stretch's own tree
 * find the windows that may match it, and only those go to dynamic programming.
 */
#include "strategy/work/window_work.h"

#include "base/numbers.h"
#include "strategy/chang_lawler/jumps.h"

/* In window lengths: the longer a stretch, the more of the patterns' words it has by chance. */
enum { LONGEST_STRETCH = 16 };

static bool init_tree(am_pattern_tree *tables, const am_windows *windows, am_span codes,
                      size_t drift)
{
    tables->pattern = (am_plain_pattern){
        .length = windows->shape.length, .errors = windows->shape.k, .drift = drift};
    for (size_t code = 0; code < 256; code++)
        tables->pattern.rank[code] = (uint8_t)code;
    return am_tree_init(&tables->tree, codes.letters, codes.length, windows->shape.alphabet->codes);
}

static void *prepare(const am_plan_context *context, const am_needle *window)
{
    const am_windows *windows = context->windows;
    (void)window;
    am_pattern_tree *tables = am_allocate(1, sizeof *tables);
    return am_tables_if(tables &&
                            init_tree(tables, windows, (am_span){windows->symbols, windows->length},
                                      windows->shape.drift),
                        tables, am_pattern_tree_free);
}

typedef struct {
    am_ranges stretches, window_ends;
    am_candidate_ends marks;
} scratch;

static void release_marks(void *kept)
{
    am_candidates_free(&((scratch *)kept)->marks);
}

typedef bool jump_filter(const am_pattern_tree *tables, am_scan_work *work,
                         am_candidate_ends *candidates);

static bool find_ranges(am_window_work *work, scratch *room, jump_filter *filter,
                        const am_pattern_tree *tables, am_span codes, am_range wanted,
                        am_ranges *ranges)
{
    am_scan_work *base = &work->base;
    am_span text = base->text;
    base->text = codes;
    bool marked = am_candidates_open(&room->marks, wanted) && filter(tables, base, &room->marks);
    base->text = text;
    return am_candidates_take(&room->marks, 0, ranges) && marked;
}

static void match_stretch(am_window_work *work, scratch *room, am_range ends)
{
    am_ranges *ranges = &room->window_ends;
    const am_windows *windows = work->windows;
    uint32_t window = windows->shape.length;
    size_t start = am_sub_saturated(ends.first, (size_t)window + windows->shape.drift);
    am_pattern_tree stretch;
    work->candidates++;
    /* A window has exactly l letters, whatever its gaps. */
    work->failed |=
        !init_tree(&stretch, windows, (am_span){work->codes + start, ends.last - start}, 0) ||
        !find_ranges(work, room, am_filter_by_jump_spans, &stretch,
                     (am_span){windows->symbols, windows->length},
                     (am_range){window, (uint32_t)windows->length}, ranges);
    am_pattern_tree_release(&stretch);
    for (size_t i = 0; am_window_work_may_go_on(work) && i < ranges->count; i++) {
        am_range window_ends = ranges->items[i];
        am_search_area(work,
                       (am_area){{window_ends.first - window, window_ends.last - window}, ends});
    }
}

static void run(const am_pattern_tree *tables, am_window_work *work, jump_filter *filter)
{
    static const am_scratch_kind kind = {sizeof(scratch), 2, release_marks};
    scratch *room = am_scratch(&work->base.scratches, &kind, 1);
    if ((work->failed |= !room))
        return;
    am_ranges *stretches = &room->stretches;
    size_t longest = LONGEST_STRETCH * (size_t)work->windows->shape.length;
    work->failed |=
        !find_ranges(work, room, filter, tables, (am_span){work->codes, work->base.text.length},
                     work->ends, stretches);
    for (size_t i = 0; am_window_work_may_go_on(work) && i < stretches->count; i++) {
        am_range ends = stretches->items[i];
        for (size_t first = ends.first; first <= ends.last && am_window_work_may_go_on(work);
             first += longest)
            match_stretch(
                work, room,
                (am_range){(uint32_t)first, (uint32_t)am_min(first + longest - 1, ends.last)});
    }
}

static void filter_linear(const void *tables, am_window_work *work)
{
    run(tables, work, am_filter_by_jump_spans);
}

static void filter_sublinear(const void *tables, am_window_work *work)
{
    run(tables, work, am_filter_by_regions);
}

const am_algorithm am_let_for_windows = {
    .compares_letters = true,
    .block_length = 1 << 16,
    .prepare = prepare,
    .release = am_pattern_tree_free,
    .find_windows = filter_linear,
};

const am_algorithm am_set_for_windows = {
    .compares_letters = true,
    .block_length = 1 << 16,
    .prepare = prepare,
    .release = am_pattern_tree_free,
    .find_windows = filter_sublinear,
};
