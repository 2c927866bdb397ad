#include "overlap/lanes.h"

/* For a vector of DP cells, and for all else that a column takes. */
static const double CELL_NS = 0.9, COLUMN_NS = 40;

/* Aligning so few pairs takes less than following them in lanes to their ends. */
enum { FEW_TO_ALIGN = 2 };

/* Each letter goes to the base that has had the fewest so far, the commonest letter first. */
static void fold_letters(am_read_lanes *lanes)
{
    enum { SAMPLED = 1 << 16 };
    const am_bytes *codes = &lanes->reads->codes;
    uint64_t counts[256] = {0}, loads[4] = {0};
    for (size_t at = AM_READ_MARGIN; at + AM_READ_MARGIN < codes->count;
         at += codes->count / SAMPLED + 1)
        counts[codes->items[at]]++;
    if (lanes->reads->unknown_bits)
        counts[AM_UNKNOWN_LETTER] = 0;
    for (size_t code = 0; code < 256; code++)
        lanes->bases[code] = code % 4;
    for (;;) {
        size_t commonest = 0, lightest = 0;
        for (size_t code = 1; code < 256; code++)
            commonest = counts[code] > counts[commonest] ? code : commonest;
        for (size_t base = 1; base < 4; base++)
            lightest = loads[base] < loads[lightest] ? base : lightest;
        if (counts[commonest] == 0)
            break;
        lanes->bases[commonest] = (uint8_t)lightest;
        loads[lightest] += counts[commonest];
        counts[commonest] = 0;
    }
    if (lanes->reads->unknown_bits)
        lanes->bases[AM_UNKNOWN_LETTER] = AM_NO_BASE;
}

static int ascending(const void *first, const void *second)
{
    return am_compare(*(const uint64_t *)first, *(const uint64_t *)second);
}

bool am_read_lanes_init(am_read_lanes *lanes, const am_reads *reads, const am_kernels *kernels)
{
    lanes->reads = reads;
    lanes->kernels = kernels;
    lanes->margin = am_round_up(am_min(4 * reads->longest, AM_MAX_OVERLAP_BAND), 4) + 256;
    fold_letters(lanes);
    uint8_t *packed = AM_RENEW_ZEROED(lanes->packed, reads->codes.count / 4 + lanes->margin / 2);
    if (!packed || !AM_RENEW(lanes->by_length, 2 * reads->count))
        return false;
    /* What is left over belongs to the codes' own margin. */
    const uint8_t *codes = reads->codes.items, *bases = lanes->bases;
    for (size_t i = 0; i < reads->codes.count / 4; i++, codes += 4)
        packed[lanes->margin / 4 + i] =
            (uint8_t)(bases[codes[0]] % 4 | bases[codes[1]] % 4 << 2 | bases[codes[2]] % 4 << 4 |
                      bases[codes[3]] % 4 << 6);
    for (size_t side = 0; side < 2 * reads->count; side++)
        lanes->by_length.items[side] = (uint64_t)am_read_side(reads, side).length << 32 | side;
    AM_QSORT(lanes->by_length, ascending);
    return true;
}

void am_read_lanes_release(am_read_lanes *lanes)
{
    AM_FREE(lanes->packed);
    AM_FREE(lanes->by_length);
}

static size_t lane_count(const am_read_lanes *lanes)
{
    return 8 * (size_t)lanes->kernels->bytes;
}

double am_all_queries_ns(const am_read_lanes *lanes, size_t target, size_t stop)
{
    const am_reads *reads = lanes->reads;
    size_t length = am_read_side(reads, target).length;
    if (am_greatest_reach(reads, length, length) > AM_MAX_OVERLAP_BAND)
        return DBL_MAX;
    /* A batch costs what its longest query does. */
    size_t typical =
               stop <= lane_count(lanes) ? reads->longest : reads->codes.count / reads->count / 2,
           reach = am_greatest_reach(reads, length, typical);
    double rows = am_fmin(1.3 * (double)am_edits_at_reach(reads, reach) + 32, (double)reach / 2);
    return (double)am_divide_up(stop, lane_count(lanes)) * (double)reach *
           (rows * CELL_NS + COLUMN_NS);
}

/* The place in the packed text that lies so many letters before a side's end. */
static uint64_t before_end(const am_read_lanes *lanes, size_t side, size_t letters)
{
    AM_ASSERT(letters <= lanes->margin);
    return (uint64_t)lanes->margin + lanes->reads->starts.items[side + 1] - letters;
}

/* `bands` has its starts and sizes, and `scratch` its limits. */
static bool run_kernel(const am_read_lanes *lanes, size_t target, am_overlap_bands *bands,
                       am_lane_scratch *scratch, am_range *passed)
{
    uint8_t *bases = AM_RENEW(scratch->bases, bands->rows);
    if (!bases || !AM_RENEW(scratch->vectors, am_overlap_scratch(lanes->kernels, bands)))
        return false;
    const uint8_t *codes = am_read_side(lanes->reads, target).letters;
    for (size_t row = 0; row < bands->rows; row++)
        bases[row] = lanes->bases[codes[row]];
    bands->text = lanes->packed.items;
    bands->bases = bases;
    bands->limits = scratch->limits.items;
    bands->cancelled = lanes->reads->cancelled;
    bands->scratch = scratch->vectors.items;
    lanes->kernels->check_overlaps(bands, passed);
    return true;
}

/* The queries end in the same column, and the last is the longest. */
static bool check_queries(const am_read_lanes *lanes, uint32_t target, const uint32_t *queries,
                          size_t count, am_lane_scratch *scratch, am_overlap_tasks *tasks)
{
    const am_reads *reads = lanes->reads;
    size_t length = am_read_side(reads, target).length,
           top = am_greatest_reach(reads, length, am_read_side(reads, queries[count - 1]).length);
    uint64_t starts[AM_MAX_LANES + AM_BAND_LOOKAHEAD] = {0};
    am_range passed[AM_MAX_LANES];
    for (size_t lane = 0; lane < count; lane++) {
        starts[lane] = top <= AM_MAX_OVERLAP_BAND ? before_end(lanes, queries[lane], top) : 0;
        passed[lane] = (am_range){0, (uint32_t)top};
    }
    if (top <= AM_MAX_OVERLAP_BAND) {
        am_overlap_bands bands = {.starts = starts,
                                  .count = count,
                                  .rows = am_min(length, top),
                                  .width = top + 1 - am_least_reach(reads),
                                  .columns = top};
        uint32_t *limits = AM_RENEW(scratch->limits, bands.width);
        for (size_t diagonal = 0; limits && diagonal < bands.width; diagonal++)
            limits[diagonal] = (uint32_t)am_min(am_edits_at_reach(reads, top - diagonal), top);
        if (!limits || !run_kernel(lanes, target, &bands, scratch, passed))
            return false;
    }
    for (size_t lane = 0; lane < count; lane++)
        if (passed[lane].first != UINT32_MAX &&
            !AM_APPEND(*tasks,
                       (am_overlap_task){queries[lane], target, (int64_t)(top - passed[lane].last),
                                         (int64_t)(top - passed[lane].first)}))
            return false;
    return true;
}

bool am_check_all_queries(const am_read_lanes *lanes, size_t target, size_t stop,
                          am_lane_scratch *scratch, am_overlap_tasks *tasks)
{
    const am_reads *reads = lanes->reads;
    uint32_t queries[AM_MAX_LANES];
    size_t count = 0, shortest = am_least_reach(reads), sides = lanes->by_length.count;
    if (am_read_side(reads, target).length < shortest)
        return true;
    for (size_t i = 0; i < sides && !am_is_cancelled(reads->cancelled); i++) {
        uint32_t side = (uint32_t)lanes->by_length.items[i];
        if (side < stop && lanes->by_length.items[i] >> 32 >= shortest &&
            am_wants_orientation(reads, side, target))
            queries[count++] = side;
        if (count == 0 || (count < lane_count(lanes) && i + 1 < sides))
            continue;
        if (!check_queries(lanes, (uint32_t)target, queries, count, scratch, tasks))
            return false;
        count = 0;
    }
    return true;
}

static int by_reach(const void *first, const void *second)
{
    return am_compare((uint64_t)((const am_overlap_task *)first)->low,
                      (uint64_t)((const am_overlap_task *)second)->low);
}

/* Each lane's band lies around its own task, so only rows that all of them have are checked. */
static bool check_similar_tasks(const am_read_lanes *lanes, const am_overlap_task *tasks,
                                size_t count, am_lane_scratch *scratch, am_range *passed)
{
    size_t spread = 0, highest = 0;
    for (size_t lane = 0; lane < count; lane++) {
        spread = am_max(spread, (size_t)(tasks[lane].high - tasks[lane].low));
        highest = am_max(highest, (size_t)tasks[lane].high);
        passed[lane] = (am_range){0, 0};
    }
    size_t edits = am_edits_at_reach(lanes->reads, highest),
           length = am_read_side(lanes->reads, tasks->target).length,
           rows = am_min(am_sub_saturated((size_t)tasks->low, edits), length);
    /* A few pairs with few edits are aligned in the time that it takes to load the lanes. */
    bool is_cheap = count * (edits + 4) * (edits + 4) < 256;
    if (is_cheap || rows <= edits || highest + 2 * edits + spread >= AM_MAX_OVERLAP_BAND)
        return true;
    uint64_t starts[AM_MAX_LANES + AM_BAND_LOOKAHEAD] = {0};
    for (size_t lane = 0; lane < count; lane++)
        starts[lane] = before_end(lanes, tasks[lane].query, (size_t)tasks[lane].high + edits);
    am_overlap_bands bands = {.starts = starts,
                              .count = count,
                              .rows = rows,
                              .width = 2 * edits + spread + 1,
                              .columns = SIZE_MAX,
                              .few = FEW_TO_ALIGN};
    uint32_t *limits = AM_RENEW(scratch->limits, bands.width);
    for (size_t diagonal = 0; limits && diagonal < bands.width; diagonal++)
        limits[diagonal] = (uint32_t)edits;
    return limits && run_kernel(lanes, tasks->target, &bands, scratch, passed);
}

bool am_check_tasks(const am_read_lanes *lanes, am_overlap_task *tasks, size_t *count,
                    am_lane_scratch *scratch)
{
    if (*count == 0)
        return true;
    qsort(tasks, *count, sizeof *tasks, by_reach);
    size_t kept = 0;
    for (size_t first = 0, stop = 0; first < *count; first = stop) {
        while (stop < am_min(*count, first + lane_count(lanes)) &&
               tasks[stop].low <= tasks[first].low + tasks[first].low / 2)
            stop++;
        am_range passed[AM_MAX_LANES];
        if (!check_similar_tasks(lanes, tasks + first, stop - first, scratch, passed))
            return false;
        for (size_t i = first; i < stop; i++)
            if (passed[i - first].first != UINT32_MAX)
                tasks[kept++] = tasks[i];
    }
    *count = kept;
    return true;
}

void am_lane_scratch_release(am_lane_scratch *scratch)
{
    AM_FREE_ALL(&scratch->bases, &scratch->vectors, &scratch->limits);
}
