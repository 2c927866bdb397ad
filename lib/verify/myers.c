/* Edit distances over a range of ends, by Myers' algorithm with Ukkonen's cut-off. */
#include "verify/myers.h"
#include "verify/verify.h"

#include "base/numbers.h"
#include "verify/diagonals.h"

/* As am_word_advance() rearranged for the shortest chain of dependent steps. The carry is 1 if
 * `is_anchored`, and else 0. Returns the rows whose value did not grow, and leaves those whose
 * value fell in `minus`. */
static inline uint64_t advance_alone(uint64_t *up, uint64_t *down, uint64_t match, bool is_anchored,
                                     uint64_t *minus)
{
    uint64_t kept = match & *up, sum = kept + *up, level = match | *down;
    uint64_t not_plus = (sum | (*up | match)) & ~*down, shifted = 2 * not_plus + !is_anchored;
    *minus = (*up & ~sum) | kept;
    *up = 2 * *minus | (shifted & ~level);
    *down = level & ~shifted;
    return not_plus;
}

AM_ALWAYS_INLINE bool verify_one_word(const am_needle *needle, am_span text, am_range range,
                                      bool is_anchored, am_ends *ends)
{
    const uint8_t *code = needle->alphabet->code;
    const uint64_t *masks = needle->masks;
    uint64_t up = UINT64_MAX, down = 0, minus, last_row = UINT64_C(1) << (needle->length - 1) % 64;
    size_t distance = needle->length, k = needle->k;
    for (size_t at = am_sub_saturated(range.first, needle->length + k); at < range.last; at++) {
        distance +=
            !(advance_alone(&up, &down, masks[code[text.letters[at]]], is_anchored, &minus) &
              last_row);
        distance -= (minus & last_row) != 0;
        if (__builtin_expect(distance <= k, 0) && at + 1 >= range.first &&
            !am_push_end(ends, at + 1, distance))
            return false;
    }
    return true;
}

static unsigned last_row_of(const am_needle *needle, size_t word)
{
    return word + 1 < needle->words ? 63 : (needle->length - 1) % 64;
}

/* Only the words from `top` to `low` are computed. Those above cannot lead to an end in the range
 * any more, and those below hold nothing within k yet. */
static bool verify_words(const am_verifier *verifier, const am_needle *needle, am_span text,
                         am_range range, am_ends *ends)
{
    am_word *words = verifier->words.items;
    bool is_anchored = needle->anchor & AM_AT_START;
    int64_t k = needle->k, latest_start = (int64_t)range.last - needle->length + k;
    latest_start = is_anchored && latest_start > k ? k : latest_start;
    size_t top = 0, low = am_min(needle->k / 64, needle->words - 1), final = needle->words - 1;
    for (size_t i = 0; i <= low; i++)
        words[i] = (am_word){UINT64_MAX, 0, (int64_t)(i * 64 + last_row_of(needle, i) + 1)};

    for (size_t at = am_sub_saturated(range.first, needle->length + needle->k); at < range.last;
         at++) {
        if (at % 256 == 0 && am_must_stop(verifier))
            return false;
        const uint64_t *masks =
            needle->masks + (size_t)needle->alphabet->code[text.letters[at]] * needle->words;
        int carry = top > 0 || is_anchored;
        for (size_t i = top; i <= low; i++)
            carry = am_word_advance(&words[i], masks[i], carry, last_row_of(needle, i));

        int64_t before = words[low].bottom - carry;
        if (low < final && before <= k && ((masks[low + 1] & 1) || carry < 0)) {
            unsigned last_row = last_row_of(needle, ++low);
            words[low] = (am_word){UINT64_MAX, 0, before + last_row + 1};
            am_word_advance(&words[low], masks[low], carry, last_row);
        }
        while (low > top && words[low].bottom > k + last_row_of(needle, low))
            low--;
        if (low == final && words[low].bottom <= k && at + 1 >= range.first &&
            !am_push_end(ends, at + 1, words[low].bottom))
            return false;
        if ((int64_t)(top + 1) * 64 < (int64_t)at - latest_start && ++top > low)
            break;
    }
    return true;
}

bool am_verify_edit(am_verifier *verifier, const am_needle *needle, am_span text, am_range range,
                    am_ends *ends)
{
    if (needle->words == 1)
        return needle->anchor & AM_AT_START ? verify_one_word(needle, text, range, true, ends)
                                            : verify_one_word(needle, text, range, false, ends);
    return AM_RENEW(verifier->words, needle->words) &&
           verify_words(verifier, needle, text, range, ends);
}
