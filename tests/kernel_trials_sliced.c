#include "kernel_trials.h"

#include <string.h>

static void expand_candidates(bench *on, uint8_t *out)
{
    am_ranges ranges = {0};
    ck_assert(am_candidates_take(&on->candidates, 0, &ranges));
    for (size_t i = 0; i < ranges.count; i++) {
        am_range range = ranges.items[i];
        memset(out + range.first - 1, 1, range.last - range.first + 1);
    }
    AM_FREE(ranges);
}

/* The planes have been made by slice, extend and derive together. */
static void read_planes(const trial *task, bench *on, uint8_t *out)
{
    const am_sliced *sliced = on->pass.sliced;
    size_t bytes = on->kernels->bytes;
    for (size_t lane = 0; lane < 8 * bytes; lane++)
        for (size_t column = 0; column < sliced->columns; column++) {
            size_t at = lane * sliced->lane_length + column;
            uint8_t bits = 0;
            for (size_t plane = 0; plane < PLANES; plane++)
                bits |= (sliced->planes[plane * sliced->stride + column * bytes + lane / 8] >>
                             lane % 8 &
                         1)
                        << plane;
            if (at >= task->text.length)
                continue;
            EXPECT((bits & 15) == task->map.codes[task->text.letters[at] & 31],
                   "lane %zu, column %zu has the wrong code", lane, column);
            out[at] = bits;
        }
}

void run_slice(const trial *task, bench *on, uint8_t *out)
{
    read_planes(task, on, out);
    for (size_t at = 0; at < task->text.length; at++)
        out[at] &= 15;
}

/* A lane's extra columns are read before the next lane's own, and have to agree with the text. */
void run_extend(const trial *task, bench *on, uint8_t *out)
{
    EXPECT(on->pass.sliced->columns > on->pass.sliced->lane_length, "there are no extra columns");
    read_planes(task, on, out);
}

void run_derive(const trial *task, bench *on, uint8_t *out)
{
    read_planes(task, on, out);
    for (size_t at = 0; at < task->text.length; at++)
        out[at] >>= AM_CODE_PLANES;
}

static void set_rows(const trial *task, bench *on, bool with_columns)
{
    for (size_t row = 0; row < task->rows; row++)
        on->rows[row] = am_planes_row(&on->planes, task->symbols[row], with_columns ? row : 0);
    on->pass.first = on->pass.last = with_columns ? (int64_t)task->rows : 1;
}

void run_scan_edit(const trial *task, bench *on, uint8_t *out)
{
    set_rows(task, on, false);
    on->pass.backwards = task->seed % 2;
    on->pass.guards = on->rows;
    on->pass.guard_count = task->seed / 2 % 3;
    on->kernels->scan_edit(&on->pass);
    expand_candidates(on, out);
    /* Read backwards, what pads the text may add hits near its end. */
    for (size_t back = 1;
         on->pass.backwards && back <= task->rows + task->k && back <= task->text.length; back++)
        out[task->text.length - back] = 0;
}

void run_scan_hamming(const trial *task, bench *on, uint8_t *out)
{
    set_rows(task, on, true);
    on->kernels->scan_hamming(&on->pass);
    expand_candidates(on, out);
}

void run_find_tuples(const trial *task, bench *on, uint8_t *out)
{
    const uint32_t sizes[] = {1 + task->seed % 3, 2, 1, 2};
    set_rows(task, on, true);
    on->kernels->find_tuples(&on->pass, (am_tuple_family[]){{sizes, 2}, {sizes + 2, 2}},
                             1 + task->seed / 3 % 2);
    expand_candidates(on, out);
}
