/* What a needle sees of some letters of a record, when rules tie its matches to places in it. */
#ifndef AM_VERIFY_FRAME_H
#define AM_VERIFY_FRAME_H

#include "verify/overhang.h"

typedef struct {
    am_span text;   /* the letters that lie in the strand's slice */
    size_t skipped; /* those before them */
    uint32_t ends;  /* AM_AT_ flags: the ends of the slice that the text has */
} am_frame;

/* `letters` start at `position` in a record of this length. */
static inline am_frame am_frame_of(const am_rules *rules, uint32_t strand, am_span letters,
                                   uint64_t position, uint64_t length)
{
    am_slice slice = am_slice_of(rules, strand, length);
    uint64_t first = am_max(slice.first, position),
             stop = am_min(slice.stop, position + letters.length);
    if (first >= stop)
        return (am_frame){{letters.letters, 0}, 0, 0};
    return (am_frame){{letters.letters + (first - position), (size_t)(stop - first)},
                      (size_t)(first - position),
                      (first == slice.first ? AM_AT_START : 0u) |
                          (stop == slice.stop ? AM_AT_END : 0u)};
}

static inline am_frame am_plain_frame(am_span letters)
{
    return (am_frame){letters, 0, 0};
}

/* As am_verify(), for a range that counts from the first of the letters. The ends that it appends
 * count from the first of the frame's text. */
static inline bool am_verify_framed(am_verifier *verifier, const am_needle *needle, am_frame frame,
                                    am_range range, am_ends *ends)
{
    range = (am_range){
        (uint32_t)am_max(am_sub_saturated(range.first, frame.skipped), 1),
        (uint32_t)am_min(am_sub_saturated(range.last, frame.skipped), frame.text.length)};
    return range.first > range.last || needle->anchor & ~frame.ends ||
           am_verify(verifier, needle, frame.text, range, ends);
}

/* The row of a hit, whole or partial. Its end and `position` are those of the letters. */
static inline bool am_add_framed_row(am_verifier *verifier, const am_rules *rules,
                                     const am_needle *needle, am_frame frame, am_end end,
                                     uint64_t record, uint64_t position, uint32_t want,
                                     am_rows *rows)
{
    uint32_t side = end.distance >> AM_OVERHANG_BIT;
    position += frame.skipped;
    end.end -= (uint32_t)frame.skipped;
    return side ? am_add_overhang_row(verifier, (am_overhang){rules, needle, frame.text, side},
                                      record, position, want, rows)
                : am_add_row(verifier, needle, frame.text, end, record, position, want, rows);
}

#endif
