/*
 * The wavefronts of a trace (see verify/trace.c) for short matches of DNA, with a match in each
 * 32-bit lane. Rows count from a match's end, and a diagonal's state has a bit for each that is
 * still to be aligned, as in kernel_pieces.c.
 */
#include "simd/vector.h"

enum { CENTRE = AM_MAX_LANE_EDITS + 1 };

VEC_INLINE vec32 reversed(vec32 bits)
{
    bits = bits << 16 | bits >> 16;
    bits = (bits & 0x00FF00FF) << 8 | (bits >> 8 & 0x00FF00FF);
    bits = (bits & 0x0F0F0F0F) << 4 | (bits >> 4 & 0x0F0F0F0F);
    bits = (bits & 0x33333333) << 2 | (bits >> 2 & 0x33333333);
    return (bits & 0x55555555) << 1 | (bits >> 1 & 0x55555555);
}

VEC_INLINE void find_mismatches(am_lane_traces *task, size_t first, vec32 *mismatches)
{
    vec32 a = reversed((vec32)vec_load(task->rows_of[0] + first)),
          c = reversed((vec32)vec_load(task->rows_of[1] + first)),
          t = reversed((vec32)vec_load(task->rows_of[2] + first)),
          g = reversed((vec32)vec_load(task->rows_of[3] + first));
    for (int diagonal = -(int)task->edits; diagonal <= (int)task->edits; diagonal++) {
        vec32 low = diagonal < 0 ? (vec32)vec_load(task->low + first) << -diagonal
                                 : (vec32)vec_load(task->low + first) >> diagonal;
        vec32 high = diagonal < 0 ? (vec32)vec_load(task->high + first) << -diagonal
                                  : (vec32)vec_load(task->high + first) >> diagonal;
        mismatches[diagonal] = ~a ^ (high & (a ^ t)) ^ (low & (a ^ c ^ (high & (a ^ c ^ t ^ g))));
    }
    vec_store(task->mismatches + first, (vec)(mismatches[0] & (vec32)vec_load(task->rows + first)));
}

static void trace_vector(am_lane_traces *task, size_t first)
{
    vec32 all[2 * CENTRE + 1], *mismatches = all + CENTRE, unreached = ~(vec32){0};
    find_mismatches(task, first, mismatches);
    vec_store(task->left[0][CENTRE] + first, (vec)(mismatches[0] | (0 - mismatches[0])));
    for (int cost = 1; cost <= (int)task->edits; cost++) {
        uint32_t(*from)[AM_TRACE_LANES] = task->left[cost - 1] + CENTRE;
        vec_store(from[-cost] + first, (vec)unreached);
        vec_store(from[cost] + first, (vec)unreached);
        vec32 below = unreached, same = unreached, through = {0};
        for (int diagonal = -cost; diagonal <= cost; diagonal++) {
            vec32 above = diagonal < cost ? (vec32)vec_load(from[diagonal + 1] + first) : unreached;
            vec32 ahead =
                (diagonal < cost ? (same & above) << 1 & below : below) & mismatches[diagonal];
            vec_store(task->left[cost][CENTRE + diagonal] + first, (vec)(ahead | (0 - ahead)));
            through =
                through + through - (vec32)((ahead & (vec32)vec_load(task->rows + first)) == 0);
            below = same;
            same = above;
        }
        vec_store(task->through[cost] + first, (vec)through);
    }
}

void VEC_NAME(am_trace_lanes)(am_lane_traces *task)
{
    for (size_t first = 0; first < task->count; first += VEC_BYTES / 4)
        trace_vector(task, first);
}
