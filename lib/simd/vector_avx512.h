/* AVX-512 with VBMI: Ice Lake, Zen 4 and later. See vector.h. */
#include "config.h"

#if AM_EMULATES_AVX512
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#else
#include <immintrin.h>
#endif

typedef __m512i vec;
enum { VEC_BYTES = 64, VEC_CHUNK = 16, VEC_TILE = 8, VEC_ISA = AM_ISA_AVX512 };
#define VEC_NAME(name) name##_avx512
#include "simd/vector_arithmetic.h"

/* The expression, applied to these three constants, is its own truth table. */
#define VEC_LOGIC(name, expression)                                                                \
    VEC_INLINE vec name(vec first, vec second, vec third)                                          \
    {                                                                                              \
        enum { a = 0xF0, b = 0xCC, c = 0xAA };                                                     \
        return _mm512_ternarylogic_epi64(first, second, third, (expression)&0xFF);                 \
    }

VEC_INLINE vec vec_load_chunks(const uint8_t *from, size_t stride)
{
    vec v = _mm512_castsi128_si512(_mm_loadu_si128((const void *)from));
    v = _mm512_inserti32x4(v, _mm_loadu_si128((const void *)(from + stride)), 1);
    v = _mm512_inserti32x4(v, _mm_loadu_si128((const void *)(from + 2 * stride)), 2);
    return _mm512_inserti32x4(v, _mm_loadu_si128((const void *)(from + 3 * stride)), 3);
}

VEC_INLINE vec vec_nonzero8(vec v)
{
    return _mm512_min_epu8(v, vec_repeat8(1));
}

VEC_INLINE bool vec_any(vec v)
{
    return _mm512_test_epi64_mask(v, v) != 0;
}

VEC_INLINE vec vec_zip_low(vec a, vec b)
{
    return _mm512_unpacklo_epi8(a, b);
}

VEC_INLINE vec vec_zip_high(vec a, vec b)
{
    return _mm512_unpackhi_epi8(a, b);
}

VEC_INLINE uint64_t vec_signs8(vec v)
{
    return _mm512_movepi8_mask(v);
}

VEC_INLINE uint32_t vec_signs32(vec v)
{
    return _mm512_cmpgt_epi32_mask(_mm512_setzero_si512(), v);
}

VEC_INLINE vec vec_gather32(const uint8_t *base, const int32_t *offsets)
{
#if AM_EMULATES_AVX512 /* SIMDe 0.7 has no gather of this width */
    __m256i halves[2];
    for (size_t i = 0; i < 2; i++)
        halves[i] = _mm256_i32gather_epi32((const void *)base,
                                           _mm256_loadu_si256((const void *)(offsets + 8 * i)), 1);
    return vec_load(halves);
#else
    return _mm512_i32gather_epi32(vec_load(offsets), base, 1);
#endif
}

typedef vec vec_table8;

VEC_INLINE vec_table8 vec_make_table8(const uint8_t values[32])
{
    return _mm512_broadcast_i64x4(_mm256_loadu_si256((const void *)values));
}

VEC_INLINE vec vec_lookup8(vec_table8 table, vec indexes)
{
    return _mm512_permutexvar_epi8(indexes, table);
}

typedef struct {
    vec low, high;
} vec_table32;

VEC_INLINE vec_table32 vec_make_table32(const uint32_t values[32])
{
    return (vec_table32){vec_load(values), vec_load(values + 16)};
}

VEC_INLINE vec vec_lookup32(vec_table32 table, vec indexes)
{
    return _mm512_permutex2var_epi32(table.low, indexes, table.high);
}
