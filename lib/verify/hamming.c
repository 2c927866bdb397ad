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

uint32_t am_mismatches(const am_needle *needle, am_span text, size_t end, uint32_t limit)
{
    size_t length = needle->length, words = needle->words;
    if (end < length)
        return limit + 1;
    const uint8_t *letters = text.letters + end - length, *code = needle->alphabet->code;
    uint32_t count = 0;
    /* A test every 8 letters is mispredicted less often than a test on each. */
    for (size_t at = 0; at < length; at += 8) {
        const uint64_t *masks = needle->masks + at / 64;
        for (size_t i = at, stop = am_min(at + 8, length); i < stop; i++)
            count += ~masks[code[letters[i]] * words] >> i % 64 & 1;
        if (count > limit)
            return limit + 1;
    }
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
