/* What a needle sees of some letters of a record, when rules tie its matches to places in it. */
#ifndef AM_VERIFY_ALLOWED_TEXT_H
#define AM_VERIFY_ALLOWED_TEXT_H

#include "verify/overhang.h"

typedef struct {
    am_span text;   /* the letters that lie in the strand's slice */
    size_t skipped; /* those before them */
    uint32_t ends;  /* AM_AT_ flags: the ends of the slice that the text has */
} am_allowed_text;

/* `letters` start at `position` in a record of this length. */
static inline am_allowed_text am_allowed_of(const am_rules *rules, uint32_t strand, am_span letters,
                                            uint64_t position, uint64_t length)
{
    am_slice slice = am_slice_of(rules, strand, length);
    uint64_t first = am_max(slice.first, position),
             stop = am_min(slice.stop, position + letters.length);
    if (first >= stop)
        return (am_allowed_text){{letters.letters, 0}, 0, 0};
    return (am_allowed_text){{letters.letters + (first - position), (size_t)(stop - first)},
                             (size_t)(first - position),
                             (first == slice.first ? AM_AT_START : 0u) |
                                 (stop == slice.stop ? AM_AT_END : 0u)};
}

static inline am_allowed_text am_all_allowed(am_span letters)
{
    return (am_allowed_text){letters, 0, 0};
}

/* As am_verify(), for a range that counts from the first of the letters. The ends that it appends
 * count from the first of the allowed text. */
static inline bool am_verify_allowed(am_verifier *verifier, const am_needle *needle,
                                     am_allowed_text allowed, am_range range, am_ends *ends)
{
    range = (am_range){
        (uint32_t)am_max(am_sub_saturated(range.first, allowed.skipped), 1),
        (uint32_t)am_min(am_sub_saturated(range.last, allowed.skipped), allowed.text.length)};
    return range.first > range.last || needle->anchor & ~allowed.ends ||
           am_verify(verifier, needle, allowed.text, range, ends);
}

/* The row of a hit, whole or partial. Its end and `position` are those of the letters. */
static inline bool am_add_allowed_row(am_verifier *verifier, const am_rules *rules,
                                      const am_needle *needle, am_allowed_text allowed, am_end end,
                                      uint64_t record, uint64_t position, uint32_t want,
                                      am_rows *rows)
{
    uint32_t side = end.distance >> AM_OVERHANG_BIT;
    position += allowed.skipped;
    end.end -= (uint32_t)allowed.skipped;
    return side ? am_add_overhang_row(verifier, (am_overhang){rules, needle, allowed.text, side},
                                      record, position, want, rows)
                : am_add_row(verifier, needle, allowed.text, end, record, position, want, rows);
}

#endif
