/* A DP cell and a counter with a lane in each bit, for the kernels that work on planes. */
#ifndef AM_SIMD_CELL_H
#define AM_SIMD_CELL_H

#include "simd/vector.h"

/*
 * The DP cell of Myers (1999), with a lane in each bit, so no addition is needed to carry it down
 * the column. Vertical differences are kept as "not +1" and "-1", horizontal ones as "+1" and "-1":
 * in that form the cell takes 5 ternary instructions or 8 binary ones. Returns the lanes where the
 * cell equals the one before it on its diagonal.
 */
VEC_INLINE vec advance_cell(vec match, vec *not_up, vec *down, vec *plus, vec *minus)
{
    vec level = vec_or3(match, *down, *minus);
    vec next_plus = vec_or_andnot(*down, *not_up, level);
    vec next_minus = level & ~*not_up;
    *down = *plus & level;
    *not_up = vec_either_unless(*plus, level, *minus);
    *plus = next_plus;
    *minus = next_minus;
    return level;
}

/* counter[b] has bit b of every lane's number. */
VEC_INLINE void set_counter(vec *counter, unsigned bits, size_t value)
{
    for (unsigned bit = 0; bit < bits; bit++)
        counter[bit] = value >> bit & 1 ? vec_ones() : vec_zero();
}

/* Adds two bits to `sum` and returns the carry. */
VEC_INLINE vec add_two(vec *sum, vec a, vec b)
{
    vec carry = vec_majority(a, b, *sum);
    *sum = vec_xor3(a, b, *sum);
    return carry;
}

/* Adds to the low 3 bits of a count and returns the carry (Harley and Seal's adder tree). */
VEC_INLINE vec add_eight(vec count[3], const vec bits[8])
{
    vec fours[2];
    AM_UNROLL
    for (size_t half = 0; half < 2; half++, bits += 4) {
        vec first = add_two(&count[0], bits[0], bits[1]);
        vec second = add_two(&count[0], bits[2], bits[3]);
        fours[half] = add_two(&count[1], first, second);
    }
    return add_two(&count[2], fours[0], fours[1]);
}

#endif
