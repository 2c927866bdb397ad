#include "verify/verify.h"

#include "core/numbers.h"
#include "verify/codon.h"

bool am_matches_exactly(const am_variant *variant, size_t first, size_t count,
                        const uint8_t *letters)
{
    size_t at = 0;
    while (at < count && am_matches(variant->alphabet, variant->symbols[first + at], letters[at]))
        at++;
    return at == count;
}

uint32_t am_mismatches(const am_variant *variant, am_span text, size_t end, uint32_t limit)
{
    size_t length = variant->length, words = variant->words;
    if (end < length)
        return limit + 1;
    const uint8_t *letters = text.letters + end - length, *code = variant->alphabet->code;
    uint32_t count = 0;
    /* A test every 8 letters is mispredicted less often than a test on each. */
    for (size_t at = 0; at < length; at += 8) {
        const uint64_t *masks = variant->masks + at / 64;
        for (size_t i = at, stop = am_min(at + 8, length); i < stop; i++)
            count += ~masks[code[letters[i]] * words] >> i % 64 & 1;
        if (count > limit)
            return limit + 1;
    }
    if (variant->codons)
        return (uint32_t)am_min(am_codon_mismatches(variant, letters, limit, NULL), limit + 1);
    size_t tail = length - variant->exact_tail;
    bool anchored = count == 0 || !am_has_exact_ends(variant) ||
                    (am_matches_exactly(variant, 0, variant->exact_head, letters) &&
                     am_matches_exactly(variant, tail, variant->exact_tail, letters + tail));
    return anchored ? count : limit + 1;
}

bool am_verify_hamming(const am_variant *variant, am_span text, am_range range, am_buffer *ends)
{
    for (size_t end = am_max(range.first, variant->length); end <= range.last; end++) {
        uint32_t distance = am_mismatches(variant, text, end, variant->k);
        if (distance <= variant->k && !am_push_end(ends, end, distance))
            return false;
    }
    return true;
}
