/*
 * Diagonal transitions from many seeds at once, with a seed in each 32-bit lane.
 *
 * A diagonal's row is kept as the mask of the letters that it has not reached. The furthest of
 * three rows is then their AND, a step is a shift, and a slide keeps the bits from the first
 * mismatch up.
 */
#include "simd/vector.h"

typedef int32_t numbers __attribute__((vector_size(VEC_BYTES)));
typedef float reals __attribute__((vector_size(VEC_BYTES)));

#define UNROLL _Pragma("GCC unroll 8")

enum { LANES = VEC_BYTES / 4, MOST = AM_MAX_FLANK_ERRORS, FAR = 1 << 24 };

VEC_INLINE void slide(vec32 *row, const vec32 *mismatches)
{
    vec32 stops = *row & *mismatches;
    *row = stops | -stops;
}

/* The letters before a mask's lowest bit, from the exponent of that bit as a float. */
VEC_INLINE void count_reached(const vec32 *row, numbers *reach)
{
    vec32 lowest = (vec32) __builtin_convertvector((numbers)(*row & -*row), reals);
    *reach = (numbers)(lowest >> 23 & 0xFF) - 127 + ((*row == 0) & FAR);
}

/* reach[e] gets the most letters that e errors can align, which is FAR past the flank. */
VEC_INLINE void find_reach(const am_flanks *task, size_t first, size_t side, int k, int drift,
                           numbers *reach)
{
    vec32 low, high, mismatches[2 * MOST + 1], rows[2 * MOST + 2];
    memcpy(&low, task->planes[2 * side] + first, sizeof low);
    memcpy(&high, task->planes[2 * side + 1] + first, sizeof high);
    UNROLL
    for (int diagonal = MOST - drift; diagonal <= MOST + drift + 1; diagonal++)
        rows[diagonal] = ~(vec32){0};
    UNROLL
    for (int diagonal = MOST - drift; diagonal <= MOST + drift; diagonal++)
        mismatches[diagonal] = (low ^ (uint32_t)(task->text[2 * side] >> diagonal)) |
                               (high ^ (uint32_t)(task->text[2 * side + 1] >> diagonal));
    slide(&rows[MOST], &mismatches[MOST]);
    count_reached(&rows[MOST], &reach[0]);
    UNROLL
    for (int errors = 1; errors <= k; errors++) {
        int radius = errors < drift ? errors : drift;
        vec32 below = ~(vec32){0}, furthest = below;
        UNROLL
        for (int diagonal = MOST - radius; diagonal <= MOST + radius; diagonal++) {
            vec32 same = rows[diagonal];
            rows[diagonal] = (same & rows[diagonal + 1]) << 1 & below;
            slide(&rows[diagonal], &mismatches[diagonal]);
            furthest &= rows[diagonal];
            below = same;
        }
        count_reached(&furthest, &reach[errors]);
    }
}

VEC_INLINE uint64_t screen(const am_flanks *task, size_t first, size_t count, int k, int drift)
{
    uint64_t passed = 0;
    for (size_t done = 0; done < count; done += LANES) {
        numbers ahead[MOST + 1], behind[MOST + 1], suffices = {0};
        find_reach(task, first + done, 0, k, drift, ahead);
        find_reach(task, first + done, 1, k, drift, behind);
        for (int errors = 0; errors <= k; errors++)
            suffices |= ahead[errors] + behind[k - errors] >= (int32_t)task->needed;
        passed |= (uint64_t)vec_signs32(vec_load(&suffices)) << done;
    }
    return count < 64 ? passed & ((UINT64_C(1) << count) - 1) : passed;
}

/* With a few edits, a whole wavefront fits the registers. */
uint64_t VEC_NAME(am_screen_flanks)(const am_flanks *task, size_t first, size_t count)
{
    switch (task->drift) {
    case 0:
        return screen(task, first, count, (int)task->k, 0);
    case 2:
        return screen(task, first, count, 2, 2);
    case 3:
        return screen(task, first, count, 3, 3);
    default:
        return screen(task, first, count, (int)task->k, (int)task->k);
    }
}
