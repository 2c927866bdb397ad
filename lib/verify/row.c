/* Turns a chosen end into an am_match with the parts that the caller wants. */
#include "verify/codon.h"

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

bool am_append_cigar(const am_verifier *verifier, size_t length, uint32_t distance,
                     const size_t clipped[2], am_chars *strings)
{
    enum { LONGEST_RUN_TEXT = 9 };
    if (!AM_RESERVE(*strings, strings->count + (2 * (size_t)distance + 2) * LONGEST_RUN_TEXT + 1))
        return false;
    char *out = strings->items + strings->count;
    const am_chars *steps = &verifier->steps;
    const char *step = steps->items;
    out = clipped[0] ? write_run(out, clipped[0], 'S') : out;
    if (distance == 0)
        out = write_run(out, length, '=');
    for (size_t at = 0, run = 0; distance && at < steps->count; at += run) {
        for (run = 1; at + run < steps->count && step[at + run] == step[at];)
            run++;
        out = write_run(out, run, step[at]);
    }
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
    bool gapless = !needle->drift || am_is_gapless(needle, text, end);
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
