/*
 * The waves of a trace (see verify/trace.c) for short matches of DNA, with a match in each 32-bit
 * lane. Rows count from a match's end, and a diagonal's state has a bit for each that is still to
 * be aligned, as in kernel_pieces.c.
 */
#include "simd/vector.h"

typedef uint32_t lanes __attribute__((vector_size(VEC_BYTES)));

enum { CENTRE = AM_MAX_LANE_EDITS + 1 };

VEC_INLINE lanes load(const uint32_t *from)
{
    lanes loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

VEC_INLINE void store(uint32_t *to, lanes stored)
{
    memcpy(to, &stored, sizeof stored);
}

VEC_INLINE lanes reversed(lanes bits)
{
    bits = bits << 16 | bits >> 16;
    bits = (bits & 0x00FF00FF) << 8 | (bits >> 8 & 0x00FF00FF);
    bits = (bits & 0x0F0F0F0F) << 4 | (bits >> 4 & 0x0F0F0F0F);
    bits = (bits & 0x33333333) << 2 | (bits >> 2 & 0x33333333);
    return (bits & 0x55555555) << 1 | (bits >> 1 & 0x55555555);
}

VEC_INLINE void find_mismatches(am_lane_traces *task, size_t first, lanes *mismatches)
{
    lanes a = reversed(load(task->rows_of[0] + first)),
          c = reversed(load(task->rows_of[1] + first)),
          t = reversed(load(task->rows_of[2] + first)),
          g = reversed(load(task->rows_of[3] + first));
    for (int diagonal = -(int)task->edits; diagonal <= (int)task->edits; diagonal++) {
        lanes low = diagonal < 0 ? load(task->low + first) << -diagonal
                                 : load(task->low + first) >> diagonal;
        lanes high = diagonal < 0 ? load(task->high + first) << -diagonal
                                  : load(task->high + first) >> diagonal;
        mismatches[diagonal] = ~a ^ (high & (a ^ t)) ^ (low & (a ^ c ^ (high & (a ^ c ^ t ^ g))));
    }
    store(task->mismatches + first, mismatches[0] & load(task->rows + first));
}

static void trace_vector(am_lane_traces *task, size_t first)
{
    lanes all[2 * CENTRE + 1], *mismatches = all + CENTRE, unreached = ~(lanes){0};
    find_mismatches(task, first, mismatches);
    store(task->left[0][CENTRE] + first, mismatches[0] | (0 - mismatches[0]));
    for (int cost = 1; cost <= (int)task->edits; cost++) {
        uint32_t(*from)[AM_TRACE_LANES] = task->left[cost - 1] + CENTRE;
        store(from[-cost] + first, unreached);
        store(from[cost] + first, unreached);
        lanes below = unreached, same = unreached, through = {0};
        for (int diagonal = -cost; diagonal <= cost; diagonal++) {
            lanes above = diagonal < cost ? load(from[diagonal + 1] + first) : unreached;
            lanes ahead =
                (diagonal < cost ? (same & above) << 1 & below : below) & mismatches[diagonal];
            store(task->left[cost][CENTRE + diagonal] + first, ahead | (0 - ahead));
            through = through + through - (lanes)((ahead & load(task->rows + first)) == 0);
            below = same;
            same = above;
        }
        store(task->through[cost] + first, through);
    }
}

void VEC_NAME(am_trace_lanes)(am_lane_traces *task)
{
    for (size_t first = 0; first < task->count; first += VEC_BYTES / 4)
        trace_vector(task, first);
}
