/* Turns a chosen end into an am_match with the parts that the caller wants. */
#include "verify/codon.h"

#include "base/numbers.h"
#include "verify/lane_trace.h"

static bool gapless_steps(const am_needle *needle, const uint8_t *letters, am_chars *all)
{
    char *steps = AM_RENEW(*all, needle->length);
    const am_alphabet *alphabet = needle->alphabet;
    const uint8_t *symbols = needle->symbols;
    for (size_t i = 0, length = needle->length; steps && i < length; i++)
        steps[i] = am_matches(alphabet, symbols[i], letters[i]) ? '=' : 'X';
    return steps != NULL;
}

static char *write_run(char *out, size_t length, char step)
{
    size_t digits = 1;
    for (size_t rest = length; rest >= 10; rest /= 10)
        digits++;
    for (size_t i = digits; i-- > 0; length /= 10)
        out[i] = (char)('0' + length % 10);
    out[digits] = step;
    return out + digits + 1;
}

/* For fewer than 64 steps, with 8 bytes to spare after them. The runs of a short match end
 * unpredictably, so their ends are found a word at a time. */
static char *write_short_runs(char *out, const char *steps, size_t count)
{
    const uint64_t low_bits = 0x7F7F7F7F7F7F7F7F;
    uint64_t ends = 0;
    for (size_t at = 0; at < count; at += 8) {
        uint64_t different = (am_load64(steps + at) ^ am_load64(steps + at + 1)) & low_bits;
        ends |= (((different + low_bits) & ~low_bits) * 0x0002040810204081 >> 56) << at;
    }
    uint64_t last = UINT64_C(1) << (count - 1);
    ends = (ends & (last - 1)) | last;
    for (size_t start = 0; ends; ends &= ends - 1) {
        size_t stop = (size_t)__builtin_ctzll(ends) + 1, run = stop - start;
        size_t tens = run * 103 >> 10, is_long = tens > 0;
        out[0] = (char)('0' + tens);
        out[is_long] = (char)('0' + run - 10 * tens);
        out[is_long + 1] = steps[start];
        out += is_long + 2;
        start = stop;
    }
    return out;
}

static char *write_runs(char *out, const char *steps, size_t count)
{
    for (size_t at = 0, run = 0; at < count; at += run) {
        for (run = 1; at + run < count && steps[at + run] == steps[at];)
            run++;
        out = write_run(out, run, steps[at]);
    }
    return out;
}

bool am_append_cigar(const am_verifier *verifier, size_t length, uint32_t distance,
                     const size_t clipped[2], am_chars *strings)
{
    enum { LONGEST_RUN_TEXT = 9 };
    if (!AM_RESERVE(*strings, strings->count + (2 * (size_t)distance + 2) * LONGEST_RUN_TEXT + 1))
        return false;
    char *out = strings->items + strings->count;
    const am_chars *steps = &verifier->steps;
    out = clipped[0] ? write_run(out, clipped[0], 'S') : out;
    if (distance == 0)
        out = write_run(out, length, '=');
    else if (steps->count > 0 && steps->count < 64 && steps->count + 8 <= steps->capacity)
        out = write_short_runs(out, steps->items, steps->count);
    else
        out = write_runs(out, steps->items, steps->count);
    out = clipped[1] ? write_run(out, clipped[1], 'S') : out;
    *out++ = '\0';
    strings->count = (size_t)(out - strings->items);
    return true;
}

bool am_align(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
              bool with_steps, size_t *span)
{
    AM_ASSERT(end.distance <= needle->k && end.end <= text.length);
    *span = needle->length;
    if (end.distance == 0)
        return true;
    bool gapless = !needle->drift || (!am_traces_show_gap(verifier, needle, text, end) &&
                                      am_is_gapless(needle, text, end));
    if (gapless && !with_steps)
        return true;
    am_needle coding;
    if (needle->codons) {
        /* Once its codons are chosen, the pattern is plain DNA. */
        uint8_t *symbols = AM_RENEW(verifier->coding, needle->length);
        if (!symbols || (!gapless && !am_choose_codons(verifier, needle, text, end, symbols)))
            return false;
        if (gapless)
            am_codon_mismatches(needle, text.letters + end.end - *span, end.distance, symbols);
        coding = (am_needle){needle->alphabet, symbols, .length = needle->length};
        needle = &coding;
    }
    return gapless ? gapless_steps(needle, text.letters + end.end - *span, &verifier->steps)
                   : am_trace(verifier, needle, text, end, with_steps, span);
}

bool am_add_row(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
                uint64_t record, uint64_t position, uint32_t want, am_rows *rows)
{
    am_match *match = AM_PUSH(rows->matches, 1);
    if (!match)
        return false;
    *match = (am_match){.record = record,
                        .start = UINT64_MAX,
                        .end = position + end.end,
                        .pattern = needle->pattern,
                        .distance = end.distance,
                        .strand = needle->strand,
                        .pattern_end = needle->length,
                        .differences = end.distance};
    if (!want)
        return true;
    size_t span;
    if (!am_align(verifier, needle, text, end, want & AM_WANT_CIGAR, &span))
        return false;
    match->start = match->end - span;
    if ((want & AM_WANT_CIGAR) && !am_append_cigar(verifier, needle->length, end.distance,
                                                   (const size_t[2]){0}, &rows->strings))
        return false;
    return !(want & AM_WANT_TEXT) ||
           (AM_APPEND_ALL(rows->strings, (const char *)text.letters + end.end - span, span) &&
            AM_APPEND(rows->strings, '\0'));
}
