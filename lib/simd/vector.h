/*
 * The vector layer. The build defines one VEC_IS_ macro, and that instruction set's header
 * supplies:
 *
 *   vec, VEC_BYTES    a type on which &, |, ^ and ~ work, and its size
 *   VEC_CHUNK         bytes that vec_zip_low() and vec_zip_high() interleave among
 *   VEC_TILE          columns of DP state that fit in registers
 *   VEC_LOGIC         defines a function of three vectors a, b and c from an expression
 *   vec_load_chunks, vec_gather32, vec_any, vec_nonzero8, vec_signs8, vec_signs32
 *   vec_table8, vec_lookup8, vec_table32, vec_lookup32    tables of 32, by an index's low 5 bits
 *   vec_lookup8_half  optionally, with VEC_HAS_HALF_LOOKUP: faster where both halves are the same
 */
#ifndef AM_SIMD_VECTOR_H
#define AM_SIMD_VECTOR_H

#include "simd/kernels.h"

#include <string.h>

#define VEC_INLINE static inline __attribute__((always_inline))
#define AM_UNROLL _Pragma("GCC unroll 16")
/* That is a wish, and a loop that stays rolled is no fault. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#endif

#define VEC_PLAIN_LOGIC(name, expression)                                                          \
    VEC_INLINE vec name(vec a, vec b, vec c)                                                       \
    {                                                                                              \
        return expression;                                                                         \
    }

#if defined(VEC_IS_AVX512)
#include "simd/vector_avx512.h"
#elif defined(VEC_IS_AVX2)
#include "simd/vector_avx2.h"
#elif defined(VEC_IS_NEON)
#include "simd/vector_neon.h"
#else
#include "simd/vector_scalar.h"
#endif

#ifndef VEC_HAS_HALF_LOOKUP
VEC_INLINE vec vec_lookup8_half(vec_table8 table, vec indexes)
{
    return vec_lookup8(table, indexes);
}
#endif

enum { VEC_WORDS = VEC_BYTES / 8, VEC_LANES = VEC_BYTES * 8 };

/* clang-format off */
VEC_LOGIC(vec_or3, a | b | c)
VEC_LOGIC(vec_and3, a & b & c)
VEC_LOGIC(vec_xor3, a ^ b ^ c)
VEC_LOGIC(vec_majority, (a & b) | (c & (a ^ b)))
VEC_LOGIC(vec_select, c ^ (a & (b ^ c)))
VEC_LOGIC(vec_or_and, a | (b & c))
VEC_LOGIC(vec_or_andnot, a | (b & ~c))
VEC_LOGIC(vec_or_nor, a | ~(b | c))
VEC_LOGIC(vec_or_xor, a | (b ^ c))
VEC_LOGIC(vec_and_xor, a & (b ^ c))
VEC_LOGIC(vec_either_unless, (a | b) & ~c)
/* clang-format on */

VEC_INLINE vec vec_zero(void)
{
    return vec_repeat8(0);
}

VEC_INLINE vec vec_ones(void)
{
    return vec_repeat8(0xFF);
}

/* Into the second-level cache. */
VEC_INLINE void prefetch_lines(am_ahead *ahead, size_t count)
{
    if (ahead->lines < count)
        return;
    AM_UNROLL
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(ahead->next + i * AM_CACHE_LINE, 0, 2);
    ahead->next += count * AM_CACHE_LINE;
    ahead->lines -= count;
}

/* Each kernel's name gets the instruction set's, so that all of them can be linked together. */
#define DECLARE_KERNEL(name) am_##name##_kernel VEC_NAME(am_##name);
AM_KERNELS(DECLARE_KERNEL)

#endif
