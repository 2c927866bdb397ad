/* Packs DNA into two bits a letter, and sifts the result for words of a sparse set. */
#include "simd/vector.h"

#include "base/numbers.h"

typedef uint8_t low_bytes __attribute__((vector_size(VEC_BYTES / 4)));

VEC_INLINE void pack_vector(vec_table8 table, const uint8_t *letters, uint8_t *packed)
{
    vec bases = vec_lookup8(table, vec_load(letters));
    bases |= vec_right64(bases, 6);
    bases |= vec_right64(bases, 12);
    low_bytes bytes = __builtin_convertvector((vec32)bases, low_bytes);
    memcpy(packed, &bytes, sizeof bytes);
}

void VEC_NAME(am_pack)(const uint8_t *text, size_t length, const uint8_t bases[32], uint8_t *packed)
{
    vec_table8 table = vec_make_table8(bases);
    size_t at = 0;
    for (; at + VEC_BYTES <= length; at += VEC_BYTES)
        pack_vector(table, text + at, packed + at / 4);
    uint8_t rest[VEC_BYTES] = {0};
    memcpy(rest, text + at, length - at);
    pack_vector(table, rest, packed + at / 4);
}

/* Not vector code, but it gains from the shifts that come with the wider instruction sets. */
size_t VEC_NAME(am_sift)(const uint8_t *packed, size_t count, const uint64_t *set, unsigned bits,
                         uint16_t *kept)
{
    uint64_t word_mask = (UINT64_C(1) << (bits - 6)) - 1;
    uint16_t *next = kept;
    for (size_t first = 0; first < count; first += 8) {
        uint64_t letters = am_load64(packed + first / 2);
        AM_UNROLL
        for (size_t pair = 0; pair < 8; pair++) {
            *next = (uint16_t)(first + pair);
            next +=
                set[letters >> (4 * pair + 8) & word_mask] >> (letters >> (4 * pair + 2) & 63) & 1;
        }
    }
    return (size_t)(next - kept);
}
