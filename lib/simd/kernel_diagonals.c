/*
 * The bit vectors of Crochemore, Iliopoulos and Pissis (2010), for a diagonal in each byte lane. A
 * diagonal's last l mismatches lie in a ring, so shifting takes one step whatever l is, and their
 * count follows from the bit that enters and the bit that leaves.
 */
#include "simd/vector.h"

#include "base/numbers.h"

/* A count is clamped to this range around k before each chunk, so that it fits a signed byte. */
enum { CLAMP = 128 - AM_DIAGONAL_CHUNK };

VEC_INLINE vec advance_chunk(const am_diagonals *task, bool by_table, size_t first, size_t stop,
                             vec *excess)
{
    const uint8_t *symbols = task->symbols, *codes = task->codes;
    const uint8_t(*tables)[32] = task->mismatches;
    vec *ring = task->ring, *ring_end = ring + task->window, *oldest = ring + first % task->window;
    vec ever = vec_zero(), count = *excess;
    for (size_t row = first; row < stop; row++) {
        vec letters = vec_load(codes + row);
        vec entering = by_table ? vec_lookup8(vec_make_table8(tables[symbols[row]]), letters)
                                : vec_nonzero8(letters ^ vec_repeat8(symbols[row]));
        /* Counts are biased by 128 and stay within a byte, so no carry crosses to the next lane. */
        count = (vec)((vec64)count + (vec64)entering - (vec64)*oldest);
        ever |= ~count;
        *oldest = entering;
        oldest = oldest + 1 == ring_end ? ring : oldest + 1;
    }
    *excess = count;
    return ever;
}

void VEC_NAME(am_count_diagonals)(const am_diagonals *task, uint64_t *hits)
{
    /* Before the first row, every bit is a mismatch. */
    int32_t excess[VEC_BYTES];
    for (size_t lane = 0; lane < VEC_BYTES; lane++)
        excess[lane] = (int32_t)(task->window - task->k - 1);
    for (size_t i = 0; i < task->window; i++)
        ((vec *)task->ring)[i] = vec_repeat8(1);
    for (size_t first = 0; first < task->rows; first += AM_DIAGONAL_CHUNK, hits++) {
        uint8_t before[VEC_BYTES], after[VEC_BYTES];
        for (size_t lane = 0; lane < VEC_BYTES; lane++)
            before[lane] = (uint8_t)(128 + (excess[lane] < -CLAMP   ? -CLAMP
                                            : excess[lane] >= CLAMP ? CLAMP - 1
                                                                    : excess[lane]));
        vec count = vec_load(before);
        size_t stop = am_min(first + AM_DIAGONAL_CHUNK, task->rows);
        vec ever = task->mismatches ? advance_chunk(task, true, first, stop, &count)
                                    : advance_chunk(task, false, first, stop, &count);
        vec_store(after, count);
        for (size_t lane = 0; lane < VEC_BYTES; lane++)
            excess[lane] += after[lane] - before[lane];
        *hits = 0;
        if (!vec_any(ever & vec_repeat8(0x80)))
            continue;
        vec_store(after, ever);
        for (size_t lane = 0; lane < VEC_BYTES; lane++)
            *hits |= (uint64_t)(after[lane] >> 7) << lane;
    }
}
