/*
 * Diagonal transitions for short patterns of packed DNA, with a pattern and its place in each
 * 64-bit lane. A diagonal's state has the two bits of each row that is still to be aligned. So the
 * furthest of several is their AND, an edit is a shift, and a slide keeps what follows the first
 * mismatch.
 */
#include "simd/vector.h"

#include "base/numbers.h"

enum { UNROLLED = 16 };

_Static_assert(2 * AM_MAX_PIECE_CHECK_K < UNROLLED, "a wave fits");

VEC_INLINE vec64 slide(vec64 left, vec64 mismatches)
{
    vec64 ahead = left & mismatches;
    return ahead | (0 - ahead);
}

VEC_INLINE void check_all(am_piece_checks *task, size_t drift, size_t k)
{
    vec64 mismatches[UNROLLED] = {0}, left[UNROLLED + 1] = {0};
    for (size_t first = 0; first < task->count; first += VEC_WORDS) {
        vec64 near = (vec64)vec_load(task->near + first), far = (vec64)vec_load(task->far + first);
        AM_UNROLL
        for (size_t diagonal = 0; diagonal <= 2 * drift; diagonal++) {
            vec64 letters = diagonal ? near >> 2 * diagonal | far << (64 - 2 * diagonal) : near;
            vec64 different = letters ^ (vec64)vec_load(task->bases + first);
            mismatches[diagonal] =
                (different | different >> 1) & (vec64)vec_load(task->care + first);
            left[diagonal] = mismatches[diagonal] | (0 - mismatches[diagonal]);
        }
        for (size_t edits = 0; edits < k; edits++) {
            vec64 below = ~(vec64){0};
            AM_UNROLL
            for (size_t diagonal = 0; diagonal <= 2 * drift; diagonal++) {
                vec64 same = left[diagonal],
                      above = diagonal < 2 * drift ? left[diagonal + 1] : same;
                left[diagonal] = slide((same & above) << 2 & below, mismatches[diagonal]);
                below = same;
            }
        }
        vec64 least = left[0];
        AM_UNROLL
        for (size_t diagonal = 1; diagonal <= 2 * drift; diagonal++)
            least &= left[diagonal];
        memcpy(task->near + first, &least, sizeof least);
    }
}

/* With the drift a constant, a wavefront stays in registers. */
void VEC_NAME(am_check_pieces)(am_piece_checks *task)
{
    switch (task->drift) {
    case 1:
        check_all(task, 1, task->k);
        break;
    case 2:
        check_all(task, 2, task->k);
        break;
    case 3:
        check_all(task, 3, task->k);
        break;
    case 4:
        check_all(task, 4, task->k);
        break;
    default:
        check_all(task, task->drift, task->k);
    }
}
