/*
 * Diagonal transitions for short patterns of packed DNA, with a pattern and its place in each
 * 64-bit lane. A diagonal's state has the two bits of each row that is still to be aligned. So the
 * furthest of several is their AND, an edit is a shift, and a slide keeps what follows the first
 * mismatch.
 */
#include "simd/vector.h"

#include "base/numbers.h"

typedef uint64_t lanes __attribute__((vector_size(VEC_BYTES)));

enum { UNROLLED = 16 };

_Static_assert(2 * AM_MAX_PIECE_CHECK_K < UNROLLED, "a wave fits");

VEC_INLINE lanes load(const uint64_t *from)
{
    lanes loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

VEC_INLINE lanes slide(lanes left, lanes mismatches)
{
    lanes ahead = left & mismatches;
    return ahead | (0 - ahead);
}

VEC_INLINE void check_all(am_piece_checks *task, size_t drift, size_t k)
{
    lanes mismatches[UNROLLED] = {0}, left[UNROLLED + 1] = {0};
    for (size_t first = 0; first < task->count; first += VEC_WORDS) {
        lanes near = load(task->near + first), far = load(task->far + first);
        AM_UNROLL
        for (size_t diagonal = 0; diagonal <= 2 * drift; diagonal++) {
            lanes letters = diagonal ? near >> 2 * diagonal | far << (64 - 2 * diagonal) : near;
            lanes different = letters ^ load(task->bases + first);
            mismatches[diagonal] = (different | different >> 1) & load(task->care + first);
            left[diagonal] = mismatches[diagonal] | (0 - mismatches[diagonal]);
        }
        for (size_t edits = 0; edits < k; edits++) {
            lanes below = ~(lanes){0};
            AM_UNROLL
            for (size_t diagonal = 0; diagonal <= 2 * drift; diagonal++) {
                lanes same = left[diagonal],
                      above = diagonal < 2 * drift ? left[diagonal + 1] : same;
                left[diagonal] = slide((same & above) << 2 & below, mismatches[diagonal]);
                below = same;
            }
        }
        lanes least = left[0];
        AM_UNROLL
        for (size_t diagonal = 1; diagonal <= 2 * drift; diagonal++)
            least &= left[diagonal];
        memcpy(task->near + first, &least, sizeof least);
    }
}

/* With the drift a constant, a wave stays in registers. */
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
