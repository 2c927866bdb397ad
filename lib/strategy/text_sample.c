#include "strategy/text_sample.h"

enum { STRETCH = 256, BATCH = 1024, MOST_SLOT_BITS = 20 };

bool am_sample_codes(const am_alphabet *alphabet, am_span text, size_t wanted, am_bytes *codes)
{
    size_t step = am_max(text.length / am_divide_up(wanted, STRETCH), STRETCH);
    for (size_t first = 0; first < text.length; first += step) {
        size_t count = am_min(text.length - first, STRETCH);
        uint8_t *added = AM_PUSH(*codes, count + 1);
        if (!added)
            return false;
        for (size_t i = 0; i < count; i++)
            added[i] = alphabet->code[text.letters[first + i]];
        added[count] = 0;
    }
    return true;
}

void am_list_keys(const am_alphabet *alphabet, const uint8_t *codes, size_t length, size_t q,
                  uint64_t *keys)
{
    AM_ASSERT(1 <= q && q <= AM_MAX_GRAM);
    /* Outside DNA the letters' bits overlap, which only a count has to bear. */
    bool is_dna = alphabet->kind == AM_ALPHABET_DNA;
    unsigned bits = is_dna ? 2 : (unsigned)am_min(63 / q, 8);
    uint64_t gram = 0, mask = (UINT64_C(1) << bits * q) - 1;
    for (size_t at = 0, plain = 0; at < length; at++) {
        uint8_t code = codes[at];
        plain = code && !am_is_ambiguous(alphabet, code) ? plain + 1 : 0;
        gram = is_dna ? gram >> 2 | am_pack_symbols(&code, 1) << 2 * (q - 1)
                      : (gram << bits ^ code) & mask;
        if (at + 1 >= q)
            keys[at + 1 - q] = plain >= q ? am_key_of_bases(gram) : 0;
    }
}

bool am_gram_counts_open(am_gram_counts *counts, size_t keys)
{
    unsigned bits = (unsigned)am_min(am_bits_for(keys + 256) + 1, MOST_SLOT_BITS);
    counts->shift = 64 - bits;
    counts->total = 0;
    return AM_RENEW_ZEROED(counts->slots, (size_t)1 << bits);
}

/* Another key takes one off a slot's count, and takes the slot if none is left (Misra and Gries).
 */
void am_count_grams(am_gram_counts *counts, const am_alphabet *alphabet, const uint8_t *codes,
                    size_t length, size_t q)
{
    uint64_t keys[BATCH];
    uint32_t *slots = counts->slots.items;
    for (size_t first = 0; first + q <= length; first += BATCH) {
        size_t count = am_min(length - q + 1 - first, BATCH), plain = 0;
        memset(keys, 0, count * sizeof *keys);
        am_list_keys(alphabet, codes + first, count + q - 1, q, keys);
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(&slots[keys[i] >> counts->shift]);
            keys[plain] = keys[i];
            plain += keys[i] != 0;
        }
        for (size_t i = 0; i < plain; i++) {
            uint32_t *slot = &slots[keys[i] >> counts->shift],
                     fresh = ((uint32_t)(keys[i] >> 8) & ~(uint32_t)UINT16_MAX) + 1,
                     seen = *slot & UINT16_MAX;
            *slot = (*slot ^ fresh) >> 16 ? (seen > 1 ? *slot - 1 : fresh)
                                          : *slot + (seen < UINT16_MAX);
        }
        counts->total += (double)plain;
    }
}
