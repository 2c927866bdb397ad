/*
 * The pattern is packed like the text, so one XOR compares 28 letters. Mismatches are counted on
 * each diagonal of the range, and edits by diagonal transitions that slide a word at a time.
 */
#include "verify/packed_check.h"

#include "verify/diagonals.h"

enum { MAX_DIAGONALS = 128 };

static void pack_symbols(const am_needle *needle, uint8_t *bases, uint8_t *care)
{
    for (size_t at = 0; at < needle->length; at += 32) {
        size_t count = am_min(needle->length - at, 32);
        uint64_t packed = am_pack_symbols(needle->symbols + at, count),
                 plain = UINT64_C(0x5555555555555555) >> 2 * (32 - count);
        for (size_t i = 0; needle->degenerate && i < count; i++)
            plain ^= (uint64_t)am_is_ambiguous(needle->alphabet, needle->symbols[at + i]) << 2 * i;
        memcpy(bases + at / 4, &packed, sizeof packed);
        memcpy(care + at / 4, &plain, sizeof plain);
    }
}

bool am_store_pattern(am_stored_pattern *pattern, const am_needle *needle, am_bytes *storage)
{
    const am_alphabet *alphabet = needle->alphabet;
    size_t size = am_text_bytes(alphabet->kind, needle->length);
    uint8_t *bytes = AM_RENEW(*storage, 2 * size);
    if (!bytes)
        return false;
    memset(bytes, 0, 2 * size);
    *pattern = (am_stored_pattern){needle, bytes, bytes + size};
    if (alphabet->kind == AM_ALPHABET_DNA)
        pack_symbols(needle, bytes, bytes + size);
    else
        for (size_t i = 0; i < needle->length; i++)
            bytes[i] = am_plain_letter(alphabet, needle->symbols[i]);
    return true;
}

/* A bit for each of the next AM_PACKED_WORD letters that differs. Past the pattern's end none does.
 */
static inline uint64_t differences(const am_stored_pattern *pattern, size_t row,
                                   const uint8_t *text, uint64_t start)
{
    uint64_t different = am_packed_at(pattern->bytes, row) ^ am_packed_at(text, start + row);
    return (different | different >> 1) & am_packed_at(pattern->care, row) & AM_PACKED_MASK;
}

static bool within_mismatches(const am_stored_pattern *pattern, const uint8_t *text, uint64_t start)
{
    size_t count = 0;
    for (size_t row = 0; row < pattern->needle->length && count <= pattern->needle->k;
         row += AM_PACKED_WORD)
        count += am_count_even_bits(differences(pattern, row, text, start));
    return count <= pattern->needle->k;
}

/* The text of a band, whose diagonal 0 starts at `start`. */
typedef struct {
    const am_stored_pattern *pattern;
    const uint8_t *text;
    uint64_t start;
    int32_t length;
} band;

AM_ALWAYS_INLINE int32_t slide(const void *context, int32_t row, int32_t diagonal)
{
    const band *on = context;
    for (; row < on->length; row += AM_PACKED_WORD) {
        uint64_t different =
            differences(on->pattern, (size_t)row, on->text, on->start + (uint32_t)diagonal);
        if (different)
            return row + __builtin_ctzll(different) / 2;
    }
    return row;
}

static bool within_edits(const am_stored_pattern *pattern, const uint8_t *text, uint64_t start,
                         size_t diagonals)
{
    int32_t rows[MAX_DIAGONALS];
    const am_stored_pattern own = *pattern;
    const band on = {&own, text, start, (int32_t)pattern->needle->length};
    am_wavefront wave = {rows, 0, (int32_t)diagonals - 1};
    int32_t furthest = am_wavefront_start(wave, slide, &on);
    for (uint32_t edits = pattern->needle->k; edits > 0 && furthest < on.length; edits--)
        furthest = am_wavefront_advance(wave, wave, 1, slide, &on);
    return furthest >= on.length;
}

bool am_packed_may_match(const am_stored_pattern *pattern, const am_stored_text *text,
                         uint64_t first, uint64_t last)
{
    size_t length = pattern->needle->length;
    if (text->alphabet != AM_ALPHABET_DNA || first < length || last > text->letters ||
        last - first >= MAX_DIAGONALS)
        return true;
    if (pattern->needle->drift)
        return within_edits(pattern, text->bytes, first - length, last - first + 1);
    while (first <= last && !within_mismatches(pattern, text->bytes, first - length))
        first++;
    return first <= last;
}
