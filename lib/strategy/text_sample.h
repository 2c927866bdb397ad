/* What a plan learns from the block in hand: how common its letters and q-grams are. */
#ifndef AM_STRATEGY_TEXT_SAMPLE_H
#define AM_STRATEGY_TEXT_SAMPLE_H

#include "hash/grams.h"
#include "verify/verify.h"

/* Appends the codes of about `wanted` letters, in stretches from all over the text with a code 0
 * between them. False: out of memory. */
bool am_sample_codes(const am_alphabet *alphabet, am_span text, size_t wanted, am_bytes *codes);

/* The key of each of the `length - q + 1` q-grams, or 0 if it has a code that is not plain. */
void am_list_keys(const am_alphabet *alphabet, const uint8_t *codes, size_t length, size_t q,
                  uint64_t *keys);

/* That key for DNA in two bits a letter. */
static inline uint64_t am_key_of_bases(uint64_t gram)
{
    return am_spread(gram + 1);
}

/* Counts keys in bounded memory. One that is rarer than another in its slot reads as absent. */
typedef struct {
    am_uint32s slots; /* a check in the high half, and a count in the low */
    unsigned shift;
    double total;
} am_gram_counts;

/* Empties them, for about so many keys. False: out of memory. */
bool am_gram_counts_open(am_gram_counts *counts, size_t keys);
void am_count_grams(am_gram_counts *counts, const am_alphabet *alphabet, const uint8_t *codes,
                    size_t length, size_t q);

static inline uint32_t am_gram_count(const am_gram_counts *counts, uint64_t key)
{
    uint32_t slot = counts->slots.items[key >> counts->shift];
    return (slot ^ (uint32_t)(key >> 8)) >> 16 ? 0 : slot & UINT16_MAX;
}

#endif
