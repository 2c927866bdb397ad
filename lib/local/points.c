#include "local/points.h"

#include "base/numbers.h"

#include <stdlib.h>

size_t am_needle_at(const am_query *query, size_t position)
{
    size_t low = 0, high = query->count - 1;
    while (low < high) {
        size_t middle = high - (high - low) / 2;
        if (am_needle_offset(query, middle) <= position)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* A box may span several needles and records, which lie end to end. A match lies within one of
 * each. */
typedef struct {
    am_window_work *work;
    am_point_sink *sink;
    am_points points;
    size_t needle_start, needle_stop;  /* among the joined symbols */
    int64_t record_start, record_stop; /* in the work's text */
} walker;

static void enter_needle(walker *walk, size_t window)
{
    const am_query *query = walk->work->windows->query;
    if (window >= walk->needle_start && window < walk->needle_stop)
        return;
    walk->points.needle = am_needle_at(query, window);
    walk->needle_start = am_needle_offset(query, walk->points.needle);
    walk->needle_stop = walk->needle_start + query->needles[walk->points.needle].length;
}

static void enter_record(walker *walk, int64_t end)
{
    if (end > walk->record_start && end <= walk->record_stop)
        return;
    const am_block *block = walk->sink->block;
    walk->points.part = am_block_part(block, 0, (size_t)end + walk->sink->origin);
    const am_record_part *part = block->parts.items + walk->points.part;
    walk->record_start = (int64_t)part->offset - (int64_t)walk->sink->origin;
    walk->record_stop = walk->record_start + part->length;
}

static bool give(walker *walk, int64_t window, int64_t end, size_t count, size_t distance)
{
    AM_ASSERT(distance <= walk->work->windows->shape.k && walk->points.lane < AM_STRIP);
    walk->points.window = (uint32_t)window;
    walk->points.end = (uint32_t)((size_t)end + walk->sink->origin);
    walk->points.count = (uint32_t)count;
    walk->points.distance = (uint32_t)distance;
    return walk->sink->take(walk->sink->context, &walk->points);
}

/* Slides a count of mismatches over `count` windows that lie in one needle and one record. */
static bool slide_along(walker *walk, int64_t first, int64_t diagonal, size_t count)
{
    const am_needle *shape = &walk->work->windows->shape;
    size_t length = shape->length, distance = 0, since = 0;
    const uint8_t *symbols = walk->work->windows->symbols + first,
                  *codes = walk->work->codes + (first + diagonal) - length;
    for (size_t at = 0; at < length; at++)
        distance += !am_accepts(shape->alphabet, symbols[at], codes[at]);
    for (size_t at = 0; at < count; at++) {
        while (distance == 0 && at + 8 < count &&
               am_load64(symbols + at + length) == am_load64(codes + at + length))
            at += 8;
        size_t next = distance +
                      !am_accepts(shape->alphabet, symbols[at + length], codes[at + length]) -
                      !am_accepts(shape->alphabet, symbols[at], codes[at]);
        if (next == distance && at + 1 < count)
            continue;
        if (distance <= shape->k &&
            !give(walk, first + (int64_t)since, first + (int64_t)since + diagonal, at + 1 - since,
                  distance))
            return false;
        distance = next;
        since = at + 1;
    }
    walk->sink->verified += count;
    return true;
}

static int64_t lesser(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static bool verify_diagonal(walker *walk, int64_t diagonal, int64_t first, int64_t last)
{
    int64_t length = walk->work->windows->shape.length;
    walk->points.is_lowest = true;
    while (first <= last) {
        enter_needle(walk, (size_t)first);
        enter_record(walk, first + diagonal);
        int64_t stop = lesser(lesser(last, (int64_t)walk->needle_stop - length),
                              walk->record_stop - diagonal) +
                       1;
        if (first + length > (int64_t)walk->needle_stop)
            stop = (int64_t)walk->needle_stop;
        else if (first + diagonal - length < walk->record_start)
            stop = lesser(walk->record_start + length, walk->record_stop + 1) - diagonal;
        else if (!slide_along(walk, first, diagonal, (size_t)(stop - first)))
            return false;
        first = stop;
    }
    return true;
}

/* Verifies one window's ends from `first` to `last`. `base` is the end that has lane 0. */
static bool verify_window(walker *walk, int64_t start, int64_t base, int64_t first, int64_t last)
{
    am_window_work *work = walk->work;
    enter_needle(walk, (size_t)start);
    if ((size_t)start + work->windows->shape.length > walk->needle_stop)
        return true;
    const am_needle *window = am_view_window(&work->view, work->windows, (size_t)start);
    am_ends *found = &walk->sink->storage->ends;
    walk->sink->verified++;
    last = lesser(last, work->ends.last);
    for (first = first < work->ends.first ? work->ends.first : first; first <= last;
         first = walk->record_stop + 1) {
        enter_record(walk, first);
        int64_t offset = walk->record_start;
        am_span record = {work->base.text.letters + offset, (size_t)(walk->record_stop - offset)};
        found->count = 0;
        if (!window ||
            !am_verify(&work->base.verifier, window, record,
                       (am_range){(uint32_t)am_max((size_t)(first - offset) - 1, 1),
                                  (uint32_t)(lesser(last + 1, walk->record_stop) - offset)},
                       found))
            return !(work->failed = true);
        const am_end *ends = found->items;
        for (size_t i = 0, count = found->count; i < count; i++) {
            if (offset + ends[i].end < first || offset + ends[i].end > last)
                continue;
            walk->points.lane = (uint32_t)(offset + ends[i].end - base);
            walk->points.is_lowest = ends[i].distance == 0 || am_is_local_minimum(ends, count, i);
            if (!give(walk, start, offset + ends[i].end, 1, ends[i].distance))
                return false;
        }
    }
    return true;
}

/* How many windows from `start` on match exactly on their only seed's diagonal. Every alignment of
 * them within k touches that diagonal, so their distances are the distances from it. */
static size_t count_exact(walker *walk, const am_coverage *covered, int64_t start, int64_t last,
                          int64_t base)
{
    const am_window_work *work = walk->work;
    int64_t length = work->windows->shape.length, k = work->windows->shape.k,
            diagonal = base + covered->seed;
    if (covered->seed == AM_NO_SEED || start + diagonal - k < work->ends.first ||
        start + diagonal > work->ends.last)
        return 0;
    enter_needle(walk, (size_t)start);
    enter_record(walk, start + diagonal);
    const uint8_t *symbols = work->windows->symbols + start,
                  *codes = work->codes + (start + diagonal - length);
    if (start + diagonal - length < walk->record_start ||
        memcmp(symbols, codes, (size_t)length - 1) != 0)
        return 0;
    last = lesser(lesser(last, (int64_t)walk->needle_stop - length),
                  lesser(work->ends.last, walk->record_stop) - diagonal - k);
    int64_t count = 0;
    while (start + count <= last && covered[count].seed == covered->seed &&
           symbols[count + length - 1] == codes[count + length - 1])
        count++;
    return (size_t)count;
}

static bool give_exact(walker *walk, am_coverage covered, int64_t start, int64_t base, size_t count)
{
    walk->sink->verified += count;
    for (; covered.lanes; covered.lanes &= covered.lanes - 1) {
        int lane = __builtin_ctzll(covered.lanes);
        walk->points.lane = (uint32_t)lane;
        walk->points.is_lowest = lane == covered.seed;
        if (!give(walk, start, start + base + lane, count, (size_t)abs(lane - covered.seed)))
            return false;
    }
    return true;
}

/* Boxes that lie in one strip of diagonals, and whose windows run from the first's to `last`. */
static bool verify_strip(walker *walk, const am_box *boxes, size_t count, int64_t base, size_t last)
{
    size_t first = boxes->first;
    am_coverage *covered = AM_RENEW_ZEROED(walk->sink->storage->coverage, last - first + 1);
    if (!covered)
        return !(walk->work->failed = true);

    for (const am_box *box = boxes; box < boxes + count; box++) {
        int32_t lane = (int32_t)(box->diagonal - base),
                seed = box->seed < AM_NO_SEED / 2 ? AM_NO_SEED : box->seed + lane;
        for (am_coverage *each = covered + (box->first - first);
             each <= covered + (box->last - first); each++)
            *each = (am_coverage){each->lanes | UINT64_MAX >> (AM_STRIP - box->width) << lane,
                                  !each->lanes || each->seed == seed ? seed : AM_NO_SEED};
    }
    for (int64_t window = (int64_t)first; window <= (int64_t)last;) {
        size_t exact = count_exact(walk, covered, window, (int64_t)last, base);
        int64_t end = base + window;
        if (am_must_stop(&walk->work->base.verifier) ||
            !(exact ? give_exact(walk, *covered, window, base, exact)
                    : verify_window(walk, window, end, end + __builtin_ctzll(covered->lanes),
                                    end + AM_STRIP - 1 - __builtin_clzll(covered->lanes))))
            return false;
        window += (int64_t)am_max(exact, 1);
        covered += am_max(exact, 1);
    }
    return true;
}

static int64_t strip_start(int64_t diagonal)
{
    return (int64_t)((uint64_t)diagonal & ~(uint64_t)(AM_STRIP - 1));
}

static bool cut_at_strips(am_boxes *boxes)
{
    for (size_t i = 0; i < boxes->count; i++) {
        am_box *box = boxes->items + i, rest = *box;
        uint32_t room = (uint32_t)(strip_start(box->diagonal) + AM_STRIP - box->diagonal);
        if (box->width <= room)
            continue;
        box->width = room;
        rest.diagonal += room;
        rest.width -= room;
        rest.seed -= (int32_t)room;
        if (!AM_APPEND(*boxes, rest))
            return false;
    }
    return true;
}

static int order(int64_t first_group, int64_t second_group, const am_box *first,
                 const am_box *second)
{
    return 2 * ((first_group > second_group) - (first_group < second_group)) +
           (first->first > second->first) - (first->first < second->first);
}

static int by_diagonal(const void *first, const void *second)
{
    return order(((const am_box *)first)->diagonal, ((const am_box *)second)->diagonal, first,
                 second);
}

static int by_strip(const void *first, const void *second)
{
    return order(strip_start(((const am_box *)first)->diagonal),
                 strip_start(((const am_box *)second)->diagonal), first, second);
}

bool am_verify_boxes(am_window_work *work, am_point_sink *sink)
{
    bool gaps = work->windows->shape.drift > 0;
    if (gaps && !cut_at_strips(&work->boxes))
        return !(work->failed = true);
    am_box *boxes = work->boxes.items;
    size_t count = work->boxes.count;
    if (count > 1)
        qsort(boxes, count, sizeof *boxes, gaps ? by_strip : by_diagonal);
    walker walk = {work, sink, .needle_stop = 0};
    for (size_t first = 0, stop; first < count; first = stop) {
        int64_t base = gaps ? strip_start(boxes[first].diagonal) : boxes[first].diagonal;
        size_t last = boxes[first].last;
        for (stop = first + 1;
             stop < count && boxes[stop].diagonal - base < (gaps ? AM_STRIP : 1) &&
             boxes[stop].first <= last + 1;
             stop++)
            last = am_max(last, boxes[stop].last);
        if (am_must_stop(&work->base.verifier) ||
            !(gaps ? verify_strip(&walk, boxes + first, stop - first, base, last)
                   : verify_diagonal(&walk, base, boxes[first].first, (int64_t)last)))
            return false;
    }
    return true;
}
