/*
 * At a record's end, the last column of the DP table has the distance of every prefix of the
 * pattern. An overhang at the start is found in the same way, with both strings written backwards.
 */
#include "verify/overhang.h"

/* A prefix of `needle` that ends with `text`. Its length is 0 if there is none. */
typedef struct {
    am_needle needle;
    am_span text;
    uint32_t distance;
    size_t span;
} partial;

static bool orient(am_verifier *verifier, am_overhang place, partial *match)
{
    size_t length = place.needle->length,
           letters = am_min(place.text.length, length + place.needle->drift);
    *match =
        (partial){*place.needle, {place.text.letters + place.text.length - letters, letters}, 0, 0};
    if (place.side == AM_AT_END)
        return true;
    uint8_t *symbols = AM_RENEW(verifier->mirror, length + letters);
    if (!symbols ||
        !AM_RENEW_ZEROED(verifier->mirror_masks, am_mask_count(place.needle->alphabet, length)))
        return false;
    for (size_t i = 0; i < length; i++)
        symbols[i] = place.needle->symbols[length - 1 - i];
    for (size_t i = 0; i < letters; i++)
        symbols[length + i] = place.text.letters[letters - 1 - i];
    match->needle.symbols = symbols;
    match->text.letters = symbols + length;
    am_needle_fill_masks(&match->needle, verifier->mirror_masks.items);
    return true;
}

static bool is_allowed(am_overhang place, size_t length, size_t distance)
{
    return place.rules->error_rate > 0
               ? distance <= am_errors_at_rate(place.rules->error_rate, length)
               : (uint64_t)distance * place.needle->length <= (uint64_t)length * place.needle->k;
}

/* Prefixes come from the shortest up, so of two with one score the first has fewer errors. */
static void consider(am_overhang place, uint32_t length, uint32_t distance, partial *best)
{
    if (is_allowed(place, length, distance) && length >= place.rules->min_overlap &&
        (best->needle.length == 0 ||
         (int64_t)length - 2 * (int64_t)distance >
             (int64_t)best->needle.length - 2 * (int64_t)best->distance)) {
        best->needle.length = length;
        best->distance = distance;
    }
}

static bool choose_gapless(const am_verifier *verifier, am_overhang place, partial *best)
{
    const uint8_t *end = best->text.letters + best->text.length;
    for (uint32_t length = 1; length < place.needle->length && length <= best->text.length;
         length++) {
        uint32_t distance = 0;
        for (size_t at = 0; at < length && distance <= place.needle->k; at++)
            distance +=
                !am_matches(best->needle.alphabet, best->needle.symbols[at], (end - length)[at]);
        consider(place, length, distance, best);
        if (am_must_stop(verifier))
            return false;
    }
    return true;
}

static bool choose_with_gaps(am_verifier *verifier, am_overhang place, partial *best)
{
    size_t count = best->needle.words;
    am_word *words = AM_RENEW(verifier->words, count);
    if (!words)
        return false;
    am_word first = {UINT64_MAX, 0, 0};
    for (size_t i = 1; i < count; i++)
        words[i] = first;
    for (size_t at = 0; at < best->text.length; at++) {
        const uint64_t *masks =
            best->needle.masks + best->needle.alphabet->code[best->text.letters[at]] * count;
        int carry = am_word_advance(&first, masks[0], 0, 63);
        for (size_t i = 1; i < count; i++)
            carry = am_word_advance(&words[i], masks[i], carry, 63);
        if (count > 1 && am_must_stop(verifier))
            return false;
    }
    words[0] = first;
    for (uint32_t row = 0, distance = 0; row + 1 < place.needle->length; row++) {
        distance += words[row / 64].up >> row % 64 & 1;
        distance -= words[row / 64].down >> row % 64 & 1;
        if (distance <= place.needle->k)
            consider(place, row + 1, distance, best);
    }
    return true;
}

static bool find_partial(am_verifier *verifier, am_overhang place, bool with_steps, partial *best)
{
    if (!orient(verifier, place, best))
        return false;
    best->needle.length = 0;
    if (!(place.needle->drift ? choose_with_gaps(verifier, place, best)
                              : choose_gapless(verifier, place, best)))
        return false;
    return best->needle.length == 0 ||
           am_align(verifier, &best->needle, best->text,
                    (am_end){(uint32_t)best->text.length, best->distance}, with_steps, &best->span);
}

static bool find_overlapped(am_verifier *verifier, am_overhang place, uint32_t report, size_t span,
                            bool *overlaps)
{
    const am_needle *needle = place.needle;
    size_t letters = place.text.length, radius = am_site_radius(needle);
    am_range touching = {(uint32_t)(letters - span + 1), (uint32_t)letters};
    if (place.side == AM_AT_START)
        touching =
            (am_range){1, (uint32_t)am_min(span + needle->length + needle->drift - 1, letters)};
    am_ends *ends = &verifier->whole_ends;
    ends->count = 0;
    if (!am_verify(verifier, needle, place.text,
                   (am_range){(uint32_t)am_max(am_sub_saturated(touching.first, radius), 1),
                              (uint32_t)am_min(touching.last + radius, letters)},
                   ends))
        return false;
    for (size_t i = 0; i < ends->count && !*overlaps; i++) {
        am_end whole = ends->items[i];
        size_t whole_span = 0;
        if (whole.end < touching.first || whole.end > touching.last ||
            !am_is_reported(needle, report, place.text, ends->items, ends->count, i))
            continue;
        if (place.side == AM_AT_START &&
            !am_align(verifier, needle, place.text, whole, false, &whole_span))
            return false;
        *overlaps = place.side == AM_AT_END || whole.end - whole_span < span;
    }
    return true;
}

bool am_find_overhang(am_verifier *verifier, am_overhang place, uint32_t report, am_end *end)
{
    partial match;
    bool overlaps = false;
    if (!find_partial(verifier, place, false, &match) ||
        (match.needle.length && !find_overlapped(verifier, place, report, match.span, &overlaps)))
        return false;
    size_t stop = place.side == AM_AT_START ? match.span : place.text.length;
    *end = (am_end){match.needle.length && !overlaps ? (uint32_t)stop : 0,
                    match.distance | place.side << AM_OVERHANG_BIT};
    return true;
}

static void reverse_steps(am_chars *steps)
{
    for (size_t i = 0, j = steps->count; i + 1 < j; i++, j--) {
        char step = steps->items[i];
        steps->items[i] = steps->items[j - 1];
        steps->items[j - 1] = step;
    }
}

bool am_add_overhang_row(am_verifier *verifier, am_overhang place, uint64_t record,
                         uint64_t position, uint32_t want, am_rows *rows)
{
    partial match;
    am_match *row = AM_PUSH(rows->matches, 1);
    if (!row || !find_partial(verifier, place, want & AM_WANT_CIGAR, &match))
        return false;
    bool at_start = place.side == AM_AT_START;
    size_t length = match.needle.length, start = at_start ? 0 : place.text.length - match.span,
           clipped[2] = {0};
    AM_ASSERT(length > 0);
    clipped[!at_start] = place.needle->length - length;
    *row = (am_match){.record = record,
                      .start = want ? position + start : UINT64_MAX,
                      .end = position + start + match.span,
                      .distance = match.distance,
                      .differences = match.distance};
    am_set_pattern_span(row, place.needle, clipped[0], length);
    if (want & AM_WANT_CIGAR && at_start && match.distance)
        reverse_steps(&verifier->steps);
    return (!(want & AM_WANT_CIGAR) ||
            am_append_cigar(verifier, length, match.distance, clipped, &rows->strings)) &&
           (!(want & AM_WANT_TEXT) ||
            (AM_APPEND_ALL(rows->strings, (const char *)place.text.letters + start, match.span) &&
             AM_APPEND(rows->strings, '\0')));
}
