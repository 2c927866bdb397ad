/* The scan, with each window in turn as its pattern. It serves any error rate. */
#include "strategy/work/window_work.h"

#include "base/numbers.h"

typedef struct {
    am_ranges ranges;
    am_ends ends;
} scratch;

static bool find_ends(am_window_work *work, const am_needle *window, scratch *room)
{
    am_scan_work *base = &work->base;
    am_ranges *ranges = &room->ranges;
    bool scanned = am_scan_unprepared(window, base);
    if (!am_candidates_take(&base->candidates, window->drift ? window->length : 0, ranges) ||
        !scanned)
        return false;
    room->ends.count = 0;
    for (size_t i = 0; i < ranges->count; i++)
        if (!am_verify(&base->verifier, window, base->text, ranges->items[i], &room->ends))
            return false;
    return true;
}

static void scan_windows(am_window_work *work, am_area area)
{
    const am_needle *shape = &work->windows->shape;
    am_scan_work *base = &work->base;
    am_span whole = base->text;
    size_t origin = am_sub_saturated(area.ends.first, (size_t)shape->length + shape->drift);
    base->text = (am_span){whole.letters + origin, area.ends.last - origin};
    base->history = &work->history;
    base->candidates.end_ns = am_verify_end_ns(shape);
    base->candidates.range_ns = am_rule_out_ns(shape, 1);
    am_planes_open(&base->planes, base->text.letters, base->text.length, 0);
    work->failed |=
        !am_candidates_open(&base->candidates, (am_range){(uint32_t)(area.ends.first - origin),
                                                          (uint32_t)base->text.length});
    static const am_scratch_kind kind = {sizeof(scratch), .arrays = 2};
    scratch *room = am_scratch(&base->scratches, &kind, 1);
    work->failed |= !room;
    for (int64_t start = area.windows.first;
         start <= area.windows.last && am_window_work_may_go_on(work); start++) {
        if (am_next_window(work->windows->query, (size_t)start, (size_t)start + 1, true) ==
            (size_t)start)
            continue;
        const am_needle *window = am_view_window(&work->view, work->windows, (size_t)start);
        work->failed |= !window || !find_ends(work, window, room);
        for (size_t i = 0; !work->failed && i < room->ends.count; i++, work->candidates++)
            am_add_box(work, (int64_t)origin + room->ends.items[i].end - start, 1, start, start);
    }
    base->text = whole;
}

void am_search_area(am_window_work *work, am_area area)
{
    (work->windows->shape.drift ? scan_windows : am_count_mismatches)(work, area);
}

static double cost(const am_plan_context *context, const am_needle *window)
{
    return am_scan.cost(context, window) * (double)context->windows->length;
}

static void filter(const void *tables, am_window_work *work)
{
    (void)tables;
    scan_windows(work, am_whole_area(work));
}

const am_algorithm am_scan_for_windows = {
    .block_length = 1 << 17, .cost = cost, .find_windows = filter};
