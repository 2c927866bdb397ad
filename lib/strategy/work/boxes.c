/*
 * Boxes, and Pevzner and Waterman's circular array of diagonals, by which the seeds of a long run
 * all come to one box. An entry that another diagonal has taken over only costs a second box.
 */
#include "strategy/work/window_work.h"

#include "base/numbers.h"

enum { LEAST_RECENT = 1 << 12 };

static uint32_t *recent_slot(const am_window_work *work, int64_t diagonal)
{
    return work->recent_boxes.items + ((uint64_t)diagonal & (work->recent_boxes.count - 1));
}

am_box *am_recent_box(const am_window_work *work, int64_t diagonal)
{
    uint32_t number = work->recent_boxes.count ? *recent_slot(work, diagonal) : UINT32_MAX;
    am_box *boxes = work->boxes.items;
    return number < work->boxes.count && boxes[number].diagonal == diagonal ? &boxes[number] : NULL;
}

static bool grow_recent(am_window_work *work)
{
    size_t count = work->boxes.count, slots = work->recent_boxes.count;
    if (slots > 2 * count)
        return true;
    if (!AM_RENEW(work->recent_boxes, am_max(4 * slots, LEAST_RECENT)))
        return false;
    memset(work->recent_boxes.items, 0xFF, AM_BYTES_OF(work->recent_boxes));
    for (uint32_t i = 0; i < count; i++)
        *recent_slot(work, work->boxes.items[i].diagonal) = i;
    return true;
}

void am_add_box(am_window_work *work, int64_t diagonal, uint32_t width, int64_t first, int64_t last)
{
    AM_ASSERT(width > 0);
    int64_t earliest = (int64_t)work->ends.first - (diagonal + width - 1),
            latest = (int64_t)work->ends.last - diagonal;
    int64_t final = (int64_t)(work->windows->length - work->windows->shape.length);
    first = first < earliest ? earliest : first;
    first = first < 0 ? 0 : first;
    last = last > latest ? latest : last;
    last = last > final ? final : last;
    if (first > last)
        return;
    am_box *box = am_recent_box(work, diagonal);
    if (box && box->width == width && first <= (int64_t)box->last + 1 && last + 1 >= box->first) {
        box->first = (uint32_t)am_min(box->first, (size_t)first);
        box->last = (uint32_t)am_max(box->last, (size_t)last);
    } else if (grow_recent(work) && (box = AM_PUSH(work->boxes, 1))) {
        *box = (am_box){diagonal, (uint32_t)first, (uint32_t)last, width,
                        width > 1 ? (int32_t)width / 2 : AM_NO_SEED};
        *recent_slot(work, diagonal) = (uint32_t)(box - work->boxes.items);
    } else {
        work->failed = true;
    }
}

void am_cut_out_skipped(am_window_work *work)
{
    const am_query *query = work->windows->query;
    am_boxes *boxes = &work->boxes;
    size_t kept = 0;
    for (size_t i = 0; query->skipped && i < boxes->count && am_window_work_may_go_on(work); i++) {
        am_box box = boxes->items[i], rest = box;
        size_t stop = (size_t)box.last + 1;
        box.first = (uint32_t)am_next_window(query, box.first, stop, false);
        if (box.first == stop)
            continue;
        rest.first = (uint32_t)am_next_window(query, box.first, stop, true);
        box.last = rest.first - 1;
        boxes->items[kept++] = box;
        work->failed |= rest.first < stop && !AM_APPEND(*boxes, rest);
    }
    if (query->skipped && am_window_work_may_go_on(work))
        boxes->count = kept;
}
