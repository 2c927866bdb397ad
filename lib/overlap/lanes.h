/*
 * Checks many queries against one target at once, with a query in each lane of a vector. The
 * letters are folded to four, and an unknown letter of a query counts as one of those, so a pair
 * that passes still has to be aligned.
 */
#ifndef AM_OVERLAP_LANES_H
#define AM_OVERLAP_LANES_H

#include "overlap/align.h"
#include "simd/kernels.h"

typedef struct {
    const am_reads *reads;
    const am_kernels *kernels;
    uint8_t bases[256];   /* by code */
    am_bytes packed;      /* the codes of all sides, between two margins */
    size_t margin;        /* letters */
    am_uint64s by_length; /* a side in the low half, and its length in the high */
} am_read_lanes;

/* One thread's scratch. */
typedef struct {
    am_bytes bases, vectors;
    am_uint32s limits;
} am_lane_scratch;

/* These return false if memory runs out. */

bool am_read_lanes_init(am_read_lanes *lanes, const am_reads *reads, const am_kernels *kernels);
void am_read_lanes_release(am_read_lanes *lanes);

/* The 16 folded letters before one of a side's, two bits each, the nearest in the highest. */
static inline uint32_t am_letters_before(const am_read_lanes *lanes, size_t side, size_t at)
{
    uint64_t first = (uint64_t)lanes->margin + lanes->reads->starts.items[side] + at - 16;
    return (uint32_t)(am_load64(lanes->packed.items + first / 4) >> first % 4 * 2);
}

/* What am_check_all_queries() would take, in nanoseconds. */
double am_all_queries_ns(const am_read_lanes *lanes, size_t target, size_t stop);

/* Appends a task for each side below `stop` that may overlap the target. */
bool am_check_all_queries(const am_read_lanes *lanes, size_t target, size_t stop,
                          am_lane_scratch *scratch, am_overlap_tasks *tasks);

/* The most that a task's `high` may lie above its `low` for am_check_tasks(). */
static inline size_t am_task_spread(size_t edits)
{
    return edits / 2 + 4;
}

/* Moves the tasks of one target that may hold an overlap to the front, and sets their number. */
bool am_check_tasks(const am_read_lanes *lanes, am_overlap_task *tasks, size_t *count,
                    am_lane_scratch *scratch);

void am_lane_scratch_release(am_lane_scratch *scratch);

#endif
