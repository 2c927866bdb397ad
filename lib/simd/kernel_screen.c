/*
 * Myers's bit-parallel algorithm in 32-bit lanes, on text that is not sliced. A lane holds one
 * column of a DP table of up to 32 rows, with the last row in its top bit.
 *
 * am_measure() has one pattern at 16 places: each lane gathers letters from a stretch of its own.
 * am_screen_patterns() has 16 patterns on one text: all lanes get the same letter. It tells only
 * whether the distance was ever within k, and leaves the ends to the verifier.
 */
#include "simd/vector.h"

#include "base/numbers.h"

enum { PER_VECTOR = VEC_BYTES / 4 };

/* The bits below a lane's first row match everything, so they stay at distance 0. */
typedef struct {
    vec up, down;
    vec excess; /* the last row's value less k + 1 */
    vec ever;   /* its sign: the value has been within k */
} lanes;

VEC_INLINE void advance(lanes *state, vec matches)
{
    vec match = matches | state->down, up = state->up;
    vec level = vec_or_xor(match, (vec)((vec32)(matches & up) + (vec32)up), up);
    vec32 plus = (vec32)vec_or_nor(state->down, level, up), minus = (vec32)(level & up);
    state->excess = (vec)((vec32)state->excess + (plus >> 31) - (minus >> 31));
    state->ever |= state->excess;
    state->up = vec_or_nor((vec)(minus + minus), level, (vec)(plus + plus));
    state->down = level & (vec)(plus + plus);
}

uint32_t VEC_NAME(am_measure)(const am_lane_pattern *pattern, const uint8_t *text,
                              const int32_t starts[AM_WORD_LANES], size_t count, size_t length,
                              int32_t excess[AM_MEASURED_ENDS][AM_WORD_LANES])
{
    vec_table32 table = vec_make_table32(pattern->matches);
    uint32_t foreign = 0;
    for (size_t first = 0; first < count; first += PER_VECTOR) {
        lanes state = {vec_repeat32(UINT32_MAX << (32 - pattern->rows)), vec_zero(),
                       vec_repeat32(pattern->rows - pattern->k - 1), vec_zero()};
        vec high_bits = vec_zero();
        for (size_t at = 0; at < length; at += 4) {
            vec letters = vec_gather32(text + at, starts + first);
            high_bits = vec_or_xor(high_bits, letters, vec_repeat8('@'));
            AM_UNROLL
            for (size_t i = 0; i < 4; i++, letters = (vec)((vec32)letters >> 8)) {
                advance(&state, vec_lookup32(table, letters));
                vec_store(excess[(length - 1 - at - i) % AM_MEASURED_ENDS] + first, state.excess);
            }
        }
        high_bits &= vec_repeat8(0xC0);
        foreign |= vec_signs32(high_bits | (vec)(0 - (vec32)high_bits)) << first;
    }
    return ~foreign;
}

void VEC_NAME(am_screen_patterns)(const am_lane_patterns *patterns, const uint8_t *text,
                                  size_t length, uint16_t *hits)
{
    enum { VECTORS = AM_WORD_LANES / PER_VECTOR };
    lanes states[VECTORS];
    for (size_t v = 0; v < VECTORS; v++)
        states[v] = (lanes){vec_load(patterns->rows + v * PER_VECTOR), vec_zero(),
                            vec_load(patterns->excess + v * PER_VECTOR), vec_zero()};
    for (size_t first = 0; first < length; first += AM_LANE_CHUNK) {
        for (size_t at = first; at < am_min(first + AM_LANE_CHUNK, length); at++) {
            AM_UNROLL
            for (size_t v = 0; v < VECTORS; v++)
                advance(&states[v], vec_load(patterns->matches[text[at] % 32] + v * PER_VECTOR));
        }
        uint32_t passed = 0;
        AM_UNROLL
        for (size_t v = 0; v < VECTORS; v++) {
            passed |= vec_signs32(states[v].ever) << v * PER_VECTOR;
            states[v].ever = vec_zero();
        }
        *hits++ = (uint16_t)passed;
    }
}
