/* The pairs of reads that may overlap, by filters that lose none. */
#ifndef AM_OVERLAP_PAIRS_H
#define AM_OVERLAP_PAIRS_H

#include "overlap/lanes.h"
#include "overlap/pieces.h"

/* It changes only the speed. Tests set it to take each path. */
typedef struct {
    const am_kernels *kernels;
    double hit_ns; /* for following up a piece that is found */
} am_pair_tuning;

static inline am_pair_tuning am_usual_pair_tuning(void)
{
    return (am_pair_tuning){am_kernels_for(AM_ISA_AUTO), 10};
}

typedef struct {
    const am_reads *reads;
    am_pair_tuning tuning;
    am_read_pieces pieces;
    am_read_lanes lanes;
    am_uint32s flanks; /* am_letters_before() each piece, in the order of the table's items */
} am_pair_filter;

typedef struct {
    am_tuple_cursor cursor;
    uint32_t at; /* in the target */
} am_found_gram;

/* One thread's scratch. */
typedef struct {
    AM_ARRAY(am_found_gram) grams;
    am_overlap_tasks seeds;
    am_bytes is_strong; /* by seed */
    am_uint32s recent;  /* by side: where its last seed or task may be */
    am_lane_scratch lanes;
} am_pair_scratch;

/* False: out of memory, or cancelled. The filter has to be released either way. */
bool am_pair_filter_init(am_pair_filter *filter, const am_reads *reads, am_pair_tuning tuning);
void am_pair_filter_release(am_pair_filter *filter);

/* Sets a task for each side of an earlier read whose end may overlap the start of side `target`, or
 * be overlapped by it on the other strand. False: out of memory. */
bool am_find_pairs(const am_pair_filter *filter, size_t target, am_pair_scratch *scratch,
                   am_overlap_tasks *tasks);

void am_pair_scratch_release(am_pair_scratch *scratch);

#endif
