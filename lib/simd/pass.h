/* What the kernels that pass over sliced text share. */
#ifndef AM_SIMD_PASS_H
#define AM_SIMD_PASS_H

#include "base/numbers.h"
#include "simd/vector.h"

/* Marks the hits of `count` columns from `column` on, a run in a lane at a time. False once the
 * budget is spent. */
static __attribute__((noinline)) bool mark_hits(const am_pass *pass, const uint64_t *hits,
                                                size_t column, size_t count)
{
    for (size_t word = 0; word < VEC_WORDS; word++) {
        uint64_t lanes = 0;
        for (size_t c = 0; c < count; c++)
            lanes |= hits[c * VEC_WORDS + word];
        for (; lanes; lanes &= lanes - 1) {
            unsigned bit = (unsigned)__builtin_ctzll(lanes), columns = 0;
            for (size_t c = 0; c < count; c++)
                columns |= (unsigned)(hits[c * VEC_WORDS + word] >> bit & 1) << c;
            int64_t at = (int64_t)((word * 64 + bit) * pass->sliced->lane_length + column);
            while (columns) {
                unsigned past_run = columns + (columns & -columns);
                if (!am_candidates_add(pass->candidates, at + __builtin_ctz(columns) + pass->first,
                                       at + __builtin_ctz(past_run) - 1 + pass->last))
                    return false;
                columns &= past_run;
            }
        }
    }
    return true;
}

VEC_INLINE bool report(const am_pass *pass, vec *hits, size_t column, size_t count)
{
    for (size_t i = 0; i < pass->guard_count; i++) {
        const uint8_t *guard = pass->sliced->planes + pass->guards[i] + column * VEC_BYTES;
        AM_UNROLL
        for (size_t c = 0; c < count; c++)
            hits[c] &= vec_load(guard + c * VEC_BYTES);
    }
    vec any = hits[0];
    AM_UNROLL
    for (size_t c = 1; c < count; c++)
        any |= hits[c];
    if (am_is_cancelled(pass->cancelled))
        return false;
    if (__builtin_expect(!vec_any(any), 1))
        return true;
    uint64_t words[VEC_TILE * VEC_WORDS];
    AM_UNROLL
    for (size_t c = 0; c < count; c++)
        vec_store(words + c * VEC_WORDS, hits[c]);
    return mark_hits(pass, words, column, count);
}

#endif
