/* The overlaps of one side's suffix with another's prefix. */
#ifndef AM_OVERLAP_ALIGN_H
#define AM_OVERLAP_ALIGN_H

#include "overlap/reads.h"

/* The last `length` letters of side `query` match the first `prefix` of side `target`. */
typedef struct {
    uint32_t query, target;
    uint32_t length, prefix, distance;
} am_overlap;

/* Every overlap has a stretch of its alignment on a diagonal from `low` to `high`. A diagonal is
 * the length that the overlap would have without gaps. */
typedef struct {
    uint32_t query, target;
    int64_t low, high;
} am_overlap_task;

typedef AM_ARRAY(am_overlap) am_overlaps;
typedef AM_ARRAY(am_overlap_task) am_overlap_tasks;

/* One thread's scratch. */
typedef struct {
    AM_ARRAY(int64_t) wave;
    am_overlaps reached; /* by diagonal */
} am_aligner;

/* Padding an overlap with a gap adds one letter and one edit, which must lower its score. */
static inline int64_t am_overlap_score(am_overlap overlap)
{
    return (int64_t)overlap.length - 2 * (int64_t)overlap.distance;
}

#define AM_ANY_SCORE INT64_MIN

/* Appends every overlap by length, or the best, which may be left out if it is below
 * `least_score`. False: out of memory. */
bool am_align_overlaps(const am_reads *reads, am_overlap_task task, int64_t least_score,
                       am_aligner *aligner, am_overlaps *found);

/* Narrows a task to the lengths that maximum jumps allow (Chang and Lawler, 4.2); `high` ends up
 * below `low` if there are none. False: out of memory. */
bool am_filter_by_jumps(const am_reads *reads, am_overlap_task *task);

#endif
