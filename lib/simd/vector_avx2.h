/* AVX2. See vector.h. */
#include <immintrin.h>

typedef __m256i vec;
enum { VEC_BYTES = 32, VEC_CHUNK = 16, VEC_TILE = 4, VEC_ISA = AM_ISA_AVX2 };
#define VEC_NAME(name) name##_avx2
#define VEC_LOGIC VEC_PLAIN_LOGIC
#include "simd/vector_arithmetic.h"

VEC_INLINE vec vec_load_chunks(const uint8_t *from, size_t stride)
{
    return _mm256_loadu2_m128i((const void *)(from + stride), (const void *)from);
}

VEC_INLINE vec vec_nonzero8(vec v)
{
    return _mm256_min_epu8(v, vec_repeat8(1));
}

VEC_INLINE bool vec_any(vec v)
{
    return !_mm256_testz_si256(v, v);
}

VEC_INLINE vec vec_zip_low(vec a, vec b)
{
    return _mm256_unpacklo_epi8(a, b);
}

VEC_INLINE vec vec_zip_high(vec a, vec b)
{
    return _mm256_unpackhi_epi8(a, b);
}

VEC_INLINE uint64_t vec_signs8(vec v)
{
    return (uint32_t)_mm256_movemask_epi8(v);
}

VEC_INLINE uint32_t vec_signs32(vec v)
{
    return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(v));
}

VEC_INLINE vec vec_gather32(const uint8_t *base, const int32_t *offsets)
{
    return _mm256_i32gather_epi32((const void *)base, vec_load(offsets), 1);
}

typedef struct {
    vec low, high;
} vec_table8;

VEC_INLINE vec_table8 vec_make_table8(const uint8_t values[32])
{
    return (vec_table8){vec_load_chunks(values, 0), vec_load_chunks(values + 16, 0)};
}

VEC_INLINE vec vec_lookup8(vec_table8 table, vec indexes)
{
    vec low_bits = indexes & vec_repeat8(0x0F);
    return _mm256_blendv_epi8(_mm256_shuffle_epi8(table.low, low_bits),
                              _mm256_shuffle_epi8(table.high, low_bits), vec_left64(indexes, 3));
}

#define VEC_HAS_HALF_LOOKUP
VEC_INLINE vec vec_lookup8_half(vec_table8 table, vec indexes)
{
    return _mm256_shuffle_epi8(table.low, indexes & vec_repeat8(0x0F));
}

typedef struct {
    __m256 quarter[4];
} vec_table32;

VEC_INLINE vec_table32 vec_make_table32(const uint32_t values[32])
{
    vec_table32 table;
    memcpy(&table, values, sizeof table);
    return table;
}

VEC_INLINE vec vec_lookup32(vec_table32 table, vec indexes)
{
    __m256 bit3 = _mm256_castsi256_ps(_mm256_slli_epi32(indexes, 28));
    __m256 bit4 = _mm256_castsi256_ps(_mm256_slli_epi32(indexes, 27));
    __m256 low = _mm256_blendv_ps(_mm256_permutevar8x32_ps(table.quarter[0], indexes),
                                  _mm256_permutevar8x32_ps(table.quarter[1], indexes), bit3);
    __m256 high = _mm256_blendv_ps(_mm256_permutevar8x32_ps(table.quarter[2], indexes),
                                   _mm256_permutevar8x32_ps(table.quarter[3], indexes), bit3);
    return _mm256_castps_si256(_mm256_blendv_ps(low, high, bit4));
}
