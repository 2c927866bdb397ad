#include "verify/verify.h"

#include "core/numbers.h"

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
    return count;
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
