#include "verify/verify.h"

#include "base/numbers.h"
#include "verify/codon.h"

bool am_matches_exactly(const am_needle *needle, size_t first, size_t count, const uint8_t *letters)
{
    size_t at = 0;
    while (at < count && am_matches(needle->alphabet, needle->symbols[first + at], letters[at]))
        at++;
    return at == count;
}

static inline uint32_t ones_in_byte(unsigned byte)
{
    return (byte * 0x08040201u >> 3 & 0x11111111) * 0x11111111 >> 28;
}

uint32_t am_mismatches(const am_needle *needle, am_span text, size_t end, uint32_t limit)
{
    size_t length = needle->length, words = needle->words;
    if (end < length)
        return limit + 1;
    const uint8_t *letters = text.letters + end - length, *code = needle->alphabet->code;
    uint32_t count = 0;
    /* A test every 8 letters is mispredicted less often than a test on each. */
    size_t at = 0;
    for (; at + 8 <= length; at += 8) {
        const uint8_t *masks = (const uint8_t *)needle->masks + at / 8;
        unsigned same = 0;
#pragma GCC unroll 8
        for (unsigned i = 0; i < 8; i++)
            same |= masks[code[letters[at + i]] * words * 8] & 1u << i;
        count += 8 - ones_in_byte(same);
        if (count > limit)
            return limit + 1;
    }
    for (const uint64_t *masks = needle->masks + at / 64; at < length; at++)
        count += ~masks[code[letters[at]] * words] >> at % 64 & 1;
    if (count > limit)
        return limit + 1;
    if (needle->codons)
        return (uint32_t)am_min(am_codon_mismatches(needle, letters, limit, NULL), limit + 1);
    size_t tail = length - needle->exact_tail;
    bool anchored = count == 0 || !am_has_exact_ends(needle) ||
                    (am_matches_exactly(needle, 0, needle->exact_head, letters) &&
                     am_matches_exactly(needle, tail, needle->exact_tail, letters + tail));
    return anchored ? count : limit + 1;
}

bool am_verify_hamming(const am_verifier *verifier, const am_needle *needle, am_span text,
                       am_range range, am_ends *ends)
{
    for (size_t end = am_max(range.first, needle->length); end <= range.last; end++) {
        uint32_t distance = am_mismatches(needle, text, end, needle->k);
        if ((distance <= needle->k && !am_push_end(ends, end, distance)) ||
            (needle->words > 1 && am_must_stop(verifier)))
            return false;
    }
    return true;
}
