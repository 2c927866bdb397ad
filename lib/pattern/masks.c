/* The bit masks of a needle. */
#include "pattern/query.h"

#include "base/numbers.h"

uint32_t am_fill_mask_word(const am_alphabet *alphabet, const uint8_t *symbols, size_t count,
                           uint64_t *masks, size_t stride)
{
    if (alphabet->kind == AM_ALPHABET_BYTES) {
        for (size_t i = 0; i < count; i++)
            masks[symbols[i] * stride] |= UINT64_C(1) << i;
        return 0;
    }
    uint64_t places[AM_PROTEIN_CODES] = {0};
    for (size_t i = 0; i < count; i++)
        places[symbols[i]] |= UINT64_C(1) << i;
    uint32_t degenerate = 0;
    for (unsigned symbol = 1; symbol < AM_PROTEIN_CODES; symbol++) {
        if (!places[symbol])
            continue;
        for (uint32_t codes = alphabet->accepts[symbol]; codes; codes &= codes - 1)
            masks[(size_t)__builtin_ctz(codes) * stride] |= places[symbol];
        if (am_is_ambiguous(alphabet, (uint8_t)symbol))
            degenerate += (uint32_t)__builtin_popcountll(places[symbol]);
    }
    return degenerate;
}

void am_needle_fill_masks(am_needle *needle, uint64_t *masks)
{
    needle->masks = masks;
    needle->words = (uint32_t)am_divide_up(needle->length, 64);
    for (size_t at = 0; at < needle->length; at += 64)
        needle->degenerate +=
            am_fill_mask_word(needle->alphabet, needle->symbols + at,
                              am_min(64, needle->length - at), masks + at / 64, needle->words);
}
