/* Portable C, with a 64-bit word for a vector. See vector.h. */
typedef uint64_t vec;
enum { VEC_BYTES = 8, VEC_CHUNK = 8, VEC_TILE = 4, VEC_ISA = AM_ISA_SCALAR };
#define VEC_NAME(name) name##_scalar
#define VEC_LOGIC VEC_PLAIN_LOGIC
#include "simd/vector_arithmetic.h"

VEC_INLINE vec vec_load_chunks(const uint8_t *from, size_t stride)
{
    (void)stride;
    return vec_load(from);
}

VEC_INLINE vec vec_from_halves(uint32_t low, uint32_t high)
{
    return low | (vec)high << 32;
}

VEC_INLINE vec vec_nonzero8(vec v)
{
    return (((v & vec_repeat8(0x7F)) + vec_repeat8(0x7F)) | v) >> 7 & vec_repeat8(1);
}

VEC_INLINE bool vec_any(vec v)
{
    return v != 0;
}

VEC_INLINE vec vec_spread_bytes(uint32_t half)
{
    vec v = (half | (vec)half << 16) & 0x0000FFFF0000FFFFu;
    return (v | v << 8) & 0x00FF00FF00FF00FFu;
}

VEC_INLINE vec vec_zip_low(vec a, vec b)
{
    return vec_spread_bytes((uint32_t)a) | vec_spread_bytes((uint32_t)b) << 8;
}

VEC_INLINE vec vec_zip_high(vec a, vec b)
{
    return vec_zip_low(a >> 32, b >> 32);
}

VEC_INLINE uint64_t vec_signs8(vec v)
{
    return (v >> 7 & vec_repeat8(1)) * 0x0102040810204080 >> 56;
}

VEC_INLINE uint32_t vec_signs32(vec v)
{
    return (uint32_t)((v >> 31 & 1) | (v >> 62 & 2));
}

VEC_INLINE vec vec_gather32(const uint8_t *base, const int32_t *offsets)
{
    uint32_t low, high;
    memcpy(&low, base + offsets[0], 4);
    memcpy(&high, base + offsets[1], 4);
    return vec_from_halves(low, high);
}

typedef const uint8_t *vec_table8;

VEC_INLINE vec_table8 vec_make_table8(const uint8_t values[32])
{
    return values;
}

VEC_INLINE vec vec_lookup8(vec_table8 table, vec indexes)
{
    vec found = 0;
    AM_UNROLL
    for (int shift = 0; shift < 64; shift += 8)
        found |= (vec)table[indexes >> shift & 31] << shift;
    return found;
}

typedef const uint32_t *vec_table32;

VEC_INLINE vec_table32 vec_make_table32(const uint32_t values[32])
{
    return values;
}

VEC_INLINE vec vec_lookup32(vec_table32 table, vec indexes)
{
    return vec_from_halves(table[indexes & 31], table[indexes >> 32 & 31]);
}
