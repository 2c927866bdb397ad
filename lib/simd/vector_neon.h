/* NEON on AArch64. See vector.h. */
#include <arm_neon.h>

typedef uint8x16_t vec;
enum { VEC_BYTES = 16, VEC_CHUNK = 16, VEC_TILE = 8, VEC_ISA = AM_ISA_NEON };
#define VEC_NAME(name) name##_neon
#define VEC_LOGIC VEC_PLAIN_LOGIC
#include "simd/vector_arithmetic.h"

VEC_INLINE vec vec_load_chunks(const uint8_t *from, size_t stride)
{
    (void)stride;
    return vec_load(from);
}

VEC_INLINE vec vec_nonzero8(vec v)
{
    return vminq_u8(v, vec_repeat8(1));
}

VEC_INLINE bool vec_any(vec v)
{
    return vmaxvq_u32((uint32x4_t)v) != 0;
}

VEC_INLINE vec vec_zip_low(vec a, vec b)
{
    return vzip1q_u8(a, b);
}

VEC_INLINE vec vec_zip_high(vec a, vec b)
{
    return vzip2q_u8(a, b);
}

VEC_INLINE uint64_t vec_signs8(vec v)
{
    uint64_t halves[2];
    vec_store(halves, vec_right64(v, 7) & vec_repeat8(1));
    return halves[0] * 0x0102040810204080 >> 56 | halves[1] * 0x0102040810204080 >> 56 << 8;
}

VEC_INLINE uint32_t vec_signs32(vec v)
{
    return vaddvq_u32((uint32x4_t)v >> 31 << (uint32x4_t){0, 1, 2, 3});
}

VEC_INLINE vec vec_gather32(const uint8_t *base, const int32_t *offsets)
{
    uint32_t words[4];
    for (size_t i = 0; i < 4; i++)
        memcpy(&words[i], base + offsets[i], 4);
    return vec_load(words);
}

typedef uint8x16x2_t vec_table8;

VEC_INLINE vec_table8 vec_make_table8(const uint8_t values[32])
{
    return vld1q_u8_x2(values);
}

VEC_INLINE vec vec_lookup8(vec_table8 table, vec indexes)
{
    return vqtbl2q_u8(table, indexes & vec_repeat8(31));
}

typedef struct {
    uint8x16x4_t low, high;
} vec_table32;

VEC_INLINE vec_table32 vec_make_table32(const uint32_t values[32])
{
    return (vec_table32){vld1q_u8_x4((const uint8_t *)values),
                         vld1q_u8_x4((const uint8_t *)(values + 16))};
}

VEC_INLINE vec vec_lookup32(vec_table32 table, vec indexes)
{
    vec bytes = (vec)(((uint32x4_t)indexes & 31) * 0x04040404 + 0x03020100);
    return vqtbx4q_u8(vqtbl4q_u8(table.low, bytes), table.high, bytes - 64);
}
