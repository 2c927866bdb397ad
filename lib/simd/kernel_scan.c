/*
 * The distance of a pattern's rows at every place in sliced text (see kernels.h).
 *
 * For edits, each lane has a DP table of its own, and one vector holds the same cell of all of
 * them. A cell is kept as its differences from its neighbours, which take two bits each. The table
 * is filled a tile of columns at a time from the top row down, and `state` carries each row's
 * vertical differences to the next tile. The horizontal differences that leave the last row are
 * summed in a counter, which tells where the distance is within k.
 *
 * For mismatches there is no table: the planes of the rows, each shifted by its row, are added up.
 *
 * Both counters are *bit-sliced*: counter[b] is a vector with bit b of every lane's number, and
 * arithmetic is done as in a circuit, a bit at a time for all lanes at once.
 */
#include "simd/cell.h"
#include "simd/pass.h"

/*
 * Adds each column's +1 or -1 to the counter, and sets `hits` where it is then negative.
 *
 * A step of either sign flips the lowest bit. It goes on to flip the next one if it carries: when
 * counting up from a 1, or down from a 0. So `flips` holds the lanes that are still carrying, and
 * what is left of it above the top bit flips the sign. All columns pass through one bit before the
 * next bit is loaded, which keeps the counter in memory and the tile in registers.
 */
VEC_INLINE void count_tile(vec *counter, unsigned bits, vec *sign, const vec plus[VEC_TILE],
                           const vec minus[VEC_TILE], bool backwards, vec hits[VEC_TILE])
{
    vec flips[VEC_TILE];
    AM_UNROLL
    for (size_t c = 0; c < VEC_TILE; c++)
        flips[c] = plus[c] | minus[c];
    for (unsigned bit = 0; bit < bits; bit++) {
        vec value = counter[bit];
        AM_UNROLL
        for (size_t c = 0; c < VEC_TILE; c++) {
            vec flipped = value ^ flips[c];
            flips[c] = vec_and_xor(flips[c], value, minus[c]);
            value = flipped;
        }
        counter[bit] = value;
    }
    AM_UNROLL
    for (size_t c = 0; c < VEC_TILE; c++)
        hits[backwards ? VEC_TILE - 1 - c : c] = *sign ^= flips[c];
}

VEC_INLINE void advance_tile(const uint8_t *matches, vec *state, bool backwards, vec plus[VEC_TILE],
                             vec minus[VEC_TILE])
{
    vec not_up = state[0], down = state[1];
    AM_UNROLL
    for (size_t c = 0; c < VEC_TILE; c++)
        advance_cell(vec_load(matches + (backwards ? VEC_TILE - 1 - c : c) * VEC_BYTES), &not_up,
                     &down, &plus[c], &minus[c]);
    state[0] = not_up;
    state[1] = down;
}

/* The first row's value is 1 unless its letter matches, so it never falls going down. */
VEC_INLINE void start_tile(const uint8_t *matches, vec *state, bool backwards, vec plus[VEC_TILE],
                           vec minus[VEC_TILE])
{
    vec before = state[0];
    AM_UNROLL
    for (size_t c = 0; c < VEC_TILE; c++) {
        vec match = vec_load(matches + (backwards ? VEC_TILE - 1 - c : c) * VEC_BYTES);
        plus[c] = before & ~match;
        minus[c] = match & ~before;
        before = match;
    }
    state[0] = before;
}

VEC_INLINE void scan_edit(const am_pass *pass, bool backwards)
{
    size_t rows = pass->row_count, k = pass->k;
    const size_t *offsets = pass->rows;
    vec *state = pass->state;
    for (size_t i = 0; i < 2 * rows; i++)
        state[i] = vec_zero();
    /* The last row's value less k + 1, in two's complement: negative is a hit. */
    unsigned bits = am_bits_for(am_max(k + 1, rows - k));
    vec counter[AM_COUNTER_BITS], sign = vec_zero();
    set_counter(counter, bits, rows - k - 1);
    am_ahead fetch = *pass->sliced->ahead;

    size_t columns = am_round_up(pass->sliced->lane_length + rows + k - 1, VEC_TILE);
    for (size_t done = 0; done < columns; done += VEC_TILE) {
        size_t column = backwards ? columns - VEC_TILE - done : done;
        const uint8_t *tile = pass->sliced->planes + column * VEC_BYTES;
        vec plus[VEC_TILE], minus[VEC_TILE];
        start_tile(tile + offsets[0], state, backwards, plus, minus);
        /* With two rows in a turn, the compiler has few values to move between registers. */
        size_t row = 1;
        for (; row + 2 <= rows; row += 2) {
            advance_tile(tile + offsets[row], state + 2 * row, backwards, plus, minus);
            advance_tile(tile + offsets[row + 1], state + 2 * row + 2, backwards, plus, minus);
            prefetch_lines(&fetch, VEC_BYTES < 64 ? 2 : 4);
        }
        if (row < rows)
            advance_tile(tile + offsets[row], state + 2 * row, backwards, plus, minus);
        prefetch_lines(&fetch, VEC_BYTES < 64 ? 2 : 4);

        vec hits[VEC_TILE];
        count_tile(counter, bits, &sign, plus, minus, backwards, hits);
        if (!report(pass, hits, column, VEC_TILE))
            break;
    }
    *pass->sliced->ahead = fetch;
}

void VEC_NAME(am_scan_edit)(const am_pass *pass)
{
    if (pass->backwards)
        scan_edit(pass, true);
    else
        scan_edit(pass, false);
}

VEC_INLINE vec add_rows(vec count[3], const uint8_t *column, const size_t *rows)
{
    vec matches[8];
    AM_UNROLL
    for (size_t i = 0; i < 8; i++)
        matches[i] = vec_load(column + rows[i]);
    return add_eight(count, matches);
}

void VEC_NAME(am_scan_hamming)(const am_pass *pass)
{
    enum { WIDTH = VEC_TILE / 2 };
    /* The count of matches starts so that it overflows on reaching the number needed. */
    size_t needed = pass->row_count - pass->k;
    unsigned bits = (unsigned)am_max(3, am_bits_for(needed));
    vec start[AM_COUNTER_BITS];
    set_counter(start, bits, ((size_t)1 << bits) - needed);
    am_ahead fetch = *pass->sliced->ahead;

    for (size_t column = 0; column < pass->sliced->lane_length; column += WIDTH) {
        const uint8_t *tile = pass->sliced->planes + column * VEC_BYTES;
        vec low[WIDTH][3], high[AM_COUNTER_BITS][WIDTH], hits[WIDTH], carry[WIDTH];
        AM_UNROLL
        for (size_t c = 0; c < WIDTH; c++) {
            hits[c] = vec_zero();
            AM_UNROLL
            for (size_t bit = 0; bit < 3; bit++)
                low[c][bit] = start[bit];
        }
        for (size_t row = 0; row < pass->row_count; row += 8) {
            AM_UNROLL
            for (size_t c = 0; c < WIDTH; c++)
                carry[c] = add_rows(low[c], tile + c * VEC_BYTES, pass->rows + row);
            for (unsigned bit = 3; bit < bits; bit++) {
                AM_UNROLL
                for (size_t c = 0; c < WIDTH; c++) {
                    vec value = row ? high[bit][c] : start[bit];
                    high[bit][c] = value ^ carry[c];
                    carry[c] &= value;
                }
            }
            AM_UNROLL
            for (size_t c = 0; c < WIDTH; c++)
                hits[c] |= carry[c];
            prefetch_lines(&fetch, VEC_BYTES < 64 ? 1 : 4);
        }
        if (!report(pass, hits, column, WIDTH))
            break;
    }
    *pass->sliced->ahead = fetch;
}
