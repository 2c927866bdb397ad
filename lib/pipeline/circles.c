#include "pipeline/circles.h"

#include "base/numbers.h"

#include <stdlib.h>

static int by_end(const void *first, const void *second)
{
    const am_match *a = first, *b = second;
    return 4 * am_compare(a->end, b->end) + 2 * am_compare(a->pattern, b->pattern) +
           am_compare(a->strand, b->strand);
}

bool am_circles_init(am_circles *circles, am_cutter *cutter, size_t patterns,
                     const am_matcher_options *options)
{
    circles->cutter = cutter;
    circles->want = options->want | AM_WANT_START;
    circles->any_order = options->any_order;
    return options->report != AM_REPORT_FIRST || AM_RENEW_ZEROED(circles->answered, patterns);
}

void am_circles_restart(am_circles *circles)
{
    am_rows_clear(&circles->moved);
    am_packed_rows_clear(&circles->held);
    if (circles->answered.count)
        memset(circles->answered.items, 0, AM_BYTES_OF(circles->answered));
    circles->batch = NULL;
    circles->is_releasing = false;
    circles->first_record = 0;
}

void am_circles_give(am_circles *circles, am_rows *batch)
{
    circles->batch = batch;
    circles->taken = 0;
}

/* While a record's end has not been read, no row can lie beyond it. */
static uint64_t length_of(const am_circles *circles, uint64_t record)
{
    const am_cutter *cutter = circles->cutter;
    return record < cutter->input.record ? cutter->lengths.items[record - circles->first_record]
                                         : cutter->input.position - cutter->repeated;
}

static bool take_row(am_circles *circles)
{
    am_match row = circles->batch->matches.items[circles->taken++];
    uint64_t length = length_of(circles, row.record), before = circles->cutter->before;
    circles->record = row.record;
    if (row.end <= before || row.end > length + before)
        return true;
    if (row.start >= length) {
        uint64_t turns = row.start - row.start % length;
        row.start -= turns;
        row.end -= turns;
        return am_rows_copy(&circles->moved, &row);
    }
    if (circles->answered.count) {
        if (circles->answered.items[row.pattern] == row.record + 1)
            return true;
        circles->answered.items[row.pattern] = row.record + 1;
    }
    return circles->any_order ? am_rows_copy(&circles->ready, &row)
                              : am_pack_row(&circles->held, &row);
}

static void begin_release(am_circles *circles)
{
    am_rows_link(&circles->moved, circles->want);
    AM_QSORT(circles->moved.matches, by_end);
    circles->moved_given = 0;
    circles->is_releasing = true;
}

static bool release_row(am_circles *circles)
{
    const am_match *row = circles->moved_given < circles->moved.matches.count
                              ? &circles->moved.matches.items[circles->moved_given++]
                              : am_unpack_row(&circles->held);
    if (!row || !am_rows_copy(&circles->ready, row))
        return false;
    circles->is_releasing =
        circles->moved_given < circles->moved.matches.count || circles->held.count;
    if (!circles->is_releasing)
        am_rows_clear(&circles->moved);
    return true;
}

static void finish_batch(am_circles *circles)
{
    am_uint64s *lengths = &circles->cutter->lengths;
    size_t done = am_sub_saturated(circles->batch->settled, circles->first_record);
    if (done) {
        AM_ASSERT(done <= lengths->count);
        lengths->count -= done;
        memmove(lengths->items, lengths->items + done, AM_BYTES_OF(*lengths));
        circles->first_record += done;
    }
    circles->ready.counts = circles->batch->counts;
    circles->ready.settled = circles->batch->settled;
    circles->batch = NULL;
}

bool am_circles_next(am_circles *circles, am_rows **rows)
{
    if (!circles->batch)
        return true;
    am_rows_clear(&circles->ready);
    bool going = true;
    while (going && circles->batch && !am_rows_full(&circles->ready)) {
        const am_match_list *matches = &circles->batch->matches;
        bool has_row = circles->taken < matches->count,
             holds = circles->held.count || circles->moved.matches.count;
        uint64_t next = has_row ? matches->items[circles->taken].record : circles->batch->settled;
        if (circles->is_releasing)
            going = release_row(circles);
        else if (holds && next > circles->record)
            begin_release(circles);
        else if (has_row)
            going = take_row(circles);
        else
            finish_batch(circles);
    }
    if (going)
        am_rows_link(*rows = &circles->ready, circles->want);
    return going;
}

void am_circles_release(am_circles *circles)
{
    AM_FREE(circles->answered);
    am_rows_free(&circles->moved);
    am_packed_rows_release(&circles->held);
    am_rows_free(&circles->ready);
}
