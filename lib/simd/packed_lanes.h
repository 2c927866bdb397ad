/*
 * For kernels that have a place of packed DNA in each lane. The next 32 letters of every place are
 * loaded as a word, and a transposition of those words gives planes as in kernels.h.
 *
 * Define COUNTER_BITS before including this.
 */
#ifndef AM_SIMD_PACKED_LANES_H
#define AM_SIMD_PACKED_LANES_H

#include "base/numbers.h"
#include "simd/cell.h"

typedef struct {
    const uint8_t *text;
    const uint64_t *starts;
    size_t count, length;
} am_packed_lanes;

/* Word w of words[r] belongs to lane 64 w + r. */
static inline void gather(const am_packed_lanes *lanes, size_t column,
                          uint64_t words[64][VEC_WORDS])
{
    const uint8_t *text = lanes->text + column / 4;
    const uint64_t *starts = lanes->starts;
    size_t count = lanes->count, length = lanes->length;
    if (count < VEC_LANES)
        memset(words, 0, 64 * sizeof *words);
    for (size_t word = 0; 64 * word < count; word++, starts += 64)
        for (size_t row = 0, rows = am_min(count - 64 * word, 64); row < rows; row++) {
            const uint8_t *at = text + starts[row] / 4;
            if (column == 0)
                am_prefetch_band(text, starts[row + AM_BAND_LOOKAHEAD], length);
            unsigned shift = starts[row] % 4 * 2;
            words[row][word] = am_load64(at) >> shift | am_load64(at + 1) << (8 - shift);
        }
}

/* Three of the six rounds that transpose 64 words of 64 bits: those for `unit`, 2 `unit` and
 * 4 `unit` bits, on 8 words that lie `unit` apart. */
VEC_INLINE void transpose_eight(vec *words, int unit, const uint64_t masks[3])
{
    vec v[8];
    AM_UNROLL
    for (size_t i = 0; i < 8; i++)
        v[i] = words[i * (size_t)unit];
    AM_UNROLL
    for (size_t round = 0; round < 3; round++) {
        uint64_t repeated[VEC_WORDS];
        for (size_t i = 0; i < VEC_WORDS; i++)
            repeated[i] = masks[round];
        vec mask = vec_load(repeated);
        size_t apart = (size_t)1 << round;
        AM_UNROLL
        for (size_t i = 0; i < 8; i++) {
            if (i & apart)
                continue;
            vec swapped = vec_and_xor(mask, vec_right64(v[i], unit << round), v[i + apart]);
            v[i + apart] ^= swapped;
            v[i] ^= vec_left64(swapped, unit << round);
        }
    }
    AM_UNROLL
    for (size_t i = 0; i < 8; i++)
        words[i * (size_t)unit] = v[i];
}

/* Writes AM_BAND_CHUNK columns from `column` on, in the plane of each base. */
static inline void load_planes(const am_packed_lanes *lanes, size_t column, vec *planes,
                               size_t stride)
{
    static const uint64_t masks[] = {0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F,
                                     0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};
    union {
        uint64_t words[64][VEC_WORDS];
        vec bits[64];
    } square;
    gather(lanes, column, square.words);
    for (size_t i = 0; i < 8; i++)
        transpose_eight(square.bits + i, 8, masks + 3);
    for (size_t i = 0; i < 8; i++)
        transpose_eight(square.bits + 8 * i, 1, masks);
    for (size_t i = 0; i < AM_BAND_CHUNK; i++) {
        vec low = square.bits[2 * i], high = square.bits[2 * i + 1], *out = planes + column + i;
        out[0] = ~(low | high);
        out[stride] = low & ~high;
        out[2 * stride] = high & ~low;
        out[3 * stride] = low & high;
    }
}

/* A cell's value less k + 1, in two's complement. */
typedef struct {
    vec bits[COUNTER_BITS], negative;
} counter;

/* Adds 1 in the lanes of `flips`, or subtracts it in those that are in `minus` too. */
VEC_INLINE void count(counter *value, unsigned bits, vec flips, vec minus)
{
    AM_UNROLL
    for (unsigned bit = 0; bit < bits; bit++) {
        vec old = value->bits[bit];
        value->bits[bit] = old ^ flips;
        flips = vec_and_xor(flips, old, minus);
    }
    value->negative ^= flips;
}

/* Of a band's row, from its first diagonal's value and the differences of the others. */
VEC_INLINE vec lanes_within_k(counter value, unsigned bits, const vec *plus, const vec *minus,
                              size_t band)
{
    vec within = value.negative;
    for (size_t diagonal = 1; diagonal < band; diagonal++) {
        count(&value, bits, plus[diagonal] | minus[diagonal], minus[diagonal]);
        within |= value.negative;
    }
    return within;
}

static inline size_t count_lanes(vec lanes)
{
    uint64_t words[VEC_WORDS];
    vec_store(words, lanes);
    size_t count = 0;
    for (size_t word = 0; word < VEC_WORDS; word++)
        count += (size_t)__builtin_popcountll(words[word]);
    return count;
}

VEC_INLINE vec first_lanes(size_t count)
{
    uint64_t used[VEC_WORDS];
    for (size_t word = 0; word < VEC_WORDS; word++) {
        size_t lanes = am_sub_saturated(count, 64 * word);
        used[word] = lanes >= 64 ? UINT64_MAX : (UINT64_C(1) << lanes) - 1;
    }
    return vec_load(used);
}

#endif
