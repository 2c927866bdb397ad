/* Keys for q-grams. Equal q-grams have equal keys; the reverse only nearly always holds.
 * Index files store am_spread() and the packed keys, so those may never change. */
#ifndef AM_HASH_GRAMS_H
#define AM_HASH_GRAMS_H

#include "base/numbers.h"
#include "pattern/alphabet.h"

enum { AM_MAX_GRAM = 16 };

/* Spreads a code over the high bits, which are the ones that tables use. */
static inline uint64_t am_spread(uint64_t code)
{
    return code * 0x9E3779B97F4A7C15u;
}

/* Keys straight from the text's bytes, for q-grams that lie far apart. The masks keep the bits of
 * ASCII that tell letters apart and drop those of case; for dna they also make U equal T. */
typedef struct {
    uint64_t masks[2];
    uint32_t q;
} am_packer;

static inline am_packer am_packer_for(uint32_t alphabet, bool fold_case, uint32_t q)
{
    int kept = alphabet == AM_ALPHABET_DNA       ? 0x06
               : alphabet == AM_ALPHABET_PROTEIN ? 0x1F
               : fold_case                       ? 0xDF
                                                 : 0xFF;
    am_packer packer = {.q = q};
    memset(packer.masks, kept, q);
    return packer;
}

/* Reads AM_MAX_GRAM bytes, or 8 unless `wide`, which q over 8 needs. */
static inline uint64_t am_packed_key_fast(const am_packer *packer, const uint8_t *letters,
                                          bool wide)
{
    uint64_t key = am_spread(am_load64(letters) & packer->masks[0]);
    return wide ? key + (am_load64(letters + 8) & packer->masks[1]) * 0xC2B2AE3D27D4EB4Fu : key;
}

/* Reads no more than the `available` bytes, which are at least q. */
static inline uint64_t am_packed_key(const am_packer *packer, const uint8_t *letters,
                                     size_t available)
{
    if (available >= AM_MAX_GRAM)
        return am_packed_key_fast(packer, letters, true);
    uint8_t padded[AM_MAX_GRAM] = {0};
    memcpy(padded, letters, packer->q);
    return am_packed_key_fast(packer, padded, true);
}

/* One of two bits that tell the four bases apart, for each of the eight codes in a word: in their
 * order from bit 0 up, or in reverse. Equal codes of any alphabet have equal bits. */
static inline uint64_t am_fold_codes(uint64_t codes, unsigned bit, bool in_reverse)
{
    uint64_t bits = (codes >> (bit + 1) ^ codes >> 3) & 0x0101010101010101;
    return bits * (in_reverse ? 0x8040201008040201 : 0x0102040810204080) >> 56;
}

/* Codes of consecutive q-grams, each from the last in constant time. */
typedef struct {
    uint64_t code, mask;
    unsigned bits;
} am_roller;

static inline size_t am_longest_rolled(size_t letters)
{
    return 64 / am_max(am_bits_for(letters), 1);
}

/* For ranks below `letters`, and q from 1 to am_longest_rolled(). */
static inline am_roller am_roller_for(size_t letters, size_t q)
{
    unsigned bits = (unsigned)am_max(am_bits_for(letters), 1);
    return (am_roller){0, UINT64_MAX >> (64 - q * bits), bits};
}

/* The key of the last q ranks, this one included. */
static inline uint64_t am_roll(am_roller *roller, uint8_t rank)
{
    roller->code = (roller->code << roller->bits | rank) & roller->mask;
    return am_spread(roller->code);
}

#endif
