/*
 * One pattern against as many places of packed DNA as a vector has bits, with a place in each lane.
 *
 * Each lane fills a band of its DP table, a row at a time. A bit-sliced counter follows the band's
 * first diagonal, and adding up a row's differences from there tells which lanes are still within
 * k. Letters are loaded only while more than a few are.
 */
enum { COUNTER_BITS = 10 };

#include "simd/packed_lanes.h"

_Static_assert(AM_MAX_BAND_ROWS < 1 << COUNTER_BITS, "a distance fits the counter");

/* A cell outside the band counts as one more than its neighbour within, so it is never chosen.
 * Returns the lanes in which the first diagonal grows. */
VEC_INLINE vec advance_row(const vec *matches, vec *plus, vec *minus, size_t band)
{
    vec not_up = vec_zero(), down = vec_zero(), grows = vec_zero();
    for (size_t diagonal = 0; diagonal < band; diagonal++) {
        vec above_plus = plus[diagonal + 1], above_minus = minus[diagonal + 1];
        vec level = advance_cell(matches[diagonal], &not_up, &down, &above_plus, &above_minus);
        grows = diagonal ? grows : ~level;
        plus[diagonal] = above_plus;
        minus[diagonal] = above_minus;
    }
    return grows;
}

bool VEC_NAME(am_check_bands)(const am_bands *task, uint64_t *passed)
{
    size_t band = 2 * (size_t)task->drift + 1, stride = am_band_columns(task->rows, task->drift);
    vec *planes = task->scratch, *plus = planes + 4 * stride, *minus = plus + band + 1,
        *any = minus + band + 1;
    for (size_t diagonal = 0; diagonal <= band; diagonal++) {
        plus[diagonal] = diagonal < band ? vec_zero() : vec_ones();
        minus[diagonal] = vec_zero();
        any[diagonal] = vec_ones();
    }
    unsigned bits = am_bits_for((uint64_t)am_max(task->rows, task->k) + 1);
    counter value = {.negative = vec_ones()};
    set_counter(value.bits, bits, 0 - ((size_t)task->k + 1));
    am_packed_lanes lanes = {task->text, task->starts, task->count, task->rows};
    vec alive = first_lanes(task->count);
    size_t row = 0, loaded = 0;
    do {
        load_planes(&lanes, loaded, planes, stride);
        for (loaded += AM_BAND_CHUNK; row < task->rows && row + band <= loaded; row++) {
            size_t base = task->bases[row];
            const vec *matches = base == AM_ANY_BASE ? any : planes + base * stride + row;
            count(&value, bits, advance_row(matches, plus, minus, band), vec_zero());
        }
        alive &= lanes_within_k(value, bits, plus, minus, band);
    } while (row < task->rows && count_lanes(alive) > task->few);
    vec_store(passed, alive);
    return row == task->rows;
}
