/* Myers' bit-parallel algorithm on a batch of windows, one in each 32-bit lane. */
#include "simd/vector.h"

enum { WINDOWS_PER_VECTOR = VEC_BYTES / 4 };

uint32_t VEC_NAME(am_screen_windows)(const am_screen *screen, const uint8_t *text,
                                     const int32_t starts[AM_WINDOWS], size_t length)
{
    vec_table32 table = vec_make_table32(screen->matches);
    uint32_t passed = 0;
    for (size_t first = 0; first < AM_WINDOWS; first += WINDOWS_PER_VECTOR) {
        /* The bits below the first row match everything, so they stay at distance 0. */
        vec up = vec_repeat32(UINT32_MAX << (32 - screen->rows)), down = vec_zero();
        vec excess = vec_repeat32(screen->rows - screen->k - 1), ever = vec_zero();
        for (size_t at = 0; at < length; at += 4) {
            vec letters = vec_gather32(text + at, starts + first);
            AM_UNROLL
            for (int i = 0; i < 4; i++, letters = vec_right32(letters, 8)) {
                vec match = vec_lookup32(table, letters) | down;
                vec level = vec_or_xor(match, vec_add32(match & up, up), up);
                vec plus = vec_or_nor(down, level, up), minus = level & up;
                excess = vec_add32(excess, vec_right32(plus, 31));
                excess = vec_subtract32(excess, vec_right32(minus, 31));
                ever |= excess;
                plus = vec_add32(plus, plus);
                up = vec_or_nor(vec_add32(minus, minus), level, plus);
                down = level & plus;
            }
        }
        passed |= vec_signs32(ever) << first;
    }
    return passed;
}
